"""The sections, in the order of their tabs. The registry says which methods each one holds."""

from __future__ import annotations

from piercalc.methods.registry import METHODS
from piercalc_site.app.inventory import InventorySection
from piercalc_site.app.page import Page
from piercalc_site.app.sections import design
from piercalc_site.app.sections.barrier import BarrierSection
from piercalc_site.app.sections.base import TABS, Section
from piercalc_site.app.sections.compare import CompareSection
from piercalc_site.app.sections.help import ErrataSection, GuideSection, ValidationSection
from piercalc_site.app.sections.load_path import LoadPathSection
from piercalc_site.app.sections.methods import MethodSection, ResearchSection
from piercalc_site.app.sections.prices import PricesSection
from piercalc_site.app.sections.profile import ProfileSection
from piercalc_site.app.sections.project import ProjectSection
from piercalc_site.app.sections.retrofit import RetrofitSection
from piercalc_site.app.sections.self_check import SelfCheckSection
from piercalc_site.app.sections.site import SiteSection
from piercalc_site.app.sections.sources import SourcesSection
from piercalc_site.app.sections.start import StartSection
from piercalc_site.app.sections.visit import VisitSection
from piercalc_site.app.sections.worksheets import CollapseSection, OccupantSection
from piercalc_site.app.store import Store

RESEARCH = "research"
# These also show some of the pier's own fields. Any other section that the registry names gets a plain one.
_WITH_FORMS = (
    design.ColumnSection,
    design.DecisionSection,
    CollapseSection,
    OccupantSection,
    LoadPathSection,
    BarrierSection,
    RetrofitSection,
    design.PerformanceSection,
)
_LAST = (
    PricesSection,
    VisitSection,
    InventorySection,
    ProjectSection,
    SourcesSection,
    ProfileSection,
    CompareSection,
    GuideSection,
    SelfCheckSection,
    ValidationSection,
    ErrataSection,
)


def all_sections(store: Store, page: Page) -> list[Section]:
    placed = {RESEARCH, *(kind.key for kind in _WITH_FORMS)}
    plain = dict.fromkeys(method.section for method in METHODS if method.section not in placed)
    sections = [
        SiteSection(store, page),
        *(kind(store, page, kind.key) for kind in _WITH_FORMS),
        *(MethodSection(store, page, key) for key in plain),
        *(ResearchSection(store, page, method.id) for method in METHODS if method.section == RESEARCH),
        *(kind(store, page) for kind in _LAST),
    ]
    return [*sorted(sections, key=lambda section: TABS.index(section.tab)), StartSection(store, page)]

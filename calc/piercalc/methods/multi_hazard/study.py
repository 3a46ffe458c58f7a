"""Everything that the method found for one pier."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from piercalc.core.units import Quantity
from piercalc.methods.multi_hazard.damage import LIMITS, Damage, Design
from piercalc.methods.multi_hazard.scope import Scenario
from piercalc.methods.multi_hazard.sizing import Loading, WrapRun


@dataclass(frozen=True)
class Study:
    """`scenario` is as entered and `rated` as calculated. `wraps` is empty where no run covers the scenario."""

    design: Design
    height: Quantity
    scenario: Scenario
    rated: Scenario
    bounded: bool
    loading: Loading
    damage: Damage
    residual: Quantity
    target: str
    designs: Sequence[tuple[Design, Damage]]
    wraps: Mapping[str, WrapRun | None]

    @property
    def meets_target(self) -> bool:
        return self.damage.index < LIMITS[self.target]

"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num, radians, sin
from piercalc.core.result import Findings
from piercalc.core.sources import GEOMETRY, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, Quantity
from piercalc.core.variables import Value, Var
from piercalc.mechanics.beam import FIRST_HINGE
from piercalc.mechanics.concrete.section import inches
from piercalc.mechanics.fixity import FIXITY
from piercalc.mechanics.member import Post, post_of
from piercalc.methods import registry
from piercalc.methods.capacity import lrfd
from piercalc.methods.capacity.method import Capacities, column_capacity, doubts_among
from piercalc.methods.case import Case
from piercalc.methods.load_path import column
from piercalc.methods.load_path.envelope import Diagram, Envelope, envelope_of
from piercalc.methods.load_path.exhibits import exhibits
from piercalc.methods.load_path.footing import footing_rows
from piercalc.methods.load_path.joints import joint_row
from piercalc.methods.load_path.row import Row
from piercalc.methods.load_path.statics import FORCES, LOAD, UNKNOWN_STRENGTH
from piercalc.methods.load_path.wording import headline, left_out
from piercalc.model.load_path import Support

LEAST = g.CAPACITY.named("R_CPC", "Least capacity along the load path")
_REACHED = OUR_RULE.at("the load that reaches a capacity")
_NEARLY = 0.99
_ACROSS = ", across the traffic"


@equation(LOAD.named("P", "Load across the traffic"), GEOMETRY, Q=LOAD.named("P_0"), gamma=lrfd.IMPACT_ANGLE)
def _load_across(Q: Num, gamma: Num) -> Num:
    return Q * sin(radians(gamma))


@dataclass(frozen=True)
class LoadPath:
    """`weakest` is the joint or typed capacity that the least load reaches. `diagrams` are along the traffic."""

    rows: Sequence[Row]
    weakest: Row | None
    diagrams: Sequence[Diagram]


def evaluate(case: Case, trace: Trace) -> Findings[LoadPath]:
    pier, force = case.pier, case.profile.design_force
    if pier.is_wall:
        raise NotEvaluatedError("The load path is worked out for columns, not for walls or abutments.")
    result = case.rely_on(registry.CAPACITY)
    rated, own = result.details, column_capacity(case)
    with trace.group("The column's length"):
        post = post_of(pier.column, trace)
    along, across = _envelopes(post, rated, case, trace)
    diagrams = along.record(trace)
    if across:
        across.record(trace)
    rows = [*_column_rows(rated, along, across, case, trace), *_beyond_column(rated, along, across, case, trace)]
    weakest = _weakest(rows, "limit")
    least = own and (min(own, weakest.load) if weakest and weakest.load else own)
    trace.repeat(*(replace(each, doubt=True) for each in (*result.doubts, *doubts_among(result.notices))))
    _explain(rows, along, least, case, trace)
    if rated:
        column.warn_if_held_higher(rated, case.profile, trace)
    return Findings(
        headline=headline(rows, force, least, trace),
        outputs=_outputs(rows, along, rated, least, weakest if least is not own else None),
        exhibits=lambda: exhibits(rows, [along, across] if across else [along], force, case.system),
        details=LoadPath(rows, weakest, _worth_drawing(along, diagrams)),
    )


def _envelopes(post: Post, rated: Capacities | None, case: Case, trace: Trace) -> tuple[Envelope, Envelope | None]:
    """Along the traffic and, unless the column is round and nothing is typed for that way, across it."""
    pier, profile = case.pier, case.profile
    heights = lrfd.each_unit(profile.load_heights, INCH)
    if post.length - post.embedment <= heights[-1]:
        raise NotEvaluatedError("The impact is above the column, so the cap itself is struck.")
    moments = [web.moment for web in rated.lrfd.webs] if rated else [None]
    along = envelope_of(post, heights, profile.design_force, moments[0])
    supports = pier.load_path.foundation, pier.load_path.cap
    is_typed = any(each.has(name) for each in supports for name in ("shear_across", "moment_across"))
    is_round = pier.column.has("shape") and pier.column.shape == "circular"
    if (is_round and not is_typed) or not profile.load_angles[1].value:
        text = "The capacities typed across the traffic are not used: the profile's load is along it."
        trace.note("capacity_unused", text, when=is_typed)
        return along, None
    with trace.group("The load across the traffic"):
        load = trace.step(_load_across, Q=profile.design_force, gamma=profile.load_angles[1])
    return along, envelope_of(post, heights, load, moments[-1], _ACROSS)


def _worth_drawing(along: Envelope, diagrams: dict[int, Diagram]) -> list[Diagram]:
    """Those of the largest end shears, and that of the largest base moment unless one of them all but shows it."""
    shears = {along.passed_on(name).at for name in ("base_shear", "top_shear")} & diagrams.keys()
    moment = along.passed_on("base_moment")
    is_shown = any(diagrams[at].elastic["base_moment"] >= moment.force * _NEARLY for at in shears)
    return [diagrams[at] for at in sorted(shears if is_shown else {*shears, moment.at})]


def _column_rows(
    rated: Capacities | None, along: Envelope, across: Envelope | None, case: Case, trace: Trace
) -> Iterator[Row]:
    if rated:
        yield from column.section_rows(along, rated.lrfd.webs[0], trace)
        if across and len(rated.lrfd.webs) > 1:
            yield from column.section_rows(across, rated.lrfd.webs[1], trace)
        yield from column.failure_rows(rated.lrfd, along, trace)
    if not rated or isinstance(case.pier.capacity, Quantity):
        yield column.typed_row(case.pier, along.load)


def _beyond_column(
    rated: Capacities | None, along: Envelope, across: Envelope | None, case: Case, trace: Trace
) -> Iterator[Row]:
    parts = case.pier.load_path
    member = rated.member if rated else None
    yield joint_row("base", parts.base_joint, member, along, trace)
    if along.post.ends != "fixed-free":
        yield joint_row("top", parts.top_joint, member, along, trace)
    elif parts.top_joint.raw:
        trace.doubt(
            "input_unused", "A top joint is described, but the column's top is entered as free.",
            fields=(case.pier.column.path_of("ends"),),
        )  # fmt: skip
    for end, support in (("base", parts.foundation), ("top", parts.cap)):
        trace.pass_on(support.watched(None).doubts())
        for envelope in (along, across) if across else (along,):
            yield from _typed_rows(end, support, envelope, along.load, trace)
    if along.post.on_shaft:
        trace.doubt(
            "input_unused", "A spread footing is described, but the column is on a drilled shaft.",
            when=bool(parts.footing.raw), fields=(case.pier.column.path_of("foundation"),),
        )  # fmt: skip
        return
    with trace.group("Spread footing, as advice"):
        forces = (along.passed_on(name).force for name in ("base_shear", "base_moment"))
        rows = list(footing_rows(parts.footing, next(forces), next(forces), trace))
    yield from rows


def _typed_rows(end: str, support: Support, envelope: Envelope, force: Quantity, trace: Trace) -> Iterator[Row]:
    for effect in ("shear", "moment"):
        name, key = f"{end}_{effect}", effect + "_across" * bool(envelope.side)
        peak, title = envelope.passed_on(name), f"{support.title} {effect}{envelope.side}"
        if peak.force.value == 0:
            text = f"The typed {title.lower()} is not used: with these ends, none reaches it."
            trace.note("capacity_unused", text, when=support.has(key))
            continue
        row = Row(
            f"{support.title.lower()}_{key}", title, FORCES[name].of(peak.force), None, "Type its capacity",
            envelope.place(peak.at, trace),
        )  # fmt: skip
        if support.has(key):
            capacity = support.fields[key].var.of(getattr(support, key))
            load = envelope.load_reaching(name, capacity.value) * (force.value / envelope.load.to(force.unit))
            basis = column.typed_basis(support.source_of(key))
            row = replace(row, capacity=capacity, basis=basis, load=load)
        yield row


def _weakest(rows: Sequence[Row], role: str) -> Row | None:
    reached = [(row.load.value, index) for index, row in enumerate(rows) if row.load and row.role == role]
    return rows[min(reached)[1]] if reached else None


def _explain(rows: Sequence[Row], along: Envelope, least: Quantity | None, case: Case, trace: Trace) -> None:
    with trace.group("Least capacity"):
        for row in rows:
            if row.load and row.capacity and row.role == "limit":
                how = "Found by trial: the least load whose passed-on force is as much as the capacity."
                load = LOAD.named("P", f"Load that reaches the {row.title.lower()} capacity").of(row.load)
                trace.finding(load, _REACHED, how, row.capacity)
        if least:
            trace.finding(LEAST.of(least), _REACHED, "The least of the column's capacity and any loads above.")
    joint = _weakest(rows, "assumed")
    if joint and joint.load and least and joint.load < least and not isinstance(case.pier.capacity, Quantity):
        trace.notice(
            "warning", "joint_would_govern",
            f"If it is not roughened, the {joint.title.lower().removesuffix(' shear')} slides at {{load}}, before the "
            "capacity of {least} is reached. It is not counted until you describe it.",
            doubt=bool(joint.load < along.load), fields=(case.pier.load_path.path_of(f"{joint.id}.surface"),),
            load=joint.load, least=least,
        )  # fmt: skip
    over = [row.title.lower() for row in rows if row.role == "advice" and row.is_over]
    trace.warn(
        "footing_advice",
        f"By statics the design force is too much for: {'; '.join(over)}. This is advice, and does not set the "
        "capacity: a brief pulse moves a footing less than a steady load does.",
        when=bool(over),
    )
    trace.note(
        "strength_unknown",
        "The column's moment strength is not known, so the hinged forces are the most that any strength could give.",
        when=along.moment is None, source=UNKNOWN_STRENGTH,
    )  # fmt: skip
    trace.note(
        "sway", "The cap, its bearings and the deck must also hold {shear} against sway. That is not checked.",
        when=along.post.ends != "fixed-free", shear=along.passed_on("top_shear").force,
    )  # fmt: skip
    trace.note(
        "shaft", "The column's section is taken to run down to the depth to fixity. The soil's strength, and the "
        "forces deeper in the shaft, are not checked.", when=along.post.on_shaft,
    )  # fmt: skip


def _outputs(
    rows: Sequence[Row], along: Envelope, rated: Capacities | None, least: Quantity | None, governing: Row | None
) -> dict[str, Value]:
    governed_by = Var("Governed by", choices={row.id: row.title for row in rows} | {"column": "The column"})
    return {
        **{name: var.of(along.passed_on(name).force) for name, var in FORCES.items()},
        "first_hinge_load": FIRST_HINGE.of(rated and rated.lrfd.first_hinge),
        "capacity": LEAST.of(least),
        "governed_by": governed_by.of(least and (governing.id if governing else "column")),
        "depth_to_fixity": FIXITY.of(inches(along.post.embedment) if along.post.on_shaft else None),
        "ratios": Var("Demand over capacity").of({row.id: row.ratio for row in rows if row.capacity}),
        "not_checked": Var("Not checked").of(left_out(rows)),
    }

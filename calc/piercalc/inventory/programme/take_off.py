"""What each option would build at one unmeasured pier of every line, by the single pier's own equations."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from piercalc.core.maths import Num
from piercalc.core.units import FOOT, INCH, SQUARE_FOOT, Quantity
from piercalc.inventory.programme.unmeasured import Lines
from piercalc.inventory.rating.rated import Rated
from piercalc.inventory.sites import HIGHWAYS, Columns
from piercalc.mechanics.barrier import equations as eq
from piercalc.mechanics.barrier.kinds import POST_ROOM
from piercalc.mechanics.barrier.tables import tabled_lengths
from piercalc.methods.decision.added_concrete import LEAST_COVER
from piercalc.methods.decision.adequacy import SOLID_TO
from piercalc.methods.occupant.chain import crash_log_odds, crash_probability
from piercalc.methods.retrofit.quantities import collar_volume, wall_volume
from piercalc.model.barrier import Barrier
from piercalc.model.prices import Prices

_STEP, _LEAST_GAP = 0.5, 1.0  # ft: of a collar's diameter, and between collars
_NEW_BARRIER = Barrier({})


def _feet(length: Num) -> Quantity:
    return Quantity(length, FOOT)


class TakeOff:
    """Each method gives `money.worth_of`'s work with a row a line, and `fits`. Lengths are in feet."""

    def __init__(self, rated: Rated, case: Columns, lines: Lines, prices: Prices) -> None:
        values, assumptions, self._profile = rated.sites.values, rated.assumptions, rated.profile
        self._lines, self._rows, self._owner = lines, lines.rows, lines.rows.owner
        self._length, self._embedment = prices.amount("pier_length"), prices.amount("embedment")
        inches = np.nan_to_num(values["diameter"], nan=assumptions.diameter.to(INCH))[lines.site]
        self._size = Quantity(inches, INCH).to(FOOT)
        self._columns = np.nan_to_num(values["columns"], nan=assumptions.columns)[lines.site]
        self._has_columns = ~values["wall"][lines.site] if "wall" in values else True
        self._offset, self._crashes = case["offset"], case["occupant"]
        directions = rated.sites.directions
        self._runout, self._shy_line = tabled_lengths(case["speed"], directions["aadt"], rated.profile)
        # Both directions of an undivided road pass one face, and share the near one's barrier.
        undivided = directions["highway"] == HIGHWAYS.index("undivided")
        nearest = self._rows.greatest(np.where(undivided, -self._offset, -np.inf))[self._owner]
        self._near = np.where(undivided, nearest, np.arange(len(undivided)))
        self._occupant_limit = rated.profile.occupant_limit

    def barrier(self) -> Columns:
        least = self._profile.barrier_upstream
        space = eq.rigid_space(S=self._profile.barrier_setback or _feet(0), t=_feet(0), w=_NEW_BARRIER.width)
        length, fits = self._run(self._offset, self._size, self._length, space, least.to(FOOT) if least else 0)
        collapses, crashes = self._lines.collapses, self._lines.crashes
        risk = {"collapses": collapses, "shielded": -collapses, "crashes": crashes, "behind_barrier": -crashes}
        return {"piers": 1, "tl5_barrier": length, "end_treatments": self._ends, **risk, "fits": fits}

    @cached_property
    def guardrail(self) -> Columns:
        """Only where occupants need one, and it fits."""
        work = self._with_guardrail(self._offset, self._size, self._length, self._lines.crashes)
        return work | {"piers": work["end_treatments"] > 0, "fits": True}

    def concrete(self) -> Iterator[tuple[str, Columns]]:
        """By the profile's size rule, if it has one."""
        if self._profile["size_rule"] == "none":
            return
        least, area = self._profile["size_thickness"].to(FOOT), self._profile["size_area"].to(SQUARE_FOOT)
        size, count, cover = self._size, self._columns, 2 * LEAST_COVER.to(FOOT)
        inside = {"n": count, "A": Quantity(math.pi * size**2 / 4, SQUARE_FOOT)}
        inside |= {"h": SOLID_TO, "d": _feet(self._embedment)}
        for name, extra, offered in (("infill-wall", cover, True), ("infill-wall-flush", 0, size >= least)):
            thickness = np.maximum(size + extra, least)
            length = np.maximum(self._length + extra, self._reaching(area / thickness))
            volume = wall_volume(t=_feet(thickness), L=_feet(length), **inside).value
            yield name, self._cased(volume, thickness, length, 1, (count > 1) & offered)
        diameter = np.ceil(np.round(np.maximum(size + cover, least) / _STEP, 9)) * _STEP
        diameter = np.maximum(diameter, self._reaching(math.sqrt(4 * area / math.pi)))
        crowded = (count > 1) & ((self._length - size) / np.maximum(count - 1, 1) - diameter < _LEAST_GAP)
        volume = collar_volume(D=_feet(diameter), **inside).value
        yield "collars", self._cased(volume, diameter, self._length + diameter - size, count, ~crowded)

    def _reaching(self, size: Num) -> Num:
        steps = np.round(size / _STEP, 9)
        return _STEP * (np.floor(steps) + 1 if self._profile["size_rule"] == "over" else np.ceil(steps))

    def _cased(self, volume: Num, size: Num, length: Num, columns: Num, offered: Num) -> Columns:
        offset = self._offset - (size - self._size)[self._owner] / 2
        chance = _crash_chance(offset, size[self._owner]) / _crash_chance(self._offset, self._size[self._owner])
        crashes = self._rows.sum(self._crashes * chance) * (columns + 2) / (self._columns + 2)
        work = self._with_guardrail(offset, size, length, np.maximum(crashes, self._lines.crashes))
        collapses, fits = self._lines.collapses, offered & self._has_columns & (self._rows.min(offset) > 0)
        # It would otherwise look cheap for taking the room of a guardrail that occupants need.
        fits &= work["end_treatments"] >= self.guardrail["end_treatments"]
        return work | {"piers": 1, "concrete": volume, "collapses": collapses, "strengthened": -collapses, "fits": fits}

    def _with_guardrail(self, offset: Num, size: Num, length: Num, crashes: Num) -> Columns:
        """`crashes` are the pier's once any concrete is added."""
        space = eq.guardrail_space(w=_NEW_BARRIER.width, d=POST_ROOM["half"])
        run, fits = self._run(offset, size, length, space, 0)
        built = fits & (crashes >= self._occupant_limit)
        return {
            "guardrail": np.where(built, run, 0),
            "end_treatments": built * self._ends,
            "crashes": self._lines.crashes - ~built * crashes,
            "behind_guardrail": -crashes * built,
        }

    @property
    def _ends(self) -> Num:
        return self._rows.sum(np.ones(len(self._offset)))

    def _run(self, offset: Num, size: Num, length: Num, space: Quantity, least: float) -> tuple[Num, Num]:
        """A parallel barrier's whole length, and whether there is room for it."""
        face, near = _feet(offset), self._near
        own = eq.default_offset(L_S=_feet(self._shy_line), P=face, C=space).value
        shared = eq.shared_offset(P=face, P_o=_feet(offset[near]), L_o=_feet(own[near]))
        extent = eq.lateral_extent(P=face, D=_feet(size[self._owner]))
        upstream = np.maximum(eq.parallel_need(L_R=_feet(self._runout), L_A=extent, L_2=shared).value, least)
        faces = self._rows.sum((near == np.arange(len(near))).astype(int))
        return self._rows.sum(np.ceil(upstream.round(6))) + faces * length, self._rows.min(offset) >= space.to(FOOT)


def _crash_chance(offset: Num, size: Num) -> Num:
    return crash_probability(z=crash_log_odds(P=_feet(offset), D=_feet(size))).value

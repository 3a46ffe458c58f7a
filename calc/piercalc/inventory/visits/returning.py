"""Saved visits in place of what screening assumed. A visit settles only the piers that it has measured."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.maths import Num
from piercalc.core.paths import with_entry
from piercalc.core.work import Work
from piercalc.inventory.agency.names import name_key
from piercalc.inventory.flags import VALUES, measure_bits, warning_bits
from piercalc.inventory.rating.outcomes import ABOVE, BELOW, DECIDERS, DEPENDS, NOT_VISITED, PARTLY_VISITED
from piercalc.inventory.rating.rated import Rated, Visit
from piercalc.inventory.sites import Columns
from piercalc.inventory.visits.measured import Measured, VisitedRoad, is_abutment, measured_piers, visited_roads
from piercalc.inventory.visits.opening import own_name, structure_of, visit_project
from piercalc.inventory.visits.places import SIDE_WORDS, SIDES_OF_LINE, ScreenedRoad, line_at, roads_of, rows_of
from piercalc.model.direction import name_in
from piercalc.profile import Profile
from piercalc.project.bridges import piers_by_structure
from piercalc.project.collection import MOST_PROJECTS, entries_of, is_collection, member_of
from piercalc.project.document import Project
from piercalc.project.files import load

R = TypeVar("R", bound=Rated)
VisitSource = Project | str | os.PathLike[str] | bytes | Mapping[str, Any]
_WORST_FIRST = ("protect", "undetermined", "exempt", "shielded", "resists", "adequate", "out_of_scope")
_FIGURES = ("collapse", "occupant", "hits")


def read_visits(sources: Iterable[VisitSource]) -> list[Project]:
    """A zip file of bridges stands for each project in it. Raises `InputError`, naming the file."""
    projects = []
    for number, source in enumerate(sources, 1):
        name = os.fspath(source) if isinstance(source, str | os.PathLike) else f"visit {number}"
        try:
            if isinstance(source, str | os.PathLike) and is_collection(path := Path(source)):
                for entry in entries_of(path):
                    name = f"{path}, {entry.file}"
                    projects.append(load(member_of(path, entry.file)))
            else:
                projects.append(source if isinstance(source, Project) else load(source))
        except InputError as error:
            raise InputError(*(Fault(name, str(fault)) for fault in error.faults)) from None
        if len(projects) > MOST_PROJECTS:
            raise InputError(Fault("visits", f"there are more than {MOST_PROJECTS:,}, the limit"))
    return projects


def with_visits(before: R, projects: Sequence[Project], *, among_others: bool = False) -> Work[R]:
    """Each pier is judged by the ranking's profile, whichever its project names.

    `among_others` are all the user's projects, the latest first. Those of other bridges are then passed over in
    silence, and one that has an error or repeats a bridge gets a note.
    """
    if not projects:
        return before
    rated = {key: column.copy() for key, column in before.rated.items()}
    visits: dict[int, Visit] = {}
    blank: dict[int, Visit] = {}  # as they were given out, so that one that has come back takes their place
    notes: list[str] = []
    finder = _Finder(before)
    for done, given in enumerate(projects):
        if among_others and not finder.knows(given):
            continue
        project = judged_by(before.profile, given)
        if among_others and _has_errors(project):
            notes.append(f"The visit to {_title(project)} has an error, and is not used until that is mended.")
            visits = dict.fromkeys(finder.knows(given), _untouched(project, range(len(project.names)))) | visits
            continue
        for structure, members in piers_by_structure(project).items():
            matched, unmatched = finder.sites_of(project, structure, members)
            notes += [f"The visit to {what} was not used: {why}." for what, why in unmatched]
            for site, piers in matched.items():
                name = quoted(before.sites.names[site])
                if _is_as_given_out(before, site, project, piers):
                    blank.setdefault(site, _untouched(project, piers))
                elif site not in visits:
                    visits[site] = _applied(before, site, project, piers, rated)
                elif among_others:
                    notes.append(f"Several projects describe {name}. The latest is used.")
                else:
                    raise InputError(
                        Fault("visits", f"two describe {name}; keep the later, or put both in one project")
                    )
        yield done / len(projects)
    return replace(before, rated=rated, visits=blank | visits, visit_notes=tuple(dict.fromkeys(notes)))


def _has_errors(project: Project) -> bool:
    try:
        project.check()
    except InputError:
        return True
    return False


def _title(project: Project) -> str:
    return quoted(project.info.text("structure") or project.info.text("project") or project.names[0])


def _untouched(project: Project, members: Iterable[int]) -> Visit:
    return Visit(project, (), tuple(project.names[index] for index in members), NOT_VISITED, {}, None)


def judged_by(profile: Profile, project: Project) -> Project:
    """One that already is keeps its results."""
    if vars(project).get("profile") is not profile:
        project = Project(project.document)
        project.profile = profile
    return project


class _Finder:
    """Leading zeros, which people drop, matter only where they tell two bridges apart."""

    def __init__(self, rated: Rated) -> None:
        self._rated = rated
        self._sites: dict[str, list[int]] = {}
        for site in range(len(rated.sites.names)):
            self._sites.setdefault(structure_of(rated, site).casefold().lstrip("0"), []).append(site)

    def knows(self, project: Project) -> list[int]:
        """The sites that it may describe, without reading its piers."""
        given = {project.info.text("structure"), *(name_in(pier, "structure") for pier in project.document["piers"])}
        return [site for each in given if each for site in self._sites.get(each.strip().casefold().lstrip("0"), ())]

    def sites_of(
        self, project: Project, structure: str, members: list[int]
    ) -> tuple[dict[int, list[int]], list[tuple[str, str]]]:
        """Each site's piers in the project; and what could not be matched, with the reason."""
        rated, what = self._rated, quoted(structure)
        if not structure:
            return {}, [(_title(project), "it has no structure number")]
        found = self._sites.get(structure.casefold().lstrip("0"), [])
        found = [site for site in found if structure_of(rated, site).casefold() == structure.casefold()] or found
        if not found:
            return {}, [(what, f"no {rated.sites.noun} that was read has this structure number")]
        if len({structure_of(rated, site) for site in found}) > 1 or (found[1:] and rated.sites.noun == "bridge"):
            return {}, [(what, "several bridges have this structure number; give it in full, or choose a state")]
        if rated.sites.noun == "bridge" or rated.sites.names[found[0]] == structure_of(rated, found[0]):
            return {found[0]: members}, []
        by_name = {name_key(own_name(rated, site)): site for site in found}
        matched: dict[int, list[int]] = {}
        unmatched = []
        for index in members:
            if (site := by_name.get(name_key(project.names[index]))) is None:
                unmatched.append((f"{quoted(project.names[index])} of {what}", "the table has no pier of this name"))
            else:
                matched.setdefault(site, []).append(index)
        return matched, unmatched


@dataclass(frozen=True)
class _Cover:
    """The screened directions that still stand, and what is yet to be measured.

    `halved` are those of them on a line that stands for both sides of a road, one of which is settled.
    """

    rows: Num
    unseen: list[str]
    halved: Sequence[int] = ()


def _applied(before: Rated, site: int, project: Project, members: list[int], rated: Columns) -> Visit:
    """Changes the site's row of `rated`."""
    rows = rows_of(before.sites, site)
    piers = measured_piers(project, members)
    done = [pier for pier in piers if pier.is_settled]
    if before.sites.noun == "bridge":
        cover = _bridge_cover(before, site, piers)
    else:
        cover = _Cover(rows if len(done) < len(piers) else rows[:0], [])
    unseen = [*(pier.name for pier in piers if not pier.is_settled), *cover.unseen]
    status = PARTLY_VISITED if unseen else min((pier.structure for pier in done), key=_WORST_FIRST.index)
    counted = [pier for pier in piers if pier.is_settled or not math.isnan(pier.figures["collapse"])]
    shown: dict[str, float | str] = {}
    if done or (counted and len(rows)):
        shown = _rerated(before, site, counted, cover.rows, bool(unseen), rated)
    if unseen:
        rated["to_measure"][site] |= measure_bits(other_piers=bool(done))
    standing = dict.fromkeys(cover.rows.tolist(), 1.0) | dict.fromkeys(cover.halved, 0.5)
    return Visit(project, tuple(pier.index for pier in done), tuple(unseen), status, shown, standing)


def _is_as_given_out(before: Rated, site: int, project: Project, members: list[int]) -> bool:
    """Whether nothing has been confirmed since the row was opened. A table's pier that had no guess is not asked."""
    given, own = visit_project(before, site), [project.document["piers"][index] for index in members]
    piers = list(map(_confirmed, given["piers"]))
    return (
        all(pier != _confirmed(pier) or "importance" not in pier for pier in own if isinstance(pier, dict))
        and all(_confirmed(pier) in piers for pier in own)
        and list(map(_confirmed, project.document.get("roads", ()))) == list(map(_confirmed, given.get("roads", ())))
    )


def _confirmed(record: Any) -> Any:
    """A road or a pier without what is assumed, which follows the assumptions of the day that it was opened."""
    paths = record.get("assumed") if isinstance(record, dict) else None
    for path in (*paths, "visit") if isinstance(paths, list) else ():
        record = with_entry(record, str(path), None)
    return record


def _bridge_cover(before: Rated, site: int, piers: list[Measured]) -> _Cover:
    sites, visited = before.sites, visited_roads(piers)
    has_no_more = sum(pier.is_settled and not is_abutment(pier.pier) for pier in piers) >= sites.values["piers"][site]
    screened = roads_of(sites, site)
    pairs = _paired(screened, visited)
    standing: list[int] = []
    halved: list[int] = []
    unseen = []
    for road, own in zip(screened, pairs, strict=True):
        lines = [line_at(sites, row) for row in road.rows]
        if own is None:
            standing += road.rows.tolist()
            unseen.append(f"the piers beside {road.name}")
            continue
        # Only the inventory rules out a pier in the median: by its code for an open one, or by its count of spans.
        is_open = bool({"outer", "right"}.intersection(lines)) and {"median", "left"}.isdisjoint(lines)
        lacking = own.lacking(is_open=is_open or (has_no_more and own.lacking() == ["median"]))
        unseen += [f"the support {SIDE_WORDS[side]} {own.name}" for side in lacking if side not in own.entered]
        settled = {"median"} if own.highway == "divided" and "median" not in lacking else set()
        settled |= {"outer"} if own.highway == "divided" and lacking == ["median"] else set()
        left = {int(row): line for row, line in zip(road.rows, lines, strict=True) if lacking and line not in settled}
        standing += left
        if not {"right", "left"} <= set(lacking):
            halved += [row for row, line in left.items() if len(SIDES_OF_LINE[line]) == 2]
    for own in (each for each in visited if each not in pairs):
        unseen += [f"the support {SIDE_WORDS[side]} {own.name}" for side in own.lacking() if side not in own.entered]
    if len(visited) <= len(screened) and sites.values["warnings"][site] & warning_bits(road_left_out=True):
        unseen.append("the road with no traffic count")
    if not screened and not visited:
        unseen.append("the road beneath")
    rows = rows_of(sites, site)
    between = (
        rows[sites.directions["shared"][rows]].tolist() if any(line_at(sites, at) == "left" for at in standing) else []
    )
    return _Cover(np.array(sorted([*standing, *between]), int), unseen, halved)


def _paired(screened: Sequence[ScreenedRoad], visited: Sequence[VisitedRoad]) -> list[VisitedRoad | None]:
    """By name. Renamed roads go by their traffic, but only if none is left out: it might be the busiest."""
    by_name = {name_key(road.name): road for road in visited}
    pairs = [by_name.get(name_key(road.name)) for road in screened]
    others = sorted((road for road in visited if road not in pairs), key=lambda road: -road.aadt)
    if len(others) >= pairs.count(None):
        return [pair or others.pop(0) for pair in pairs]
    return pairs


def _rerated(
    before: Rated, site: int, piers: list[Measured], standing: Num, is_partial: bool, rated: Columns
) -> dict[str, float | str]:
    """Returns the cells of the worst pier, if it is one of the visit's."""
    done = [pier for pier in piers if pier.is_settled]
    lines = before.sites.directions["line"][standing]
    by_line = [standing[lines == line] for line in np.unique(lines)]
    is_untouched = len(standing) == len(rows_of(before.sites, site)) > 0
    for key in _FIGURES:
        left = [before.worst[key][rows].sum() for rows in by_line]
        rated[key][site] = _most([*(pier.figures[key] for pier in piers), *left])
        low = [rated[f"{key}_low"][site]] * is_untouched + [pier.figures[key] for pier in done]
        rated[f"{key}_low"][site] = _most(low)
    top = max(piers, key=lambda pier: (np.nan_to_num(pier.figures["collapse"]), np.nan_to_num(pier.figures["hits"])))
    line = max(by_line, key=lambda rows: before.worst["collapse"][rows].sum(), default=standing)
    is_worst = not by_line or (top.figures["collapse"] > before.worst["collapse"][line].sum() * (1 + 1e-6))
    is_doubted = any(pier.is_doubted for pier in done)
    remarks = warning_bits(credited=any(pier.is_credited for pier in done), visit_in_doubt=is_doubted)
    is_above = any(pier.is_above for pier in done)
    is_clear = not is_doubted and all(pier.is_clear for pier in piers)
    if is_partial:
        was = before.rated["outcome"][site]
        is_above |= was == ABOVE and is_untouched
        is_clear &= was == BELOW
        rated["warnings"][site] |= remarks
        if is_worst:
            rated["required"][site], rated["required_if_typical"][site] = top.required, math.nan
    else:
        rated["warnings"][site], rated["to_measure"][site] = remarks, measure_bits(warnings=is_doubted)
        rated["required"][site] = np.max([pier.required for pier in done])
        rated["required_if_typical"][site] = math.nan
    rated["outcome"][site] = ABOVE if is_above else BELOW if is_clear else DEPENDS
    decider = "" if rated["outcome"][site] != DEPENDS else "measurements" if is_partial else "doubts"
    rated["depends_on"][site] = list(DECIDERS).index(decider)
    if not is_worst:
        rated["first_row"][site], rated["last_row"][site] = line[0], line[-1] + 1
        rated["shown_row"][site] = line[np.argmax(before.worst["hits"][line])]
        return {}
    if not top.is_settled and len(rows_of(before.sites, site)):
        rated["warnings"][site] |= warning_bits(visit_unconfirmed=True)
        return {}
    rated["assumed"][site] = rated["inferred"][site] = 0
    rated["entered"][site] = (1 << len(VALUES)) - 1
    return top.cells


def _most(figures: Iterable[float]) -> float:
    return max((figure for figure in figures if not math.isnan(figure)), default=math.nan)

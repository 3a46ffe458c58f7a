"""The plan without a barrier: where each site input is measured."""

from __future__ import annotations

from piercalc.core.formatting import listed
from piercalc.core.units import FOOT, System
from piercalc.model import Pier
from piercalc.model.pairs import pairs_of
from piercalc.model.passing import Passing
from piercalc.report.drawings.approach_key import draw_approach_key
from piercalc.report.drawings.canvas import (
    DARK,
    LIGHT,
    PALE,
    PRIMARY,
    RED,
    WIDTH,
    Canvas,
    Drawing,
    shortened,
    text_width,
)
from piercalc.report.drawings.known import counted, directions_of, feet, known, labelled, written
from piercalc.report.drawings.road_view import MOST_LANES, RoadView, Stream

MOST_ROADS = 6
_LONGEST_PIER = 170
_LABEL_ROOM = 205
_CLEAR = 14  # between the pier's end and its dimensions
_EXAMPLE_ROAD = [{"highway": "undivided"}, {"highway": "undivided"}]


def draw_site_plan(pier: Pier, system: System) -> Drawing:
    if not directions_of(pier):
        pier = Pier({key: entry for key, entry in pier.raw.items() if key != "beside"} | {"directions": _EXAMPLE_ROAD})
    roads = pairs_of(directions_of(pier))
    canvas = Canvas()
    words: list[str] = []
    for road in roads[:MOST_ROADS]:
        view = RoadView(pier, road, canvas.bottom + 18 * bool(words))
        _draw_road(canvas, view, system)
        words += [view.in_words(), *(f"{_offset(each, system)}." for each in view.streams)]
    if len(roads) > MOST_ROADS:
        canvas.note(f"Nothing is drawn from {pier.directions[min(roads[MOST_ROADS].members)].place} onward.")
    words.append("Each offset runs from that direction's nearest lane edge to the face of the pier.")
    return canvas.finish("site-plan", "Site plan", " ".join(words))


def _draw_road(canvas: Canvas, view: RoadView, system: System) -> None:
    length, length_to_scale = _pier_length(view)
    left, right = (WIDTH - length) / 2, (WIDTH + length) / 2
    view.draw_road(canvas, system)
    view.draw_pier(canvas, left, right)
    for stream in view.streams:
        _dimension_offset(canvas, view, stream, left if stream.heading > 0 else right, system)
        _dimension_lane(canvas, stream, system)
    _dimension_pier(canvas, view, left, right, system)
    canvas.bottom = view.bottom + 6
    for stream in sorted(view.streams, key=lambda each: (len(each.direction.path), each.direction.path)):
        draw_approach_key(canvas, stream.direction, system)
    canvas.bottom += 2
    for caution in view.cautions:
        canvas.note(caution, RED)
    canvas.note(_scale_note(view, length_to_scale))


def _pier_length(view: RoadView) -> tuple[float, bool]:
    """On the sheet, and whether that is to scale."""
    if view.columns == 1 and view.outline.round:
        return 2 * view.half, True
    if view.columns == 1:
        given, least, usual = known(view.pier, "length") or view.outline.along, 6.0, 100.0
    else:
        given, least = known(view.pier, "length"), 1.2 * view.columns * view.column_length
        usual = 56 * (view.columns - 1) + view.column_length
    wanted = usual if given is None else feet(given) * view.scale
    length = min(max(wanted, least), _LONGEST_PIER)
    return length, given is not None and length == wanted


def _offset(stream: Stream, system: System) -> str:
    return labelled(f"{stream.direction.place} offset", known(stream.direction, "offset"), system)


def _offset_label(stream: Stream, system: System) -> str:
    """A road's name is on its lanes already, so the direction's own is enough."""
    direction = stream.direction
    road = direction.road.place if isinstance(direction, Passing) and direction.road else ""
    name = direction.place.removeprefix(road).strip()
    words = labelled(" offset" if name else "Offset", known(direction, "offset"), system)
    return shortened(name, max(_LABEL_ROOM - text_width(words), 80)) + words


def _dimension_offset(canvas: Canvas, view: RoadView, stream: Stream, end: float, system: System) -> None:
    x, face = end - stream.heading * _CLEAR, view.face(stream)
    canvas.witness((end + stream.heading * min(view.half, 3), face), (x - stream.heading * 5, face))
    canvas.dimension((x, stream.edge), (x, face))
    near = view.streams[0] if stream.is_far else stream
    # Close to the pier, where a break line never is.
    middle = face + stream.side * min(abs(near.edge - face) / 2 + 2, 44)
    on_centreline = stream.is_far and stream.edge == near.outer
    origin = (
        "from the centreline" if on_centreline else "from its own lane edge" if stream.is_far else "from the lane edge"
    )
    at = x - stream.heading * 9
    canvas.text((at, middle - 8), _offset_label(stream, system), stream.outward, PRIMARY, bold=True, on=PALE)
    canvas.text((at, middle + 8), origin, stream.outward, DARK, size=13, on=PALE)


def _dimension_lane(canvas: Canvas, stream: Stream, system: System) -> None:
    x = WIDTH - stream.upstream_edge(16)
    canvas.dimension((x, stream.edge), (x, stream.edge + stream.lane))
    width = labelled("Lane width", known(stream.direction, "lane_width"), system)
    canvas.text((x - stream.heading * 9, stream.edge + stream.lane / 2), width, stream.outward, PRIMARY, on=LIGHT)
    if (lanes := known(stream.direction, "lanes") or 1) > 1:
        words = counted(lanes, "lane") + (f" ({MOST_LANES} drawn)" if lanes > MOST_LANES else "")
        canvas.text((stream.upstream_edge(12), stream.edge + 1.5 * stream.lane), words, stream.inward, on=LIGHT)


def _dimension_pier(canvas: Canvas, view: RoadView, left: float, right: float, system: System) -> None:
    """The size continues the first direction's chain of dimensions."""
    x, first = left - _CLEAR, view.streams[0]
    back = view.centre - first.side * view.half
    canvas.witness((left + min(view.half, 3), back), (x - 5, back))
    canvas.dimension((x, view.face(first)), (x, back))
    size = labelled("Diameter" if view.outline.round else "Width", view.outline.across, system)
    canvas.text((x - 9, view.centre - first.side * 2), size, "end", PRIMARY, on=PALE)
    name, length = view.pier_name(), known(view.pier, "length")
    if length is None and view.columns == 1 and not view.outline.round:
        length = view.outline.along and view.outline.along.in_(FOOT)
    if length is not None:
        name += f", {written(length, system)} long" if view.columns == 1 else f" in {written(length, system)}"
    canvas.text((right + _CLEAR + 9, view.centre - view.streams[-1].side * 2), name, on=PALE)


def _scale_note(view: RoadView, length_to_scale: bool) -> str:
    missing = ["the offsets"] * any(known(each.direction, "offset") is None for each in view.streams)
    missing += ["the column's size"] * (view.outline.across is None)
    if missing:
        return f"A schematic, until you enter {listed(missing)}."
    scale = (
        "Not to scale" if not view.to_scale else "Plan to scale" + ", except the pier's length" * (not length_to_scale)
    )
    nearer = any(known(each.direction, "nearest_offset") for each in view.streams)
    return f"{scale}.{view.curve_note}{' The nearer component is not drawn.' * nearer}"

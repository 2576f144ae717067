"""The keyways and circlip grooves of a plain or listed shaft: the user's, or the usual ones."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import inf
from typing import NamedTuple

from paramparts.elements.sunk_keys.section import SMALLEST_TABLED, KeyRequest, key_section
from paramparts.errors import SpecError
from paramparts.mechanics.key_strength import cutter_runout
from paramparts.shafts.entries import ShaftGroove, ShaftKeyway
from paramparts.shafts.keyways import LEAST_LAND, disc_clearance, key_margin, least_wall, moved, opened, side_milled
from paramparts.shafts.loading import Applied
from paramparts.shafts.parts import Groove, Keyway, Layout, Segment
from paramparts.shafts.problem import Problem
from paramparts.standards.fits import deviations
from paramparts.standards.key_sizes import disc_cutter
from paramparts.standards.series import INCH, round_up
from paramparts.standards.shafts import circlips

_TWO_ENDS = 3.5  # × d: a shorter plain shaft has one keyway, in its middle


class _Taken(NamedTuple):
    """A length of the shaft's surface that a cut must keep off."""

    start: float
    end: float
    name: str
    corner: bool = False  # a step or an end, which an open keyway runs through


def cut_features(problem: Problem, layout: Layout, second_key: bool) -> None:
    """Add the grooves and the keyways to a layout."""
    spec, taken = problem.spec, list(_corners(layout))
    if spec.picks_bearings:
        taken += [_Taken(place.start, place.end, f"bearing {n}") for n, place in enumerate(layout.bearings, 1)]
    for index, given in enumerate(spec.grooves):
        try:
            groove = _groove(layout, given)
        except SpecError as error:
            raise error.inside(f"grooves.{index}") from None
        _require_clear(taken, groove.start, groove.end, f"grooves.{index}")
        taken.append(_Taken(groove.start, groove.end, f"grooves.{index}"))
        layout.grooves.append(groove)
    for index, keyway in enumerate(spec.keyways or ()):
        layout.keyways.append(_listed_keyway(problem, layout, taken, keyway, f"keyways.{index}", second_key))
    if spec.keyways is None:
        for x, load in _usual_places(problem, layout):
            _usual_keyway(problem, layout, taken, x, load, second_key)
    layout.holds &= all(map(problem.keying.holds, layout.keyways))


def _corners(layout: Layout) -> Iterator[_Taken]:
    """Every step and end with its fillet or chamfer, and every thread and spline."""
    segments = layout.segments
    for index, segment in enumerate(segments):
        for side in (-1, 1):
            other = segments[index + side] if 0 <= index + side < len(segments) else None
            x = segment.face(side)
            name = "end of the shaft" if other is None else "shoulder" if other.diameter > segment.diameter else "step"
            start, end = sorted((x, x - side * (segment.fillet(side) + segment.chamfer(side))))
            yield _Taken(start, end, f"the {name} at x = {x:g}", corner=True)
        if segment.role in ("thread", "spline"):
            yield _Taken(segment.start, segment.end, f"the {segment.role} of segments.{index}")


def _require_clear(taken: Iterable[_Taken], start: float, end: float, field: str) -> None:
    """Refuse the cut `field` if it runs into anything. A bearing is no cut, so it needs no land between."""
    for other in taken:
        clear = 0 if other.name.startswith("bearing") else LEAST_LAND
        if start < other.end + clear - 1e-6 and other.start - clear < end - 1e-6:
            problem = f"is cut from x = {start:.5g} to {end:.5g}, and runs into {other.name}; move or shorten it"
            raise SpecError(problem, field)


def _free_around(taken: list[_Taken], x: float) -> tuple[float, float]:
    """The free length that holds x; none if x is itself taken."""
    low = max((other.end for other in taken if other.start <= x), default=x)
    high = min((other.start for other in taken if other.end >= x), default=x)
    return low + LEAST_LAND, high - LEAST_LAND


def _groove(layout: Layout, given: ShaftGroove) -> Groove:
    shaft = layout.segments[layout.index_at(given.x)].diameter
    ring = circlips().get(shaft)
    width, diameter = given.width or (ring and ring.groove_width), given.diameter or (ring and ring.groove_diameter)
    if not width or not diameter:
        problem = f"is missing, and DIN 471 has no ring for {shaft:g} mm; give width and diameter"
        raise SpecError(problem, "diameter" if width else "width")
    if not (least := max(shaft / 2, layout.bore + 2 * least_wall(shaft))) <= diameter <= shaft - 0.1:
        problem = f"does not suit a {shaft:g} mm shaft; give {least:g} to {shaft - 0.1:g} mm"
        raise SpecError(problem + (", or a smaller bore" if layout.bore else ""), "diameter", diameter)
    if ring and (ring.groove_width, ring.groove_diameter) == (width, diameter):
        tolerance, thickness = ring.groove_tolerance, ring.thickness
    else:
        tolerance, thickness = -deviations(diameter, "h12")[1], None
    parts = [(place.start + place.end) / 2 for place in (*layout.hubs.values(), *layout.bearings)]
    held = min(parts, key=lambda x: abs(x - given.x), default=(layout.start + layout.end) / 2)
    start, end = round(given.x - width / 2, 6), round(given.x + width / 2, 6)
    return Groove(start, end, diameter, shaft, tolerance, thickness, -1 if held < given.x else 1)


def _listed_keyway(
    problem: Problem, layout: Layout, taken: list[_Taken], given: ShaftKeyway, field: str, second_key: bool
) -> Keyway:
    index, request = layout.index_at(given.x), _request(problem, given, field)
    segment = layout.segments[index]
    key = key_section(request, segment.diameter)
    side = _open_side(layout, index, given, key.shaft_depth + 0.1)
    if given.type == "open" and not side:
        remedy = "has no end of the shaft, or step deeper than itself, to open at; choose another type"
        raise SpecError(remedy, f"{field}.type", "open")
    face = segment.face(side)
    ahead = [one for one in taken if side * (one.start + one.end - 2 * face) > 0]  # the cutter passes over these
    others = [one for one in taken if not (one in ahead or (side and one.corner and one.start <= face <= one.end))]

    spare = key.width if request.ends == "square" else 0.0
    beyond, disc = spare / 2, (-inf, inf)  # what is cut past a closed end of the key, and where a disc may run
    cutter = given.cutter_diameter or disc_cutter(key.shaft_depth)
    if given.type == "side-milled":
        if cutter < 4 * key.shaft_depth:
            remedy = f"is too small for a keyway {key.shaft_depth:g} mm deep; give at least {4 * key.shaft_depth:g} mm"
            raise SpecError(remedy, f"{field}.cutter_diameter", cutter)
        beyond, floor = cutter_runout(cutter, key.shaft_depth), segment.diameter / 2 - key.shaft_depth
        disc = (
            disc_clearance(layout.segments, index, -1, cutter, floor),
            disc_clearance(layout.segments, index, 1, cutter, floor),
        )
    low, high = _free_around([*others, *(_Taken(x, x, "") for x in (layout.start - 1, layout.end + 1))], given.x)
    low, high = max(low + beyond, disc[0]), min(high - beyond, disc[1])
    half = min(given.x - low, high - given.x)
    if side:
        closed, run = (high, low) if side < 0 else (low, high)
        blocked = side * (run + side * beyond - face) < 0  # by a groove or a bearing before the face
        half = min(side * (given.x - closed), side * ((run if blocked else face) - given.x))
    room = request.length or max(2 * half, key.width + 2)  # a key that cannot fit is refused below, by name

    load = _load_at(problem, segment, given.x, room)
    torque = load.key_torque if load else max(e.torque for e in problem.loading.efforts(given.x - 0.5, given.x + 0.5))
    place = given.x, segment.diameter, layout.bore, torque, load and load.hub, room + spare
    keyway = problem.keying.closed(*place, second_key, request=request)
    keyway = side_milled(keyway, cutter) if given.type == "side-milled" else replace(keyway, type=given.type)
    if side and side * (keyway.key_span[side > 0] - face) > 1e-6:
        raise SpecError(f"has a key that stands out past x = {face:g}; move or shorten it", field)
    land = side * (face - (keyway.end if side > 0 else keyway.start))
    if side and (given.type == "open" or land < key_margin(segment.diameter)):
        keyway = opened(keyway, side, face)
    _require_clear(others if keyway.opens else taken, keyway.start, keyway.end, field)
    if keyway.key_span[0] < disc[0] - 1e-6 or keyway.key_span[1] > disc[1] + 1e-6:
        raise SpecError(f"lets its {cutter:g} mm cutter run into a shoulder; move or shorten it", field)
    taken.append(_Taken(keyway.start, keyway.end, field))
    return keyway


def _request(problem: Problem, given: ShaftKeyway, field: str) -> KeyRequest:
    """A listed keyway's own sizes, over those that the shaft gives all its keys."""
    shared = problem.keying.request
    return shared._replace(
        width=given.width or shared.width,
        height=given.height or shared.height,
        length=given.length or shared.length,
        shaft_depth=given.shaft_depth or shared.shaft_depth,
        number=given.count or shared.number,
        ends="square" if given.type == "side-milled" else shared.ends,
        prefix=f"{field}." if given.width or given.height or given.length or given.shaft_depth else shared.prefix,
    )


def _open_side(layout: Layout, index: int, given: ShaftKeyway, depth: float) -> int:
    """The nearer end of its segment through which a keyway's cutter can leave, over all beyond it; 0 for neither."""
    if given.type == "end-milled":
        return 0
    segment, sizes = layout.segments[index], [other.diameter for other in layout.segments]
    beyond = {-1: sizes[:index], 1: sizes[index + 1 :]}
    free = [side for side in (-1, 1) if max(beyond[side], default=0.0) <= segment.diameter - 2 * depth]
    return min(free, key=lambda side: abs(segment.face(side) - given.x), default=0)


def _load_at(problem: Problem, segment: Segment, x: float, room: float) -> Applied | None:
    """The keyed load that a keyway serves: the nearest one over it."""
    reach = max(segment.diameter, min(room, 2 * segment.diameter) / 2)
    near = (load for load in problem.loading.loads if load.key_torque and abs(load.x - x) <= reach)
    over = (load for load in near if segment.start <= load.x <= segment.end)
    return min(over, key=lambda load: abs(load.x - x), default=None)


def _usual_places(problem: Problem, layout: Layout) -> list[tuple[float, Applied | None]]:
    """Where keys go unasked: under each load that passes a torque or, with no such loads, at the ends."""
    keyed = [load for load in problem.loading.loads if load.key_torque]
    if keyed or not problem.loading.through:
        return [(load.x, load) for load in keyed if not layout.segments[layout.index_at(load.x)].spline]
    bodies = [segment for segment in layout.segments if segment.role != "thread"]
    if len(bodies) == 1 and not bodies[0].spline and bodies[0].length < _TWO_ENDS * bodies[0].diameter:
        return [((bodies[0].start + bodies[0].end) / 2, None)]
    ends = zip((-1, 1), bodies[:1] + bodies[-1:], strict=False)
    return [(end.face(side) - side * 1e-3, None) for side, end in ends if end.role not in ("spline", "bearing")]


def _usual_keyway(
    problem: Problem, layout: Layout, taken: list[_Taken], x: float, load: Applied | None, second_key: bool
) -> None:
    """A closed keyway as near x as the corners allow. With no room or wall for it, it is left out with a note."""
    segment = layout.segments[layout.index_at(x)]
    margin = key_margin(segment.diameter)
    inside = min(
        max(x, segment.start + 2 * margin + segment.start_chamfer), segment.end - 2 * margin - segment.end_chamfer
    )
    low, high = _free_around(taken, inside)
    land = margin if load else 2 * margin
    land = round_up(land, INCH / 16) if problem.spec.practice == "inch" else land
    low, high = max(low, segment.start + land), min(high, segment.end - land)
    for other, _ in _usual_places(problem, layout):  # leave each neighbour its half of the way
        if other > x:
            high = min(high, (x + other) / 2 - margin)
        elif other < x:
            low = max(low, (x + other) / 2 + margin)
    width = load.given.hub_width if load else None
    room = min(high - low, width - 2 * margin) if width else high - low
    torque, hub = (load.key_torque, load.hub) if load else (problem.loading.through, None)
    try:
        keyway = problem.keying.closed(x, segment.diameter, layout.bore, torque, hub, room, second_key, bool(width))
    except SpecError as error:
        small = error.field == "key_section" and segment.diameter < SMALLEST_TABLED
        if not small and error.field != "bore" and (error.field != "key_length" or error.value is not None):
            raise
        reason = (
            "the wall is too thin" if error.field == "bore" else "no key is so small" if small else "there is no room"
        )
        where = f"for {load.name}" if load else f"at x = {round(x, 1) + 0.0:g}"
        layout.notes.append(f"No keyway is cut {where}, since {reason}: pass the torque there some other way.")
        return
    half = (keyway.end - keyway.start) / 2
    keyway = moved(keyway, round(min(max(x, low + half), high - half), 6))
    taken.append(_Taken(keyway.start, keyway.end, f"the keyway at x = {keyway.x:g}"))
    layout.keyways.append(keyway)

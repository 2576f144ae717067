"""A shaft whose segments are known: one plain diameter, or those that the user lists. Its features are put on here."""

from collections.abc import Sequence
from dataclasses import replace
from math import floor, inf

from paramparts.elements.straight_spline.sizing import StraightSpline, largest_iso_size, spline_of
from paramparts.errors import SpecError
from paramparts.shafts.entries import ShaftSegment
from paramparts.shafts.features.sizing import cut_features
from paramparts.shafts.keyways import LEAST_LAND, USUAL_HUB, disc_clearance, least_wall
from paramparts.shafts.layout.seals import add_seal
from paramparts.shafts.parts import THREAD_RUNOUT, Layout, Place, Role, Segment, Slot
from paramparts.shafts.problem import Corner, Problem, hub_fillet, with_corners
from paramparts.standards.bearings import LISTED_ROLLERS, bearing_fits
from paramparts.standards.bolts import thread
from paramparts.standards.fits import seat_fit
from paramparts.standards.series import INCH, chamfer_for, round_up
from paramparts.standards.straight_spline import SplineSize
from paramparts.standards.threads import ThreadForm
from paramparts.standards.turning import locknuts

USUAL_LENGTH = 10  # × d, where nothing sets it


def plain_layout(problem: Problem, diameter: float, bore: float, second_key: bool) -> Layout:
    """One diameter from end to end."""
    spec = problem.spec
    if bore > diameter - 1:
        raise SpecError(f"leaves no wall in a {diameter:g} mm shaft; make it smaller", "bore", bore)
    usual = "h6" if problem.loading.positions else problem.end_fit(diameter)  # parts slide along it, or on its ends
    segments = [Segment("plain", *_extent(problem, diameter), diameter, spec.fit or usual)]
    layout = Layout(with_corners(spec, segments, bore, {}, {}), bore)
    _seat_parts(problem, layout)
    cut_features(problem, layout, second_key)
    return layout


def listed_layout(problem: Problem, bore: float, generous: bool = False) -> Layout:
    """The user's segments, end to end from x = 0. Fillets that are not given are the usual ones, or `generous`."""
    spec, start = problem.spec, 0.0
    layout = Layout([], bore)
    for given in spec.segments:
        layout.segments.append(Segment("plain", start, start := round(start + given.length, 6), given.diameter))
    _require_on_shaft(problem, layout.start, layout.end)
    roles: dict[int, Role] = {layout.index_at(load.x): "seat" for load in spec.loads if load.hub_width != 0}
    roles |= {layout.index_at(keyway.x): "seat" for keyway in spec.keyways or ()}
    roles |= {layout.index_at(x): "bearing" for x in spec.supports}
    fillets: dict[Corner, float] = {}
    chamfers: dict[Corner, float] = {}
    for index, given in enumerate(spec.segments):
        try:
            segment = _finish(layout, index, given, roles.get(index, "plain"))
        except SpecError as error:
            raise error.inside(f"segments.{index}") from None
        if bore > segment.core - 1:
            raise SpecError(f"leaves no wall in segments.{index}; give at most {segment.core - 1:.4g} mm", "bore", bore)
        layout.segments[index] = segment
        for side in (-1, 1):
            if segment.role in ("seat", "thread", "spline"):
                fillets[index, side] = hub_fillet(segment.diameter)
            if segment.role != "plain":
                chamfers[index, side] = max(chamfer_for(segment.diameter), segment.thread_pitch or 0)
            if segment.spline and segment.entry == side:
                fillets[index + side, -side] = 0.0  # the cutter starts here
            if given.fillet == 0:
                fillets[index, side] = 0.0
            if given.chamfer == 0:
                chamfers[index, side] = 0.0
    _slot_for_locknuts(layout, spec.segments)
    for support, x in enumerate(spec.supports):
        index = layout.index_at(x)
        seat = problem.bearings.seat(support, layout.segments[index].diameter)
        if spec.type_of(support) in LISTED_ROLLERS and layout.segments[index].fit and not spec.segments[index].fit:
            layout.segments[index] = replace(layout.segments[index], fit=seat.shaft_fit)
        most = seat.fillet_radius
        fillets |= {(index, side): min(most, fillets.get((index, side), inf)) for side in (-1, 1)}
    _require_corner_room(layout, spec.segments)
    layout.segments = with_corners(spec, layout.segments, bore, fillets, chamfers, generous)
    _seat_parts(problem, layout)
    cut_features(problem, layout, second_key=True)
    for index in {layout.index_at(keyway.x) for keyway in layout.keyways}:
        if (segment := layout.segments[index]).role == "plain":
            layout.segments[index] = replace(segment, role="seat", fit=segment.fit or seat_fit(segment.diameter))
    for index, (segment, given) in enumerate(zip(layout.segments, spec.segments, strict=True)):
        if given.seal and not add_seal(layout, segment.start, segment.end):
            raise SpecError("has no surface left to run on; lengthen the segment", f"segments.{index}.seal", True)
    return layout


def _slot_for_locknuts(layout: Layout, listed: Sequence[ShaftSegment]) -> None:
    """Slot each thread that takes a KM nut. The cutter's round end runs on under the part that the nut holds."""
    for index, (segment, given) in enumerate(zip(layout.segments, listed, strict=True)):
        nut, way = locknuts().get(segment.diameter), -(segment.entry or 0)
        if not (nut and segment.thread_pitch == nut.pitch and 0 <= index + way < len(listed)):
            continue
        usual = layout.segments[index + way].role == "bearing" and given.thread_hand == "right"
        if not (usual if given.locknut is None else given.locknut):
            continue
        if segment.diameter / 2 - nut.slot_depth < layout.bore / 2 + least_wall(segment.diameter):
            raise SpecError(f"leaves no wall under the slot of {nut.name}; make it smaller", "bore", layout.bore)
        start, end = sorted((segment.face(-way), segment.face(way) + way * nut.slot_width / 2))
        layout.segments[index] = replace(segment, slot=Slot(nut.name, start, end, nut.slot_width, nut.slot_depth))


def _extent(problem: Problem, diameter: float) -> tuple[float, float]:
    """The ends of a plain shaft. A pinned length runs from x = 0 unless that would leave something off the shaft."""
    spec, positions, (start, end) = problem.spec, problem.loading.positions, _natural_extent(problem, diameter)
    if spec.length is None or abs(spec.length - (end - start)) < 1e-6:
        return start, end
    overhanging = spec.picks_bearings and spec.supports[0] < problem.bearings.seat(0, diameter).width / 2
    if positions and (positions[0] < 0 or positions[-1] > spec.length or overhanging):
        spare = spec.length - (positions[-1] - positions[0])
        start = start if spec.length > end - start else round(positions[0] - max(spare, 0) / 2, 6)
    else:
        start = 0.0
    _require_on_shaft(problem, start, start + spec.length)
    return start, start + spec.length


def _natural_extent(problem: Problem, diameter: float) -> tuple[float, float]:
    """The ends of a plain shaft that just holds all that is on it."""
    spec, positions = problem.spec, problem.loading.positions
    chamfer = chamfer_for(diameter) if spec.chamfer is None else spec.chamfer
    reaches = [(x, problem.bearings.seat(n, diameter).width / 2 + chamfer) for n, x in enumerate(spec.supports)]
    for load in spec.loads:
        width = USUAL_HUB * diameter if load.hub_width is None else load.hub_width
        reaches.append((load.x, round_up(width / 2, 1)))
    if problem.loading.through and not spec.loads:  # a keyed end beyond each bearing
        reaches = [(x, reach + round_up(2.5 * diameter, 10)) for x, reach in reaches]
    cuts = [keyway.x for keyway in spec.keyways or ()] + [groove.x for groove in spec.grooves]
    features = [(x, round_up(1.25 * diameter, 5)) for x in cuts]
    features += [(item.x, item.length / 2 + diameter / 2) for item in spec.keyways or () if item.length]
    if spec.practice == "inch":
        reaches, features = ([(x, round_up(reach, INCH / 8)) for x, reach in each] for each in (reaches, features))
    end = max((x + reach for x, reach in reaches + features), default=0.0)
    if len(positions) > 1:
        return min(x - reach for x, reach in reaches + features), end
    step = INCH / 2 if spec.practice == "inch" else 10
    return min([0.0, *(x - reach for x, reach in reaches)]), max(end, round_up(USUAL_LENGTH * diameter, step))


def _require_on_shaft(problem: Problem, start: float, end: float) -> None:
    spec = problem.spec
    places = [(f"supports.{index}", x) for index, x in enumerate(spec.supports)]
    for name in ("loads", "keyways", "grooves"):
        places += [(f"{name}.{index}.x", item.x) for index, item in enumerate(getattr(spec, name) or ())]
    for field, x in places:
        if not start - 1e-9 <= x <= end + 1e-9:
            raise SpecError(f"is off the shaft, which runs from {start:g} to {end:g} mm; move it", field, x)


def _finish(layout: Layout, index: int, given: ShaftSegment, role: Role) -> Segment:
    """A listed segment with its fit, thread or spline, and the corners that the user gave it."""
    segment, diameter = layout.segments[index], given.diameter
    beside = [layout.segments[k].diameter if 0 <= k < len(layout.segments) else 0.0 for k in (index - 1, index + 1)]
    fillets = [(given.fillet or 0.0) * (other > diameter) for other in beside]
    chamfers = [(given.chamfer or 0.0) * (other < diameter) for other in beside]
    segment = replace(
        segment, start_fillet=fillets[0], end_fillet=fillets[1], start_chamfer=chamfers[0], end_chamfer=chamfers[1]
    )
    if not (given.threaded or given.splined):
        usual = bearing_fits("deep-groove", diameter)[0] if role == "bearing" else seat_fit(diameter)
        return replace(segment, role=role, fit=given.fit or (usual if role != "plain" and diameter <= 500 else None))

    sizes = [other.diameter for other in layout.segments]
    outboard = max(sizes[:index], default=0.0), max(sizes[index + 1 :], default=0.0)
    entry = -1 if outboard[0] <= outboard[1] else 1
    inboard = beside[entry < 0]
    if given.threaded:
        pitch = _pitch(given)
        if pitch is None or pitch > diameter / 4:
            problem = "is missing" if pitch is None else "is too coarse"
            raise SpecError(
                f"{problem} for a thread of {diameter:g} mm; give one up to {diameter / 4:g} mm", "thread_pitch", pitch
            )
        length = given.length - (round_up(THREAD_RUNOUT * pitch) if inboard >= diameter else 0)
        if length < 3 * pitch:
            raise SpecError(
                "is too short for three full threads and their run-out; lengthen it", "length", given.length
            )
        name = ThreadForm(diameter, pitch, given.thread_hand == "left").callout()
        segment = replace(
            segment, role="thread", thread=name, thread_pitch=pitch, thread_length=round(length, 6), entry=entry
        )
    else:
        segment = replace(segment, role="spline", spline=_spline(layout, index, entry, given), entry=entry)
    if min(outboard) > segment.core:
        part = "nut" if given.threaded else "hub"
        problem = f"lets no {part} on: it must pass {min(outboard):g} mm with a bore of {segment.core:.4g}; enlarge it"
        raise SpecError(problem, "diameter", diameter)
    return segment


def _pitch(given: ShaftSegment) -> float | None:
    """As given, or that of the locknut, or the coarse one of a metric or an inch diameter."""
    if not given.locknut:
        coarse = thread(given.diameter) or thread(given.diameter, "unc")
        return given.thread_pitch or (coarse.pitch if coarse else None)
    nearest = min(locknuts().values(), key=lambda nut: abs(nut.thread - given.diameter))
    if nearest.thread != given.diameter or given.thread_pitch not in (None, nearest.pitch):
        problem = f"has no nut for this thread; the nearest is {nearest.name}, on M{nearest.thread:g}×{nearest.pitch:g}"
        raise SpecError(problem, "locknut", True)
    return nearest.pitch


def _spline(layout: Layout, index: int, entry: int, given: ShaftSegment) -> StraightSpline:
    if given.spline_count and given.spline_minor_diameter and given.spline_width:
        size = SplineSize(given.spline_count, given.spline_minor_diameter, given.diameter, given.spline_width)
    else:
        iso = largest_iso_size(given.diameter)
        if iso is None or iso.major != given.diameter:
            remedy = f"give {iso.major if iso else 14:g} mm, or state the spline's sizes"
            raise SpecError(f"is not the major diameter of an ISO 14 spline; {remedy}", "diameter", given.diameter)
        size = iso
    spline = spline_of(size, given.length, given.spline_fit, "spline_")
    root = spline.groove_corner(spline.minor_diameter / 2)[1]
    cutter = spline.cutter_diameter + spline.minor_diameter - 2 * root  # over the corners of its teeth
    clear = -entry * (disc_clearance(layout.segments, index, -entry, cutter, root) - layout.segments[index].face(entry))
    corner = max(given.fillet or 0, given.chamfer or 0, chamfer_for(given.diameter))
    room = float(floor(min(clear, given.length - spline.runout - corner - LEAST_LAND)))
    if (given.spline_length or spline.width) > room:
        problem = f"leaves no room for the spline's cutter, which runs out over {given.length - room:g} mm"
        if given.spline_length and room > spline.width:
            raise SpecError(f"{problem}; give at most {room:g} mm", "spline_length", given.spline_length)
        raise SpecError(f"{problem}; lengthen it", "length", given.length)
    return replace(spline, length=given.spline_length or room)


def _require_corner_room(layout: Layout, listed: Sequence[ShaftSegment]) -> None:
    """Refuse fillets and chamfers of the user's that are larger than their step or their segment."""
    segments = layout.segments
    for index, (segment, given) in enumerate(zip(segments, listed, strict=True)):
        for side in (-1, 1):
            other = segments[index + side] if 0 <= index + side < len(segments) else None
            height = abs(segment.diameter - (other.diameter if other else layout.bore)) / 2
            height -= other.chamfer(-side) if other else 0
            for name, size in (("fillet", segment.fillet(side)), ("chamfer", segment.chamfer(side))):
                if size and size > (room := min(height, segment.length / 2) - 0.05):
                    problem = f"is too large for its step at x = {segment.face(side):g}; give at most {room:.3g} mm"
                    raise SpecError(problem, f"segments.{index}.{name}", getattr(given, name))


def _seat_parts(problem: Problem, layout: Layout) -> None:
    """Note where each hub and bearing sits. A bearing that is chosen must fit its seat."""
    spec = problem.spec

    def place(x: float, width: float | None) -> Place:
        index = layout.index_at(x)
        segment, (low, high) = layout.segments[index], layout.obstacles(index)
        nearer = -1 if x - layout.start <= layout.end - x else 1
        side = nearer if low == high else -1 if low < high else 1
        width = USUAL_HUB * segment.diameter if width is None else width
        return Place(max(segment.start, x - width / 2), min(segment.end, x + width / 2), segment.diameter, side)

    layout.hubs = {index: place(load.x, load.hub_width) for index, load in enumerate(spec.loads) if load.hub_width != 0}
    for support, x in enumerate(spec.supports):
        index = layout.index_at(x)
        segment = layout.segments[index]
        seat = problem.bearings.seat(support, segment.diameter)
        layout.bearings.append(place(x, seat.width))
        layout.holds &= problem.bearings.holds(support, segment.diameter)
        if not spec.picks_bearings:
            continue
        if layout.bearings[-1].end - layout.bearings[-1].start < seat.width - 1e-6:
            problem_text = (
                f"puts its bearing, {seat.width:g} mm wide, past the seat from {segment.start:g} to {segment.end:g}"
            )
            raise SpecError(f"{problem_text}; move it, or lengthen the seat", f"supports.{support}", x)
        for side in (-1, 1):
            clear = abs(segment.face(side) - x) - seat.width / 2
            if segment.fillet(side) > seat.fillet_radius + clear + 1e-9:
                problem_text = f"fouls the corner of bearing {support + 1}; give at most {seat.fillet_radius:g} mm"
                raise SpecError(problem_text, f"segments.{index}.fillet", segment.fillet(side))
    if spec.picks_bearings and layout.bearings[0].end > layout.bearings[1].start:
        raise SpecError("are so near that the bearings overlap; move them apart", "supports", list(spec.supports))

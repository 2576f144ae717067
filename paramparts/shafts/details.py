"""Puts relief grooves, thread undercuts and centre holes on a finished shaft.

They come after the search, and change no size: each is rated, and one that would not hold is not cut.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from paramparts.elements.turning.sizing import CentreHole, Relief, centre_hole, seat_relief, thread_undercut
from paramparts.mechanics.din743.notches import KeySeat, Notch
from paramparts.shafts.keyways import LEAST_LAND
from paramparts.shafts.notches import Site
from paramparts.shafts.survey import Survey
from paramparts.standards.series import chamfer_for

_MOST_RELIEVED = 1 / 3  # of the width of the part on a seat


def add_details(survey: Survey, shoulders: Sequence[float]) -> None:
    """Relieve the ground seats at the locating `shoulders`, undercut the threads, and centre the ends."""
    spec, layout, kept = survey.problem.spec, survey.layout, []
    for index, relief in _wanted_reliefs(survey, shoulders) if spec.reliefs else ():
        site = Site(relief.notch(layout.bore), index, relief.x, relief.x)
        if site.notch.in_range and survey.admit(site):
            layout.reliefs.append(relief)
        else:
            kept.append(f"{relief.x:g}")
    if kept:
        layout.notes.append(f"No relief is cut at x = {', '.join(kept)}, as it would weaken the shaft too much.")
    if spec.centre_holes and not layout.bore:
        layout.centre_holes += filter(None, (_centre_hole(survey, side) for side in (-1, 1)))


def _wanted_reliefs(survey: Survey, shoulders: Sequence[float]) -> Iterator[tuple[int, Relief]]:
    """Each with its segment's index. A fillet that the user gave stays."""
    spec, layout = survey.problem.spec, survey.layout
    for index, segment in enumerate(layout.segments):
        if spec.segments and spec.segments[index].fillet is not None:
            continue
        for side in (side for side in (-1, 1) if 0 <= index + side < len(layout.segments)):
            other, x, relief = layout.segments[index + side], segment.face(side), None
            height = (other.diameter - segment.diameter) / 2 - other.chamfer(-side)
            if segment.thread_pitch and segment.entry == -side and other.diameter >= segment.diameter:
                room = min(segment.length / 2, segment.length - 3 * segment.thread_pitch)
                relief = thread_undercut(x, side, segment.diameter, pitch=segment.thread_pitch, room=room)
            elif x in shoulders and height > 0 and segment.role in ("seat", "bearing") and segment.fit:
                corner, room = _room_at(survey, index, side)
                ground = segment.role == "bearing"
                relief = seat_relief(x, side, segment.diameter, height=height, corner=corner, room=room, face=ground)
            if relief:
                yield index, replace(relief, shoulder=(other.diameter - segment.diameter) / 2)


def _room_at(survey: Survey, index: int, side: int) -> tuple[float, float]:
    """The corner of the part at one end of a seat, and how much of the seat a relief may take there."""
    layout, segment = survey.layout, survey.layout.segments[index]
    corner, widths = chamfer_for(segment.diameter), [segment.length]
    for place in (*layout.hubs.values(), *layout.bearings):
        if segment.start <= (place.start + place.end) / 2 <= segment.end:
            widths.append(place.end - place.start)
            if place in layout.bearings:
                corner = survey.problem.bearings.seat(layout.bearings.index(place), place.diameter).corner_radius
    cuts = [x for way in layout.keyways for x in (way.start, way.end)]
    cuts += [x for groove in layout.grooves for x in (groove.start, groove.end)]
    clear = (abs(x - segment.face(side)) - LEAST_LAND + 1e-6 for x in cuts)
    return corner, min([_MOST_RELIEVED * min(widths), *clear])


def _centre_hole(survey: Survey, side: int) -> CentreHole | None:
    """Tapped where the end is keyed or splined, so that its hub can be drawn on and held; but not by inch practice."""
    layout = survey.layout
    index = 0 if side < 0 else len(layout.segments) - 1
    end = layout.segments[index]
    hubs = [place for place in layout.hubs.values() if abs((place.start, place.end)[side > 0] - end.face(side)) < 1]
    ways = [way for way in layout.keyways if layout.index_at(way.x) == index]
    near = [way for way in ways if abs((way.start, way.end)[side > 0] - end.face(side)) < end.diameter]
    coupled = (end.spline or near or (hubs and ways)) and survey.problem.spec.practice != "inch"
    for tapped in (True, False) if coupled else (False,):
        cuts = [end.diameter - 2 * way.key.shaft_depth for way in ways]
        cuts += [groove.diameter for groove in layout.grooves if layout.index_at(groove.start) == index]
        room = min(end.length, (layout.end - layout.start) / 3)
        hole = centre_hole(end.face(side), side, end.diameter, tapped=tapped, core=min([end.core, *cuts]), room=room)
        if hole and (not hole.size.thread or _admit_hole(survey, hole, index)):
            return hole
    return None


def _admit_hole(survey: Survey, hole: CentreHole, index: int) -> bool:
    """Rate the end as hollow down to a tapped hole's bottom. A key passes its load evenly along its length."""
    layout = survey.layout
    low, high = sorted((hole.x, hole.x - hole.side * hole.depth))
    bore, share = hole.size.thread or 0.0, 1.0
    notch = Notch(layout.segments[index].core, bore=bore)
    if any(groove.start < high and low < groove.end for groove in layout.grooves):
        return False
    for way in layout.keyways:
        if way.start < high and low < way.end:
            notch = KeySeat(way.shaft_diameter, count=way.key.count, bore=bore)
            share = (min(high, way.end) - max(low, way.start)) / (way.end - way.start)
    return survey.admit(Site(notch, index, low, high, "centre hole"), share)

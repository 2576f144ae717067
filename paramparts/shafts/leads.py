"""Where a bearing's fit stops, and an easier one leads up to it."""

from dataclasses import replace

from paramparts.shafts.design import ShaftDesign
from paramparts.shafts.parts import Groove, Segment, Sleeve
from paramparts.standards.series import INCH, round_up

LEAD_FIT = "h8"
_LEAST_LEAD = 0.75  # × d


def seat_and_lead(design: ShaftDesign, segment: Segment) -> tuple[Segment, Segment | None]:
    """A segment in two, where a bearing would be pressed far along it or over a seal's track: seat, and easier lead."""
    supports = [one for one in design.supports if segment.start < one.x < segment.end]
    if design.layout != "stepped" or len(supports) != 1 or not segment.fit:
        return segment, None
    support, side = supports[0], supports[0].side
    shoulder, width = segment.face(-side), support.end - support.start
    cuts: tuple[Groove | Sleeve, ...] = (*design.grooves, *(one for one in design.sleeves if one.clamped))
    ends = [support.start, support.end, *(x for cut in cuts for x in (cut.start, cut.end))]
    reach = max(abs(x - shoulder) for x in ends if segment.start <= x <= segment.end)
    spare = (0.1 if support.bearing else 0.5) * width  # the user's own bearing may be wider than the one assumed
    x = shoulder + side * round_up(reach + spare, INCH / 8 if design.spec.practice == "inch" else 5)
    tracks = [seal for seal in design.seals if segment.start <= seal.start < segment.end]
    x = (tracks[0].end, tracks[0].start)[side > 0] if tracks else x  # no lip may run on the step
    shared = any(segment.start < load.x < segment.end and load.start is not None for load in design.loads)
    if shared or side * (segment.face(side) - x) < (0 if tracks else _LEAST_LEAD * segment.diameter):
        return segment, None
    low = replace(segment, end=x, end_fillet=0.0, end_chamfer=0.0)
    high = replace(segment, start=x, start_fillet=0.0, start_chamfer=0.0)
    return (low, high) if side > 0 else (high, low)

"""Sheets of the shaft, with its keyways towards the viewer, and of its sleeves."""

from collections import Counter
from collections.abc import Iterable, Mapping

import cadquery as cq

from paramparts.core.design import Design
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.layout import SCALES
from paramparts.drafting.engine.view import Target, View, on_chamfer, on_cylinder, on_face, on_fillet
from paramparts.elements.sunk_keys.sheets import key_drawing
from paramparts.elements.turning.sheets import mark_centre_holes, mark_reliefs
from paramparts.modelling.model import Model, Part
from paramparts.modelling.operations import place
from paramparts.shafts.assembly_sheet import shaft_assembly
from paramparts.shafts.design import ShaftDesign
from paramparts.shafts.features.sheets import (
    bore,
    edge,
    face_edge,
    grooves,
    keyways,
    seals,
    splines,
    threads,
)
from paramparts.shafts.leads import LEAD_FIT, seat_and_lead
from paramparts.shafts.parts import Groove, Keyway, Segment, Sleeve
from paramparts.shafts.solids import keys_by_name, sleeves_by_name
from paramparts.standards.fits import runout_for
from paramparts.standards.shafts import stack_limits

_LONGEST_ON_A3, _LONGEST_ON_A1, _LONGEST_ON_A0 = 320.0, 700.0, 1000.0  # mm of paper
_ROOM_FOR_CUT = 5.0


def draw(model: Model) -> list[Draft]:
    design = model.design
    assert isinstance(design, ShaftDesign)
    shaft = shaft_drawing(design, model.items["shaft"])
    if not model.is_assembly:
        return [shaft]
    return [lambda: shaft_assembly(model, design), shaft, *fitting_drawings(design, model.items)]


def shaft_drawing(design: ShaftDesign, part: Part, owner: Design | None = None, skip_integral: bool = False) -> Drawing:
    """The sheet of a shaft; `owner` is the design whose title block it takes, if not the shaft's own.

    The first view is from the side, with x = z. With `skip_integral`, integral parts' sizes are left to the caller.
    """
    drawing = Drawing(owner or design, part)
    shape: cq.Shape = (part.drawn or part.solid).moved(place(turn=90))
    view = drawing.view("side", shape)
    drawing.least_scale, datums = _scale(design), _datums(design)
    own = [index for index, segment in enumerate(design.segments) if not (skip_integral and segment.role == "integral")]
    for index in datums:  # first, so that the keyways' frames can refer to them
        if index in own:
            _diameter(drawing, design, index, datums[index])
    on_sections = keyways(drawing, design, shape, set(datums)) | splines(drawing, design, shape)
    bore(drawing, design, shape)
    grooves(drawing, design)
    threads(drawing, design)
    for index in own:
        if index not in on_sections and index not in datums and design.segments[index].role != "thread":
            _diameter(drawing, design, index, "")
    _lengths(view, design, skip_integral)
    _corners(drawing, view, design)
    mark_reliefs(drawing, view, design.reliefs, modelled=design.spec.detailed)
    mark_centre_holes(drawing, view, design.centre_holes)
    seals(drawing, design)
    _surfaces(drawing, view, design, datums)
    _rating(drawing, design)
    if design.assumed.get("key_material") not in (None, design.spec.key_material):
        drawing.note(f"Fit keys of {design.key_steel.callout}.")
    return drawing


def fitting_drawings(
    design: ShaftDesign, parts: Mapping[str, Part], prefix: str = "", owner: Design | None = None
) -> list[Drawing]:
    """The sheets of a shaft's sleeves, and of those of its keys that must be made."""
    keys = {name: found[0].key for name, found in keys_by_name(design, prefix).items() if parts[name].made}
    return [
        *(_sleeve(owner or design, parts[name], found[0]) for name, found in sleeves_by_name(design, prefix).items()),
        *(key_drawing(owner or design, parts[name], key) for name, key in keys.items()),
    ]


def _scale(design: ShaftDesign) -> float:
    """The scale that suits A3, or a larger one for a slender shaft or one with many steps."""
    fitting = [scale for scale in SCALES[1:] if design.length * scale <= _LONGEST_ON_A0]
    plain, fitted = 28 * len(design.segments), sum(bool(segment.fit) for segment in design.segments)
    details = sum(map(len, (design.keyways, design.grooves, design.reliefs, design.seals)))
    marked = plain + 15 * fitted + 20 * details  # mm of paper that the sizes and leaders take
    for scale, larger in zip(fitting[::-1], fitting[-2::-1], strict=False):
        across, along = design.max_diameter * scale, design.length * scale
        crowded = across < 14 or along < (marked if design.length * larger <= _LONGEST_ON_A1 else plain)
        if design.max_diameter * larger > 200 or (design.length * larger > _LONGEST_ON_A3 and not crowded):
            return scale
    return fitting[0]


def _diameter(drawing: Drawing, design: ShaftDesign, index: int, datum: str) -> None:
    view, segment = drawing.views[0], design.segments[index]
    name = "diameter" if len(design.segments) == 1 else f"segment_{index + 1}_diameter"
    seat, lead = seat_and_lead(design, segment)
    bare = _bare(seat, (*design.keyways, *design.grooves))
    view.diameter(name, segment.diameter, bare, fit=seat.fit or "", datum=datum)
    if lead:
        x, radius = seat.end if lead.start == seat.end else seat.start, segment.diameter / 2
        view.line([(x, -radius), (x, radius)])
        shoulder = face_edge(design, seat.start + seat.end - x, 1)
        view.length(f"segment_{index + 1}_seat_length", shoulder, (x, radius), "top")
        view.diameter(f"segment_{index + 1}_lead_diameter", lead.diameter, _unbroken(lead), fit=LEAD_FIT)


def _segment_at(design: ShaftDesign, x: float) -> int:
    holding = (index for index, segment in enumerate(design.segments) if segment.start <= x <= segment.end)
    return min(holding, key=lambda index: design.segments[index].diameter)


def _datums(design: ShaftDesign) -> dict[int, str]:
    """The letters of the segments that set the axis: the bearing seats, or else the longest plain or fitted one."""
    turned = [index for index, segment in enumerate(design.segments) if segment.role not in ("thread", "spline")]
    found = sorted({_segment_at(design, support.x) for support in design.supports} & set(turned))
    longest = sorted(turned, key=lambda index: (bool(design.segments[index].fit), design.segments[index].length))[-1:]
    return dict(zip(found or longest, "AB", strict=False))


def _bare(segment: Segment, features: Iterable[Keyway | Groove]) -> tuple[float, float]:
    """The longest stretch of a segment that none of `features` is cut into."""
    cuts = [(cut.start, cut.end) for cut in features if segment.start <= cut.start < segment.end]
    start, end = _unbroken(segment)
    stops = [start, *(x for cut in sorted(cuts) for x in cut), end]
    return max(zip(stops[::2], stops[1::2], strict=True), key=lambda stretch: stretch[1] - stretch[0])


def _lengths(view: View, design: ShaftDesign, skip_integral: bool) -> None:
    """The design's lengths. Where they run from shoulders, the whole follows from them, and is only for reference."""
    segments, whole = design.segments, (design.start, design.end)
    for index, segment in enumerate(segments[1:], 1):
        if segments[index - 1].diameter == segment.diameter:  # only the finish changes here
            view.line([(segment.start, way * segment.diameter / 2) for way in (-1, 1)])
    names = {(one.start, one.end): f"segment_{number}_length" for number, one in enumerate(segments, 1)}
    skipped = [(one.start, one.end) for one in segments if skip_integral and one.role == "integral"]
    spans = {(min(one.start, one.end), max(one.start, one.end)): one for one in design.lengths}
    for number, (span, one) in enumerate(spans.items(), 1):
        if span not in skipped:
            name = "length" if span == whole else names.get(span, f"length_{number}")
            limits = None if one.upper is None else one.limits
            view.length(name, face_edge(design, span[0], -1), face_edge(design, span[1], -1), "bottom", limits=limits)
    if whole not in spans:
        first, last = (face_edge(design, x, -1) for x in whole)
        view.length("length", first, last, "bottom", prefix="(", suffix=")")


def _corners(drawing: Drawing, view: View, design: ShaftDesign) -> None:
    """Fillets and chamfers on leaders, but for the commonest size of each, which a note gives."""
    fillets: list[tuple[float, list[Target]]] = []
    chamfers: list[tuple[float, list[Target]]] = []
    for segment in design.segments:
        for side in (-1, 1):
            x, radius, chamfer = segment.face(side), segment.fillet(side), segment.chamfer(side)
            radius = 0.0 if design.relief_at(segment, side) else radius
            fillets += [(radius, on_fillet(x, segment.diameter, radius, -side))] if radius else []
            chamfers += [(chamfer, on_chamfer(x, segment.diameter, chamfer, side))] if chamfer else []
    if len(design.segments) == 1 and len({size for size, _ in chamfers}) == 1:
        view.chamfer(
            "chamfer", chamfers[0][0], [target for _, targets in chamfers for target in targets], len(chamfers)
        )
        return
    for name, corners, mark, written in (
        ("fillet", fillets, view.fillet, lambda radius: f"R{drawing.size(radius)}"),
        ("chamfer", chamfers, view.chamfer, drawing.units.chamfer),
    ):
        common = [size for size, count in Counter(size for size, _ in corners).most_common(1) if count > 1]
        for number, (size, targets) in enumerate(corners, 1):
            if size in common:
                drawing.note(f"{name.capitalize()}s not marked {written(size)}.")
            else:
                mark(f"{name}_{number}", size, targets)


def _surfaces(drawing: Drawing, view: View, design: ShaftDesign, datums: Mapping[int, str]) -> None:
    """Roughness and run-out of every seat, and of the shoulders that the bearings rest on."""
    axis = "-".join(datums.values())
    for index, segment in enumerate(design.segments):
        name, seat = f"segment_{index + 1}", _surface(design, segment)
        seat = [
            at for at in seat if all(abs(at.x - x) * drawing.least_scale > _ROOM_FOR_CUT for x, _ in view.cuts)
        ] or seat
        sealed = any(segment.start <= seal.start < segment.end for seal in design.seals)
        if segment.fit and not (sealed and segment.role == "plain"):
            view.roughness(f"{name}_roughness", 0.8 if segment.role == "bearing" else 1.6, seat)
        if index in datums and len(datums) > 1:
            _bearing_frames(drawing, design, index, seat)
        elif axis and (segment.fit or segment.spline) and index not in datums:
            view.runout(f"{name}_runout", runout_for(segment.diameter), axis, seat)
    if len(design.segments) == 1 and axis:
        only = design.segments[0]
        view.runout(
            "end_runout",
            runout_for(only.diameter),
            axis,
            on_face(only.end, design.bore, only.diameter - 2 * only.end_chamfer, 1),
        )
    ground = [one for one in design.segments if one.role in ("seat", "bearing") and one.fit]
    if any(one.fillet(side) and not design.relief_at(one, side) for one in ground for side in (-1, 1)):
        drawing.note("Where no relief is called out, finish a seat and its fillet together.")
    if design.reliefs and not design.spec.detailed:
        drawing.note("The outline and the model show a fillet where a relief is called out: cut the relief.")


def _bearing_frames(drawing: Drawing, design: ShaftDesign, index: int, seat: list[Target]) -> None:
    """The run-out of a bearing's seat, and of the shoulder that it rests on, to the axis of both seats."""
    view, segment, name = drawing.views[0], design.segments[index], f"segment_{index + 1}"
    tolerance = max(0.01, round(runout_for(segment.diameter) / 2, 2))
    view.runout(f"{name}_runout", tolerance, "A-B", seat)
    for side in (-1, 1):
        x, top = edge(design, index, side, 1)
        rests = any(abs((one.start, one.end)[side > 0] - x) < 0.01 for one in design.supports)
        if rests and 2 * top > segment.diameter:
            face = on_face(x, segment.diameter + 2 * segment.fillet(side), 2 * top, -side)
            view.runout(f"{name}_shoulder_runout", tolerance, "A-B", face)
            drawing.note("Shoulders with a run-out frame Ra 1.6.")


def _rating(drawing: Drawing, design: ShaftDesign) -> None:
    """What the rating of a shaft that tires relied on."""
    stock = design.stock
    tensile, elastic = stock.tensile_strength, stock.yield_strength
    if tensile and elastic and design.fatigue_safety is not None and design.method != "textbook":
        care = " Cut no fillet smaller than drawn, and leave no tool marks in it." if len(design.segments) > 1 else ""
        least = f"Rm ≥ {tensile // 5 * 5:g} and Re ≥ {elastic // 5 * 5:g} MPa"
        drawing.note(f"Rated by DIN 743 for {least}.{care}")


def _unbroken(segment: Segment) -> tuple[float, float]:
    """A segment less its fillets and chamfers."""
    low, high = (segment.fillet(side) + segment.chamfer(side) for side in (-1, 1))
    return segment.start + low, segment.end - high


def _surface(design: ShaftDesign, segment: Segment) -> list[Target]:
    """Targets on a segment's top and bottom lines, clear of its grooves. Keyways face the viewer, and break neither."""
    return on_cylinder(segment.diameter, *_bare(seat_and_lead(design, segment)[0], design.grooves))


def _sleeve(owner: Design, part: Part, sleeve: Sleeve) -> Drawing:
    drawing = Drawing(owner, part)
    view, length = drawing.section(), sleeve.length
    low, high = sleeve.start_diameter, sleeve.end_diameter
    view.diameter("bore", sleeve.bore, 0, "left", fit="E9", datum="A")
    view.diameter("end_diameter", high, length, "right")
    if low != high:
        view.diameter("start_diameter", low, 0, "left")
        view.length("step", (0, low / 2), (length / 2, max(low, high) / 2), "top")
    view.length("length", (0, -low / 2), (length, -high / 2), "bottom", limits=stack_limits(length))
    for name, x, outside, way in (("start", 0, low, -1), ("end", length, high, 1)):
        view.runout(f"{name}_runout", runout_for(sleeve.bore), "A", on_face(x, sleeve.bore, outside, way))
    drawing.note("Both faces Ra 1.6.")
    return drawing

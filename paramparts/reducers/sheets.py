"""Sheets of the reducer: its assembly with what a housing needs, and each part's sheet from that part's own kind."""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import pairwise

from paramparts.drafting.assembly import assembly_drawing, drawing_number
from paramparts.drafting.engine.drawing import Drawing, drawn
from paramparts.drafting.engine.marks import rectangle
from paramparts.drafting.engine.view import View
from paramparts.gears.pair.sheets import backlash_limits
from paramparts.gears.wheel.data_table import data_table, mark_teeth
from paramparts.gears.wheel.sheets import gear_drawing
from paramparts.mechanics.formula import figure
from paramparts.modelling.aside import aside
from paramparts.modelling.model import Model
from paramparts.reducers.housing import mounting
from paramparts.reducers.housing.half_sheets import least_scale
from paramparts.reducers.housing.outside import elevation, from_the_end
from paramparts.reducers.housing.proportions import centres_tolerance
from paramparts.reducers.housing.sheets import housing_drawings
from paramparts.reducers.sizing import ReducerDesign
from paramparts.reducers.solids import ReducerModel, coupling_part_name
from paramparts.reducers.train.overlap import HOUSING_ERROR
from paramparts.registry import KINDS
from paramparts.shafts.features.sheets import step_lines
from paramparts.shafts.sheets import fitting_drawings, shaft_drawing
from paramparts.shafts.solids import fittings


def draw(model: Model) -> list[Drawing]:
    assert isinstance(model, ReducerModel)
    drawings = list(_housed(model)) if model.design.housing else [_assembly(model)]
    for index in range(len(model.design.shafts)):
        drawings += _shaft_drawings(model, index)
    for end, coupling in model.couplings.items():
        for drawing in map(drawn, KINDS[coupling.design.kind].module("sheets").draw(coupling)):
            name = coupling_part_name(end, drawing.name)
            if not drawing.part:
                idle = ("reference", "clear behind") if model.design.housing else ("reference",)
                notes = [note for note in drawing.notes if not any(word in note for word in idle)]
                drawings[0].notes += [f"{end.capitalize()} coupling: {note}" for note in notes]
            elif name in model.items:
                drawing.design, drawing.part, drawing.name = model.design, model.items[name], name
                drawings.append(drawing)
    return drawings


def _shaft_drawings(model: ReducerModel, index: int) -> Iterator[Drawing]:
    design = model.design
    shaft, name = design.shafts[index], design.axes[index].name
    drawing = shaft_drawing(shaft, model.items[f"{name}-shaft"], design, skip_integral=True)
    for label, wheel, seat in design.wheels_on(index):
        mate = drawing_number(model, _mate(design, index, label))
        if wheel.bore:
            yield gear_drawing(design, model.items[label.replace(" ", "-")], wheel, mate)
        else:
            data_table(drawing, wheel, mate)
            mark_teeth(
                drawing.views[0], wheel, seat.x - wheel.face_width / 2, seat.x + wheel.face_width / 2, datum="A-B"
            )
    yield drawing
    parts = {part.name: part for part in fittings(shaft, f"{name}-")}
    yield from fitting_drawings(shaft, parts, f"{name}-", design)


def _mate(design: ReducerDesign, index: int, label: str) -> str:
    """The name of the part whose teeth mesh with a wheel on this shaft."""
    other, place = (index - 1, -1) if label.startswith("gear") else (index + 1, 0)
    name, wheel, _ = design.wheels_on(other)[place]
    return name.replace(" ", "-") if wheel.bore else f"{design.axes[other].name}-shaft"


def _housed(model: ReducerModel) -> Iterator[Drawing]:
    """The assembly, cut on the joint and seen from outside; the mounting sheet; and the housing's own parts."""
    design, upright = model.design, model.upright()
    housing, opened = design.housing, copy(upright)
    assert housing
    opened.items = {name: part for name, part in upright.items.items() if not name.startswith(mounting.OUTSIDE)}
    with aside(lambda: from_the_end(upright, design)) as end_view:
        drawing, view = assembly_drawing(upright, axis=False, shown=opened)
        outside, end = elevation(upright, design), end_view()
    _conventional_lines(view, design)
    drawing.least_scale = least_scale(housing)
    first, last = (design.shafts[0].start, 0), (design.shafts[-1].end, design.axes[-1].y)
    view.length("overall_length", first, last, "top")
    for number, (driver, driven) in enumerate(pairwise(design.axes)):
        ends = (design.shafts[number].end, driver.y), (design.shafts[number + 1].end, driven.y)
        view.length(f"centres_{number + 1}", *ends, "right")
    mounting.add_outside(drawing, upright, housing, outside)
    mounting.assembly_notes(drawing, design)
    drawing.table("Gearing", _stage_rows(drawing, design))
    yield drawing
    yield mounting.mounting_drawing(upright, design, outside, end)
    yield from housing_drawings(model, design)


def _conventional_lines(view: View, design: ReducerDesign) -> None:
    """The shafts' axes and steps, and the wheels' pitch lines."""
    for index, (axis, shaft) in enumerate(zip(design.axes, design.shafts, strict=True)):
        view.centre_line((shaft.start, axis.y), (shaft.end, axis.y))
        step_lines(view, shaft, axis.y)
        for label, wheel, seat in design.wheels_on(index):
            towards_mate = label.startswith("gear") and (1 if design.axes[index - 1].y > axis.y else -1)
            for y in (axis.y + side * wheel.pitch_diameter / 2 for side in (1, -1) if side != towards_mate):
                view.centre_line((seat.x - wheel.face_width / 2, y), (seat.x + wheel.face_width / 2, y))


def _assembly(model: ReducerModel) -> Drawing:
    design = model.design
    drawing, view = assembly_drawing(model.upright(), axis=False)
    _conventional_lines(view, design)
    _mounting_sizes(view, design)
    _end_view(drawing, design)
    drawing.table("Housing bores", _bore_rows(drawing, design))
    drawing.table("Gearing", _stage_rows(drawing, design))
    first, last = design.axes[0], design.axes[-1]
    drawing.note(
        f"Input {figure(first.torque)} N·m at {first.speed:.5g} rpm, {first.rotation}; output {last.speed:.4g} rpm, "
        f"{last.rotation}. Both as seen from the input end."
    )
    drawing.note("The housing is not included. Its inside must clear the thin rectangles.")
    if design.spec.layout == "coaxial":
        drawing.note(
            f"A middle wall holds the inner bearings. Keep it {drawing.size(design.clearance)} from all that turns."
        )
    drawing.note("In the table of bores, y is up from the input's axis, and z is from the centre of its first bearing.")
    drawing.note("Fit keys, wheels, sleeves, bearings and circlips to each shaft first; split the housing on the axes.")
    drawing.note(
        f"The faces that locate two meshing shafts must keep their distance in z within ±{drawing.size(HOUSING_ERROR)}."
    )
    if any(stage.rating for stage in design.stages):
        drawing.note(f"The teeth are rated for oil of ISO VG {design.oil_viscosity:g}.")
    for note in _holding_notes(drawing, design):
        drawing.note(note)
    return drawing


def _holding_notes(drawing: Drawing, design: ReducerDesign) -> Iterator[str]:
    """How the user's housing is to hold each shaft's outer rings."""
    for axis, shaft in zip(design.axes, design.shafts, strict=True):
        title = f"{axis.name.capitalize()} shaft"
        if axis.least_end_play and axis.most_end_play:
            play = f"{drawing.size(axis.least_end_play)} to {drawing.size(axis.most_end_play)}"
            yield f"{title}: hold it between its two covers, and shim to an end play of {play}."
        else:
            held = next(support for support in shaft.supports if support.role == "locating")
            yield f"{title}: clamp the outer ring at z = {drawing.size(held.x)} both ways, and let the other slide."


def _mounting_sizes(view: View, design: ReducerDesign) -> None:
    """The centres of shafts and bearings, and the two free ends."""
    first, last, box = design.shafts[0], design.shafts[-1], design.envelope
    for bore in design.bearings:
        view.centre_line((bore.z, bore.y - bore.diameter / 2), (bore.z, bore.y + bore.diameter / 2))
    view.marks.append(rectangle((box.z_min, box.y_min, box.z_max, box.y_max), "THIN"))
    view.length("inside_width", (box.z_min, box.y_min), (box.z_max, box.y_min), "bottom", suffix=" min")
    # The lowest shaft's bearings stand in the outer planes in either layout.
    low = min(range(len(design.axes)), key=lambda index: design.axes[index].y)
    feet = [(bore.z, bore.y - bore.diameter / 2) for bore in design.bearings[2 * low : 2 * low + 2]]
    view.length("bearing_span", feet[0], feet[1], "bottom")
    y = design.axes[-1].y
    view.length("output_reach", feet[1], (last.end, y), "bottom")
    tops = [(bore.z, bore.y + bore.diameter / 2) for bore in design.bearings]
    view.length("input_reach", (first.start, 0), tops[0], "top")
    if design.spec.layout == "coaxial":
        view.length("input_bearings", tops[0], tops[1], "top")
        view.length("output_bearings", tops[4], tops[5], "top")
    view.length("overall_length", (first.start, 0), (last.end, y), "top")
    for name, shaft, axis in (("input", first, 0.0), ("output", last, y)):
        segment = shaft.segments[-1 if name == "output" else 0]
        if not getattr(design, f"{name}_coupling"):
            at = segment.end - segment.end_chamfer if name == "output" else segment.start + segment.start_chamfer
            view.diameter(
                f"{name}_end",
                segment.diameter,
                at,
                "right" if name == "output" else "left",
                axis=axis,
                suffix=f" {segment.fit}",
            )


def _end_view(drawing: Drawing, design: ReducerDesign) -> None:
    """Seen from the input end: tip and pitch circles, the nearer bearings' bores, and the wheels' room."""
    box = design.envelope
    view = drawing.add("left", [rectangle((box.x_min, box.y_min, box.x_max, box.y_max), "THIN")], axis=False)
    view.centre_line((0, box.y_min), (0, box.y_max))
    for index, axis in enumerate(design.axes):
        for _, wheel, _ in design.wheels_on(index):
            view.circle(wheel.tip_diameter, "OUTLINE", (0, axis.y))
            view.circle(wheel.pitch_diameter, "CENTRE", (0, axis.y))
        view.circle(design.bearings[2 * index].diameter, "THIN", (0, axis.y))
    levels = sorted({axis.y for axis in design.axes}, reverse=True)
    for y in levels:
        view.centre_line((box.x_min, y), (box.x_max, y))
    for number, (upper, lower) in enumerate(pairwise(levels), 1):
        limit = centres_tolerance(upper - lower, bool(design.housing))
        view.length(f"centres_{number}", (box.x_max, upper), (box.x_max, lower), "right", limits=(limit, -limit))
    view.length("inside_top", (box.x_max, box.y_max), (box.x_max, 0), "right", suffix=" min")
    view.length("inside_height", (box.x_max, box.y_max), (box.x_max, box.y_min), "right", suffix=" min")
    view.length("inside_depth", (box.x_min, box.y_min), (box.x_max, box.y_min), "bottom", suffix=" min")


def _bore_rows(drawing: Drawing, design: ReducerDesign) -> Sequence[Sequence[str]]:
    size = drawing.size
    return [("Shaft", "Bearing", "y", "z", "Bore Ø", "Width", "Shoulder Ø max", "Load, kN")] + [
        (
            *(bore.shaft, bore.designation or "", size(bore.y), size(bore.z)),
            *(drawing.units.toleranced(bore.diameter, bore.fit), size(bore.width), size(bore.shoulder)),
            f"{bore.load / 1000:.3g}",
        )
        for bore in design.bearings
    ]


def _stage_rows(drawing: Drawing, design: ReducerDesign) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = [("Stage", "Module", "Teeth", "Ratio", "Backlash on the pitch circle")]
    for number, stage in enumerate(design.stages, 1):
        teeth = f"{stage.pinion_teeth} and {stage.gear_teeth}"
        limits = backlash_limits(stage, centres_tolerance(stage.centre_distance, bool(design.housing)))
        backlash = " to ".join(map(drawing.size, limits))
        rows.append((str(number), f"{stage.module:g} mm", teeth, f"{stage.ratio:.4g}", backlash))
    return rows + [("all", "", "", f"{design.ratio:.5g}", "")] * (design.stage_count > 1)

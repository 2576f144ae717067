"""The housed reducer from outside: the mounting sheet, and the view that the assembly sheet shares with it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import cadquery as cq

from paramparts.drafting.engine.drawing import Drawing
from paramparts.drafting.engine.marks import Mark
from paramparts.drafting.engine.view import Callout, Target, View, on_cylinder
from paramparts.mechanics.formula import figure
from paramparts.modelling.model import Model
from paramparts.modelling.operations import rough_box
from paramparts.reducers.housing.design import HousingDesign
from paramparts.reducers.housing.half_sheets import height_limits
from paramparts.reducers.housing.outside import standing
from paramparts.standards.housing import PLUG_HEAD

if TYPE_CHECKING:
    from paramparts.reducers.sizing import ReducerDesign

OUTSIDE = "housing-cover", "inspection-cover", "breather", "sight-glass", "plug", "screw"  # what the section leaves out


def _elevation_view(drawing: Drawing, housing: HousingDesign, marks: Sequence[Mark]) -> View:
    view = drawing.add("side", marks, axis=False)
    view.centre_line((housing.flange_start, 0), (housing.flange_end, 0))
    for boss in housing.bosses:
        view.centre_line((boss.along, -boss.diameter / 2), (boss.along, boss.diameter / 2))
    level = housing.oil_level - housing.shaft_height
    view.centre_line((housing.cavity.end, level), (housing.plug_face + PLUG_HEAD, level))
    return view


def add_outside(drawing: Drawing, model: Model, housing: HousingDesign, marks: Sequence[Mark]) -> None:
    """Give the assembly sheet the elevation, with a balloon for each part that has none in the section."""
    view = _elevation_view(drawing, housing, marks)
    view.title = "Seen on the input's side"
    done, cavity = {callout.name for callout in drawing.views[0].callouts}, housing.cavity
    walls = {"housing-base": -0.8 * housing.floor, "housing-cover": (housing.flange_thickness + cavity.height) / 3}
    targets: dict[str, list[Target]] = {name: [Target(cavity.end - 4, y)] for name, y in walls.items()}
    for part, at in standing(model, housing):
        inside = {"screw": (0, 0, -2), "inspection": (0.3 * rough_box(part.solid).xlen, 0, 2)}
        x, y, z = (at * cq.Location(cq.Vector(*inside.get(part.name.split("-")[0], (0, 0, 6))))).toTuple()[0]
        if x < 1e-6 and part.name.startswith(OUTSIDE) and part.name not in walls:
            targets.setdefault(part.name, []).append(Target(z, y))
    for item, part in enumerate(model.listed, 1):
        if part.name not in done and part.name in targets:
            view.callouts.append(Callout(part.name, "balloon", (str(item),), targets[part.name]))


def assembly_notes(drawing: Drawing, design: "ReducerDesign") -> None:
    housing, size = design.housing, drawing.size
    assert housing
    plays = (f"{axis.name} {size(axis.least_end_play or 0)} to {size(axis.most_end_play or 0)}" for axis in design.axes)
    torques = dict.fromkeys(
        f"M{one.diameter:g} class {one.grade} to {one.torque:g} N·m"
        for one in sorted(housing.tightening[:-1], key=lambda one: one.diameter)
    )
    drawing.note("The section is on the joint, with the cover lifted off.")
    drawing.note(
        "Fit keys, wheels, sleeves and bearings to each shaft, hard against their shoulders, and lay the shafts in the "
        "base. Press a bearing on by its inner ring, or warm it to 110 °C at most."
    )
    drawing.note(
        "Close the joint and all covers with liquid sealant and no gasket. Drive in the dowels before tightening, and "
        "seal the screws' threads."
    )
    drawing.note(f"Tighten {'; '.join(torques)}.")
    drawing.note(
        f"Shim behind both bearings of each shaft, to centre the teeth and to leave an end play: {'; '.join(plays)}."
    )
    drawing.note("Check the backlash, and with marking blue that the teeth bear on the middle of their faces.")
    drawing.note(
        "Press the seals in flush, lips inwards and greased. Cover the keyways while the seals pass over them."
    )
    drawing.note(
        f"To lift the cover, take off the bearing covers, and turn two "
        f"M{housing.flange_bolt_diameter:g} screws into its jacking holes."
    )
    if design.input_coupling or design.output_coupling:
        drawing.note("The housing is close behind a coupling: put in its bolts or pins before its halves meet.")
    drawing.note(f"Fill with {housing.oil_volume:g} L of {_oil(design)}, to the middle of the sight glass at rest.")


def mounting_drawing(model: Model, design: "ReducerDesign", marks: Sequence[Mark], end: Sequence[Mark]) -> Drawing:
    """What the builder of the machine needs: `marks` are those of the `elevation`, and `end` `from_the_end`."""
    drawing, housing = Drawing(design), design.housing
    assert housing
    drawing.name, drawing.material = "mounting", "see the assembly"
    drawing.small = True
    drawing.mass = sum(part.mass * part.quantity for part in model.listed)
    feet, ground, output = housing.feet, -housing.shaft_height, housing.bosses[-1].along
    view = _elevation_view(drawing, housing, marks)
    for along in feet.holes:
        view.centre_line((along, ground), (along, ground + housing.foot_thickness))
    for number, (first, second) in enumerate(pairwise(feet.holes), 1):
        view.length(f"holes_{number}", (first, ground), (second, ground), "bottom")
    view.length("output_to_hole", (output, 0), (feet.holes[-1], ground), "bottom")
    view.length("feet_length", (feet.start, ground), (feet.end, ground), "bottom")
    view.length("centre_distance", (0, 0), (output, 0), "top")
    view.length("flange_start", (housing.flange_start, 0), (0, 0), "top")
    view.length("length", (housing.flange_start, 0), (housing.flange_end, 0), "top")
    if (plugs := housing.plug_face + PLUG_HEAD) > housing.flange_end:
        view.length("plugs", (output, 0), (plugs, ground + housing.oil_level), "top")
    view.length("shaft_height", (feet.start, ground), (housing.flange_start, 0), "left", limits=height_limits(housing))
    view.length("foot", (feet.start, ground), (feet.start + 2, ground + housing.foot_thickness), "left")
    highest = max((point for mark in marks for point in getattr(mark, "points", ())), key=lambda point: point[1])
    hatch = housing.hatchway
    top = hatch.breather, hatch.height + hatch.plate_thickness + 9 + housing.plug_diameter
    lug = max(housing.lugs, key=lambda lug: lug.height)
    view.length("height", (feet.start, ground), top, "left")
    if highest[1] > top[1] + 0.5:
        view.length("lug_height", (feet.end, ground), (lug.along, lug.height), "right")
    for name, height in (("Oil level", housing.oil_level), ("Drain", housing.drain_height)):
        view.note(name, name, [Target(housing.plug_face + PLUG_HEAD, ground + height, 0)])
    _end_view(drawing, design, end)
    drawing.table("Duty and oil", _data(drawing, design))
    _mounting_notes(drawing, design)
    return drawing


def _end_view(drawing: Drawing, design: "ReducerDesign", marks: Sequence[Mark]) -> None:
    """From the input's end, where the output's free end is on the left."""
    housing = design.housing
    assert housing
    view = drawing.add("left", marks, axis=False)
    feet, ground = housing.feet, -housing.shaft_height
    first, last, middle = design.shafts[0], design.shafts[-1], housing.middle
    view.centre_line((middle - last.end, 0), (middle - first.start, 0))
    view.centre_line((0, ground), (0, housing.hatchway.height))
    for x in (-feet.hole_spacing / 2, feet.hole_spacing / 2):
        view.centre_line((x, ground), (x, ground + housing.foot_thickness))
    view.length("hole_spacing", (-feet.hole_spacing / 2, ground), (feet.hole_spacing / 2, ground), "bottom")
    view.length("feet_width", (-feet.width / 2, ground), (feet.width / 2, ground), "bottom")
    holes = [Target(way * feet.hole_spacing / 2, ground + housing.foot_thickness, 90) for way in (1, -1)]
    view.note("foot_holes", f"{2 * len(feet.holes)} × Ø{drawing.size(feet.hole_diameter)}", holes)
    for name, shaft, way in (("input", first, 1), ("output", last, -1)):
        segment = shaft.segments[0 if way > 0 else -1]
        tip, shoulder = middle - segment.face(-way), middle - segment.face(way)
        radius, inner = segment.diameter / 2, tip - way * segment.chamfer(-way)
        view.length(f"{name}_length", (shoulder, radius), (tip, radius - segment.chamfer(-way)), "top")
        view.length(f"{name}_reach", (0, housing.hatchway.height), (tip, radius - segment.chamfer(-way)), "top")
        view.diameter(f"{name}_end", segment.diameter, inner, "right" if way > 0 else "left", fit=segment.fit or "")
        view.note(name, name.capitalize(), on_cylinder(segment.diameter, shoulder, inner, sides=(-1,)))


def _shaft_end(drawing: Drawing, design: "ReducerDesign", index: int) -> str:
    """What fits an end, and the side load that it was sized for."""
    shaft, pins = design.shafts[index], design.spec.shaft(index)
    said = []
    if key := shaft.loads[-1].key:
        sizes = "×".join(drawing.size(size) for size in (key.width, key.height, key.length))
        said.append(f"{'2 keys' if key.count > 1 else 'key'} {sizes}")
    holes = (hole.size for hole in shaft.centre_holes if hole.side == (1 if index else -1))
    said += [f"tapped M{hole.thread:g}, {drawing.size(hole.thread_depth or 0)} deep" for hole in holes if hole.thread]
    if not pins.overhung_load:
        return "; ".join([*said, "not rated for a side load"])
    drawing.note("A side load acts at the middle of its end; its angle runs clockwise from down, on the input's side.")
    return "; ".join([*said, f"side load {pins.overhung_load / 1000:.3g} kN at {pins.overhung_angle:g}°"])


def _oil(design: "ReducerDesign") -> str:
    return f"mineral gear oil CLP, ISO VG {design.oil_viscosity:g}"


def _data(drawing: Drawing, design: "ReducerDesign") -> list[tuple[str, str]]:
    housing, pins, (first, *_, last) = design.housing, design.spec.housing, design.axes
    assert housing and pins
    cooling = {
        "natural": "still air",
        "fan": "a fan's draught",
        "cooler": f"an oil cooler of {housing.cooler_power or 0:g} kW",
    }
    return [
        ("Input", f"{design.input_power:.4g} kW at {first.speed:.5g} rpm, {first.rotation}"),
        ("Output", f"{figure(last.torque * housing.efficiency)} N·m at {last.speed:.4g} rpm, {last.rotation}"),
        ("Input end", _shaft_end(drawing, design, 0)),
        ("Output end", _shaft_end(drawing, design, design.stage_count)),
        ("Ratio", f"{design.ratio:.5g}"),
        ("Service factor", f"{design.service_factor:g}"),
        ("Efficiency", f"about {housing.efficiency:.1%}"),
        ("Oil", f"{housing.oil_volume:g} L of {_oil(design)}; level {drawing.size(housing.oil_level)} above the feet"),
        (
            "Sump",
            f"about {housing.sump_temperature:.0f} °C at {pins.ambient_temperature:g} °C, "
            f"with {cooling[housing.cooling]}",
        ),
    ]


def _mounting_notes(drawing: Drawing, design: "ReducerDesign") -> None:
    housing = design.housing
    assert housing
    bolt = housing.tightening[-1]
    drawing.note("Both senses of rotation are as seen on the input's side. The mass is without oil.")
    drawing.note(
        f"Mount level, on a base that is flat within {drawing.size(0.1)}, with {2 * len(housing.feet.holes)} bolts "
        f"M{bolt.diameter:g} class {bolt.grade} at {bolt.torque:g} N·m."
    )
    drawing.note("Fill through the breather's hole on the inspection cover, to the middle of the sight glass at rest.")
    drawing.note("Lift by both lugs, with the slings within 45° of upright, and with nothing else attached.")
    if design.input_coupling or design.output_coupling:
        drawing.note("Couplings are not drawn here, but are in the mass.")
    if housing.oil_flow:
        drawing.note(
            f"Pump {housing.oil_flow:g} L/min from the drain{', through the cooler,' * (housing.cooling == 'cooler')} "
            f"to the plugged inlet on the inspection cover, both {housing.plug.name}"
            + (", and spray it into the fast teeth." if "spray" in housing.mesh_supply else ".")
        )

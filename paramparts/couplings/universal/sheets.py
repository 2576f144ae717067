"""Sheets of the universal joint."""

import cmath
import math
from dataclasses import replace

from paramparts.couplings.shared.flanged_hubs.sheets import collared_bush_drawing, dimension_hub
from paramparts.couplings.shared.sheets import coupling_key_drawings, dimension_seat, hub_drawing, hub_end, shaft_seats
from paramparts.couplings.shared.solids import Bore, key_start, stub_end
from paramparts.couplings.universal.sizing import UniversalJointDesign
from paramparts.couplings.universal.solids import Fork, bores, cross_block, forks, posed
from paramparts.drafting.assembly import assembly_drawing, section_view
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.marks import Hatch
from paramparts.drafting.engine.view import Target, View, on_chamfer, on_circle, on_cylinder, on_fillet
from paramparts.elements.bores.solids import Mount
from paramparts.modelling.model import Model, Part
from paramparts.standards.fits import deviations, runout_for
from paramparts.standards.series import round_up

_LEAD_IN = 0.3  # mm; starts a bush in its eye, and clears the corner under its collar


def draw(model: Model) -> list[Draft]:
    design, parts = model.design, model.items
    assert isinstance(design, UniversalJointDesign)
    return [
        lambda: _assembly(model, design),
        *(_fork(model, design, fork) for fork in forks(design)),
        _cross(design, parts["cross"]),
        _main_pin(design, parts["main-pin"]),
        _pin(design, parts["pin"]),
        *(_bush(design, parts[fork.bush_name]) for fork in forks(design)),
        *coupling_key_drawings(model),
    ]


def _fork(model: Model, design: UniversalJointDesign, fork: Fork) -> Drawing:
    drawing = hub_drawing(design, model.items[fork.name])
    bore, hub, fillet, nose = fork.seat.diameter, design.hub_diameter, design.fillet_radius, design.ear_width / 2
    outer, throat, back = design.fork_width / 2, -design.throat_depth, -design.throat_depth - fork.length
    inner, heel = outer - design.ear_thickness, throat - design.bridge_thickness

    view = drawing.section()
    view.centre_line((0, -outer), (0, outer))
    dimension_hub(view, fork.seat, Bore(back, throat), hub, design.chamfer, 2)
    view.length("inside_width", (nose, -inner), (nose, inner), "right", fit="H9")
    view.length("fork_width", (nose, -outer), (nose, outer), "right", fit="h11")
    view.length("throat_depth", (throat, inner - fillet), (0, outer), "top", limits=(0.2, -0.2))
    view.length("bridge_thickness", (heel, fillet - outer), (throat, fillet - inner), "bottom")
    view.length("hub_length", (back, design.chamfer - hub / 2), (throat, fillet - inner), "bottom")
    view.fillet("fillet_radius", fillet, on_fillet(throat, 2 * inner, fillet, 1, bore=True), 4)

    top = drawing.view("top")
    top.centre_line((0, -nose), (0, nose))
    top.length("ear_width", (0, -nose), (0, nose), "right")
    top.note("eyes", f"2 × Ø{drawing.units.toleranced(fork.bush, 'H7')}\nbored in line, Ra 1.6", on_circle(fork.bush))
    top.note("nose_radius", f"(R{drawing.size(nose)})", [target for target in on_circle(2 * nose) if target.x > 0])
    dimension_seat(drawing, (view, hub_end(drawing, model, "left")), fork.seat, Mount(back, throat))
    top.frame("eye_position", "position", 2 * runout_for(bore), "A", of="eyes", zone="Ø")
    view.frame("ear_symmetry", "symmetry", 2 * runout_for(bore), "A", of="inside_width")
    view.frame("outer_symmetry", "symmetry", 2 * runout_for(bore), "A", of="fork_width")
    drawing.note(f"Chamfer the eyes {drawing.units.chamfer(_LEAD_IN)} on the inner faces.")
    drawing.note(f"Blend the hub into the bridge, R{drawing.size(fillet / 2)} to R{drawing.size(fillet)}.")
    return drawing


def _cross(design: UniversalJointDesign, part: Part) -> Drawing:
    drawing = Drawing(design, part)
    half, face, pin, main = (
        design.cross_width / 2,
        design.cross_thickness / 2,
        design.pin_diameter,
        design.main_pin_diameter,
    )
    view, side = drawing.section("right"), drawing.view("side", cross_block(design, main_bore=False))
    view.length("pin_bore", (-half, -pin / 2), (-half, pin / 2), "left", fit="H7", prefix="Ø")
    view.length("width", (-face, -half), (-face, half), "left", fit="d9", datum="B")
    view.length("main_pin_bore", (-main / 2, half), (main / 2, half), "top", fit="H7", prefix="Ø", datum="A")
    view.length("main_width", (-half, -face), (half, -face), "bottom", fit="d9")
    view.chamfer("corners", half - face, on_chamfer(half, 2 * half, half - face, 1), 4)
    side.centre_line((0, -half), (0, half))
    side.length("thickness", (-face, -half), (face, -half), "bottom")
    view.frame("pin_bore_position", "position", 2 * runout_for(main), "A|B", of="pin_bore", zone="Ø")
    view.frame("width_perpendicularity", "perpendicularity", 2 * runout_for(main), "A", of="width")
    view.frame("main_width_symmetry", "symmetry", 2 * runout_for(main), "A", of="main_width")
    drawing.note("Both bores, and the four faces round them, Ra 1.6.")
    return drawing


def _hole_play(design: UniversalJointDesign) -> float:
    """The least oversize of the main pin's hole that passes the other pin wherever the tolerances put the two."""
    main, pin = design.main_pin_diameter, design.pin_diameter
    loose = sum(deviations(size, "H7")[0] - deviations(size, "m6")[1] for size in (main, pin))
    return round_up(deviations(pin, "m6")[0] + loose + 4 * runout_for(main), 0.02)


def _main_pin(design: UniversalJointDesign, part: Part) -> Drawing:
    drawing = Drawing(design, part)
    main, pin, end, chamfer = design.main_pin_diameter, design.pin_diameter, design.fork_width / 2, design.pin_chamfer
    view, corner = drawing.view("top"), main / 2 - chamfer
    view.centre_line((0, -main / 2), (0, main / 2))
    view.diameter("diameter", main, end - chamfer, "right", fit="m6", datum="A")
    view.length("hole_position", (-end, -corner), (0, -main / 2), "bottom", limits=(0.1, -0.1))
    view.length("length", (-end, -corner), (end, -corner), "bottom")
    play = _hole_play(design)
    view.note("hole", f"Ø{drawing.units.toleranced(pin, limits=(play + 0.06, play))} through", on_circle(pin))
    view.frame("hole_position_frame", "position", 2 * runout_for(main), "A", of="hole", zone="Ø")
    view.chamfer("chamfer", chamfer, on_chamfer(-end, main, chamfer, -1), 2)
    view.roughness("roughness", 0.8, on_cylinder(main, -end, -pin / 2))
    return drawing


def _pin(design: UniversalJointDesign, part: Part) -> Drawing:
    drawing = Drawing(design, part)
    ring, pin, chamfer = design.circlip, design.pin_diameter, design.pin_chamfer
    flank, end, corner = design.fork_width / 2, design.pin_length / 2, ring.shaft / 2 - chamfer
    view = drawing.view("side")
    view.diameter("diameter", pin, (-flank / 2, flank / 2), fit="m6")
    floor, beyond = ring.groove_diameter / 2, flank + ring.groove_width
    detail = drawing.detail(view, ((flank + beyond) / 2, floor), 2.5 * ring.groove_width)
    groove = drawing.units.toleranced(2 * floor, limits=(0.0, -ring.groove_tolerance))
    detail.note("groove_diameter", f"2× Ø{groove}", on_cylinder(2 * floor, flank, beyond, sides=(1,))[:1])
    detail.length("groove_width", (flank, pin / 2), (beyond, ring.shaft / 2), "top", fit="H13", prefix="2× ")
    if ring.shaft != pin:
        view.diameter("end_diameter", ring.shaft, chamfer - end, "left", fit="h11", prefix="2× Ø")
    view.length("end_length", (-end, corner), (-flank, pin / 2), "top", limits=(0.2, 0.0), prefix="2× ")
    view.length("between_grooves", (-flank, -pin / 2), (flank, -pin / 2), "bottom", limits=(0.3, 0.1))
    view.length("length", (-end, -corner), (end, -corner), "bottom", prefix="(", suffix=")")
    view.chamfer("chamfer", chamfer, on_chamfer(-end, ring.shaft, chamfer, -1), 2)
    view.roughness("roughness", 0.8, on_cylinder(pin, -flank, 0))
    drawing.note("Grooves for circlips to DIN 471; keep their outer edges sharp.")
    return drawing


def _bush(design: UniversalJointDesign, part: Part) -> Drawing:
    drawing = collared_bush_drawing(design, part, "E8", "r6", 0.8)
    drawing.note(f"Leave {drawing.size(0.2)} in the bore. Its limits hold after it is pressed in and reamed.")
    drawing.note(f"Chamfer the plain end {drawing.units.chamfer(_LEAD_IN)} outside.")
    drawing.note(f"The collar's outer face Ra 0.8; the corner under it R{drawing.size(0.2)} max.")
    return drawing


def _assembly(model: Model, design: UniversalJointDesign) -> Drawing:
    """Two sections: at the working angle along the main pin, and straight along the other pin.

    The curves in which the bores of cross and main pin meet coincide, and hidden-line removal takes seconds over
    them. Neither section shows them, so each is taken with one of the two left out.
    """
    cross = replace(model.items["cross"], drawn=cross_block(design, pin_bore=False))
    shown = model.items | {"cross": cross, "pin": replace(model.items["pin"], section="hatched")}
    drawing, view = assembly_drawing(Model(design, shown.values()), axis=False)
    drawing.least_scale = 8 / design.pin_diameter
    (driving, driven), (first, second), outer = bores(design), design.seats, design.fork_width / 2
    lean, far = cmath.rect(1, math.radians(design.angle)), stub_end(second, driven)
    view.centre_line((stub_end(first, driving), 0), (far, 0))
    view.centre_line((0, -outer), (0, outer))
    view.length("fork_width", (0, -outer), (0, outer), "left")
    if design.angle:
        view.centre_line((0, 0), ((far * lean).real, (far * lean).imag))
        edges = {side: lean * complex((driven.back + far) / 2, side * second.diameter / 2) for side in (1, -1)}
        targets = [Target(at.real, at.imag, design.angle + 90 * side) for side, at in edges.items()]
        view.note("angle", f"Shaft at {design.angle:.4g}°", targets)

    parts = (part for part in posed(model, 0.0).items.values() if part.name != "main-pin")
    straight = section_view(drawing, Model(design, parts), "top")
    straight.marks.append(_main_pin_cut(design))
    straight.title = "Straight, turned 90°"
    tip, hub = design.pin_length / 2, design.chamfer - design.hub_diameter / 2
    straight.centre_line((0, -tip), (0, tip))
    shaft_seats(drawing, straight, (driving, driven))
    straight.length("throat_depth", (driving.end, 0), (0, -tip), "bottom")
    straight.length("shaft_gap", (driving.end, 0), (driven.end, 0), "bottom")
    straight.length("overall_length", (driving.back, hub), (driven.back, hub), "bottom")
    _move_balloons(design, view, straight)
    sweep = drawing.size(design.outside_diameter)
    drawing.note(f"Straight, the joint sweeps Ø{sweep}. Do not bend it past {design.max_angle:.4g}°.")
    drawing.note("The shafts' axes must meet at the centre of the cross.")
    drawing.note("Press the bushes in from inside the forks, ream each pair in line, and grease them.")
    drawing.note("With the cross in the driving fork, press in the main pin until its hole meets the cross's bore.")
    drawing.note("Add the driven fork, press in the pin, and fit the circlips.")
    return drawing


def _main_pin_cut(design: UniversalJointDesign) -> Hatch:
    """The two segments in which the straight section cuts the main pin, one on each side of its hole."""
    radius, reach = design.main_pin_diameter / 2, math.acos(design.pin_diameter / design.main_pin_diameter)
    arc = [cmath.rect(radius, reach * step / 12) for step in range(-12, 13)]
    return Hatch(tuple(tuple((side * at.real, at.imag) for at in arc) for side in (1, -1)), 135.0, 1.3)


def _move_balloons(design: UniversalJointDesign, bent: View, straight: View) -> None:
    """Balloon on the straight section the parts that the bent one misses, in place of their dashed envelopes."""
    seat, outer = design.seats[1], design.fork_width / 2
    bush, ring = (design.pin_diameter + design.bush_diameter) / 4, design.circlip
    clip = (design.pin_diameter + ring.outside) / 4
    targets = {
        "bush": [Target(x * bush, y * (outer - design.ear_thickness / 2)) for x in (1, -1) for y in (1, -1)],
        "circlip": [Target(x * clip, y * (outer + ring.thickness / 2)) for x in (1, -1) for y in (1, -1)],
    }
    if seat.key:
        targets["driven-key"] = [Target(key_start(seat, bores(design)[1]) - seat.key.length / 2, seat.diameter / 2)]
    bent.marks[:] = [mark for mark in bent.marks if getattr(mark, "layer", "") != "HIDDEN"]
    straight.callouts += [replace(item, targets=targets[item.name]) for item in bent.callouts if item.name in targets]
    bent.callouts[:] = [item for item in bent.callouts if item.name not in targets]

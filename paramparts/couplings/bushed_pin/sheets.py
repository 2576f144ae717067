"""Sheets of the bushed-pin coupling."""

import math

from paramparts.couplings.bushed_pin.sizing import BushedPinCouplingDesign
from paramparts.couplings.bushed_pin.solids import Half, bores, halves
from paramparts.couplings.shared.alignment import alignment_note
from paramparts.couplings.shared.flanged_hubs.sheets import collared_bush_drawing, dimension_hub
from paramparts.couplings.shared.sheets import (
    bolt_axes,
    coupling_key_drawings,
    dimension_seat,
    hub_drawing,
    hub_end,
    outside_view,
    seating_torque,
    shaft_seats,
    tightening_note,
)
from paramparts.couplings.shared.solids import Bore
from paramparts.drafting.assembly import assembly_drawing
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.view import Side, on_chamfer, on_cylinder, on_face, on_fillet
from paramparts.elements.bolts.sheets import external_thread, hole_circle
from paramparts.elements.bores.solids import Mount
from paramparts.modelling.model import Model, Part
from paramparts.standards.fits import runout_for
from paramparts.standards.series import INCH


def draw(model: Model) -> list[Draft]:
    design = model.design
    assert isinstance(design, BushedPinCouplingDesign)
    return [
        lambda: _assembly(model, design),
        *(_half(design, model, half) for half in halves(design)),
        _pin(design, model.items["pin"]),
        collared_bush_drawing(design, model.items["sleeve"], "H8", "h9", 1.6),
        _bush(design, model.items["bush"]),
        *coupling_key_drawings(model),
    ]


def _half(design: BushedPinCouplingDesign, model: Model, half: Half) -> Drawing:
    drawing = hub_drawing(design, model.items[half.name])
    bore, way, chamfer, fillet = half.seat.diameter, half.way, design.chamfer, design.fillet_radius
    hub, flange, circle, outside = (
        design.hub_diameter,
        design.flange_diameter,
        design.bolt_circle,
        design.outside_diameter,
    )
    web, rim, back, edge = (
        way * half.thickness,
        way * (half.rim_width or 0),
        way * half.length,
        outside / 2 - chamfer,
    )
    behind: Side = "left" if way < 0 else "right"

    view = drawing.section()
    bolt_axes(view, circle, design.pin_count, 0, web)
    dimension_hub(view, half.seat, Bore(back, 0, half.angle), hub, chamfer, 5)
    view.diameter("outside_diameter", outside, way * chamfer, "right" if way < 0 else "left")
    view.length("length", (0, -edge), (back, chamfer - hub / 2), "bottom")
    view.length("flange_thickness", (0, edge), (web, flange / 2 - (fillet if rim else chamfer)), "top")
    if rim:
        view.diameter("flange_diameter", flange, rim, behind)
        view.length("rim_width", (0, edge), (rim, edge), "top")
    view.fillet("fillet_radius", fillet, on_fillet(web, hub, fillet, way), 2 if rim else 1)
    face = on_face(0, circle + half.hole, 2 * edge, -way) + on_face(0, hub, circle - half.hole, -way)
    view.runout("face_runout", 2 * runout_for(bore), "A", face)

    end = hub_end(drawing, model, "left" if way < 0 else "right")
    dimension_seat(drawing, (view, end), half.seat, Mount(back, 0, half.angle))
    hole_circle(
        end, "pin", circle, design.pin_count, half.hole, drawing.units.toleranced(half.hole, "H7" if way < 0 else "H11")
    )
    if half.seat.key:
        drawing.note(
            "One hole is in line with the keyway." if way < 0 else "One hole is at 90° to the keyway, as drawn."
        )
    end.frame("pin_position", "position", 0.2, "A", of="pin_holes", zone="Ø")  # so that the pins share the load
    if way < 0:
        drawing.note(f"Chamfer the holes {drawing.units.chamfer(_shoulder_radius(design))} at the face.")
    return drawing


def _shoulder_radius(design: BushedPinCouplingDesign) -> float:
    """The fillet that a pin's neck may have; it leaves most of the shoulder to seat on."""
    radius, step = min(1.0, round((design.pin_body_diameter - design.pin_diameter) / 8, 2)), 0.01 * INCH
    return max(1, radius // step) * step if design.spec.drawing_units == "inch" else radius


def _pin(design: BushedPinCouplingDesign, part: Part) -> Drawing:
    drawing = Drawing(design, part)
    neck, body, head, flats = (
        design.pin_diameter,
        design.pin_body_diameter,
        design.pin_head_diameter,
        design.pin_head_flats,
    )
    tip, plain, under = -design.pin_neck_length, -design.flange_thickness, design.gap + design.bush_length
    top, nose = under + design.pin_head_height, neck / 2 - design.pin_chamfer
    side, end = drawing.view("side"), drawing.view("left")
    side.line([(plain, -neck / 2), (plain, neck / 2)], "OUTLINE")
    external_thread(side, "thread", design.thread, plain, tip)
    side.chamfer("chamfer", design.pin_chamfer, on_chamfer(tip, neck, design.pin_chamfer, -1))
    side.diameter("neck_diameter", neck, (plain, 0), fit="h6", datum="A")
    side.diameter("body_diameter", body, (0, under), fit="f7")
    side.frame("body_coaxiality", "coaxiality", 0.05, "A", of="body_diameter", zone="Ø")
    side.length("thread_length", (tip, nose), (plain, neck / 2), "top")
    side.length("neck_length", (tip, -nose), (0, -body / 2), "bottom")
    side.length("body_length", (0, -body / 2), (under, -head / 2), "bottom", limits=(0.2, 0.0))
    side.length("length", (tip, -nose), (top, -head / 2), "bottom")
    side.roughness("body_roughness", 1.6, on_cylinder(body, 0, under))
    side.roughness("neck_roughness", 1.6, on_cylinder(neck, plain, 0))
    end.diameter("head_diameter", head, 0, "right")
    corner = -math.sqrt(head**2 - flats**2) / 2
    end.length("head_flats", (-flats / 2, corner), (flats / 2, corner), "bottom", fit="h13")
    radius = _shoulder_radius(design)
    drawing.note(
        f"Blend the neck into the shoulder R{drawing.size(radius / 2)}-{drawing.size(radius)}, with no undercut."
    )
    drawing.note(f"Corner under the head R{drawing.size(0.2)} max.")
    return drawing


def _bush(design: BushedPinCouplingDesign, part: Part) -> Drawing:
    drawing = Drawing(design, part)
    start, end, radius = design.gap, design.gap + design.bush_length, design.bush_diameter / 2
    view = drawing.section()
    view.diameter("bore", design.sleeve_diameter, start, "left", limits=(-0.1, -0.4))
    view.diameter("outside_diameter", 2 * radius, end, "right", limits=(-0.2, -0.6))
    view.length("length", (start, -radius), (end, -radius), "bottom", limits=(0.0, -0.5))
    drawing.note("Oil-resistant rubber (NBR), 75 to 85 Shore A. It grips the sleeve and slides in the flange.")
    drawing.note("The general roughness does not apply.")
    return drawing


def _assembly(model: Model, design: BushedPinCouplingDesign) -> Drawing:
    drawing, view = assembly_drawing(model)
    radius, circle, gap = design.outside_diameter / 2, design.bolt_circle, design.gap
    edge, heads = radius - design.chamfer, design.bush_length + design.pin_head_height
    heel = design.chamfer - design.hub_diameter / 2
    left = max((design.hub_length, heel), (design.rim_width or 0, -edge), (design.pin_neck_length, circle / 2))
    right = max((design.driven_hub_length, heel), (design.driven_rim_width or 0, -edge), (heads, circle / 2))
    view.length("gap", (0, -edge), (gap, -edge), "bottom")
    view.length("overall_length", (-left[0], left[1]), (gap + right[0], right[1]), "bottom")
    widest = gap + (design.driven_rim_width or design.bush_length) - design.chamfer
    view.diameter("outside_diameter", 2 * radius, widest, "right")
    shaft_seats(drawing, view, bores(design))
    bolt_axes(view, circle, design.pin_count, -design.pin_neck_length, gap + heads)
    end = outside_view(drawing, model)
    end.circle(circle)
    end.diameter("bolt_circle", circle, 0, "bottom")
    alignment_note(drawing, design.spec.speed, rigid=False)
    drawing.note("Push each bush on its sleeve and the sleeve on its pin; enter the pins through the driven half.")
    drawing.note(
        f"Leave {drawing.size(heads + gap + design.pin_neck_length)} clear behind the driven flange to draw a pin."
    )
    tightening_note(drawing, seating_torque(design.thread, model.items["pin"].material, 0.3), locked=True)
    if design.key and design.driven_key:
        drawing.note("The keyways stand 90° apart.")
    return drawing

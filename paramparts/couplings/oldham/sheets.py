"""Sheets of the Oldham coupling."""

import math

from paramparts.couplings.oldham.sizing import OldhamCouplingDesign
from paramparts.couplings.oldham.solids import bores, hub_angle, hubs_by_name
from paramparts.couplings.shared.alignment import alignment
from paramparts.couplings.shared.flanged_hubs.sheets import dimension_hub
from paramparts.couplings.shared.hub_fixing import ShaftSeat
from paramparts.couplings.shared.sheets import (
    coupling_key_drawings,
    dimension_seat,
    hub_drawing,
    hub_end,
    outside_view,
    shaft_seats,
)
from paramparts.couplings.shared.solids import Bore, stub_end
from paramparts.drafting.assembly import assembly_drawing
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.view import on_fillet
from paramparts.elements.bores.solids import Mount
from paramparts.modelling.model import Model, Part


def draw(model: Model) -> list[Draft]:
    design = model.design
    assert isinstance(design, OldhamCouplingDesign)
    return [
        lambda: _assembly(model, design),
        *(_hub(model, model.items[name], *hub) for name, hub in hubs_by_name(design).items()),
        _disc(design, model.items["disc"]),
        *coupling_key_drawings(model),
    ]


def _symmetry(design: OldhamCouplingDesign) -> float:
    """How far off centre a slot or tongue may lie. It only adds to the offset, so it need not be fine."""
    return max(0.1, round(design.disc_diameter / 1000, 1))


def _corner(drawing: Drawing, design: OldhamCouplingDesign) -> str:
    """The radius in a hollow corner that the gap keeps clear of the mating edge."""
    return drawing.size(min(1.0, design.gap / 2))


def _hub(model: Model, part: Part, seat: ShaftSeat, length: float) -> Drawing:
    """The section runs across the slot, so the keyway is seen in the end view only."""
    design = model.design
    assert isinstance(design, OldhamCouplingDesign)
    drawing = hub_drawing(design, part)
    hub, radius, chamfer = design.hub_diameter, design.disc_diameter / 2, design.chamfer
    floor, half = -design.tongue_height, design.tongue_width / 2
    web, back = floor - design.flange_thickness, floor - length
    view = drawing.section()
    dimension_hub(view, seat, Bore(back, floor, hub_angle(seat)), hub, chamfer, 3)
    view.diameter("disc_diameter", 2 * radius, 0, "right")
    view.length("flange_thickness", (web, radius - chamfer), (0, radius), "top")
    view.length("length", (back, chamfer - hub / 2), (0, -radius), "bottom")
    view.fillet("fillet_radius", design.fillet_radius, on_fillet(web, hub, design.fillet_radius, -1))
    view.length("slot_depth", (floor, -half), (0, -radius), "bottom", limits=(0.2, 0.0))
    end = hub_end(drawing, model, "right")
    holes = hub_end(drawing, model, "left") if seat.least_free else end  # the flange hides them from the slot's side
    dimension_seat(drawing, (view, holes), seat, Mount(back, floor, hub_angle(seat)))
    edge = math.sqrt(radius**2 - half**2)
    end.length("slot_width", (edge, -half), (edge, half), "right", fit="H8")
    drawing.note(f"Both flanks of the slot Ra 1.6; its corners R{_corner(drawing, design)} max.")
    end.frame("slot_symmetry", "symmetry", _symmetry(design), "A", of="slot_width")
    if seat.key:
        drawing.note("The slot is in line with the keyway.")
    return drawing


def _disc(design: OldhamCouplingDesign, part: Part) -> Drawing:
    drawing = Drawing(design, part)
    radius, half, face = design.disc_diameter / 2, design.tongue_width / 2, design.disc_thickness / 2
    tip, edge = face + design.tongue_height, math.sqrt(radius**2 - half**2)
    side, end = drawing.view("side"), drawing.view("left")
    side.length("far_tongue_width", (tip, -half), (tip, half), "right", fit="f7")
    side.length("tongue_height", (-tip, radius), (-face, radius), "top", limits=(0.0, -0.2))
    side.length("far_tongue_height", (face, radius), (tip, half), "top", limits=(0.0, -0.2))
    side.length("length", (-tip, -radius), (tip, -half), "bottom")
    end.length("tongue_width", (-half, edge), (half, edge), "top", fit="f7", datum="B")
    end.diameter("disc_diameter", 2 * radius, 0, "bottom", datum="A")
    drawing.note("Both flanks of both tongues Ra 1.6.")
    end.frame("tongue_symmetry", "symmetry", _symmetry(design), "A", of="tongue_width")
    side.frame("far_tongue_position", "position", _symmetry(design), "A|B", of="far_tongue_width")
    drawing.note(f"Corners at the tongues' roots R{_corner(drawing, design)} max.")
    return drawing


def _assembly(model: Model, design: OldhamCouplingDesign) -> Drawing:
    drawing, view = assembly_drawing(model, axis=False)
    (driving, driven), offset, hub = bores(design), design.offset, design.hub_diameter / 2 - design.chamfer
    left, right = (stub_end(seat, bore) for seat, bore in zip(design.seats, (driving, driven), strict=True))
    view.centre_line((left, 0), (0, 0))
    view.centre_line((0, offset), (right, offset))
    shaft_seats(drawing, view, (driving, driven))
    view.length("shaft_gap", (driving.end, 0), (driven.end, offset), "bottom")
    view.length("overall_length", (driving.back, -hub), (driven.back, offset - hub), "bottom")
    end, radius = outside_view(drawing, model), design.disc_diameter / 2
    end.diameter("disc_diameter", 2 * radius, 0, "bottom")
    if offset:
        end.centre_line((-radius, offset), (radius, offset))
        end.length("offset", (radius, 0), (radius, offset), "right")
    drawing.note(f"The parts sweep Ø{drawing.size(design.outside_diameter)}, midway between the axes.")
    dry = model.items["disc"].material.family == "non-metallic"
    drawing.note(f"Leave {drawing.size(design.gap)} each side of the disc." + " Grease the tongues." * (not dry))
    slope = alignment(design.spec.speed, rigid=False).slope
    drawing.note(f"The shafts must be parallel to {slope:g} in 1000, and held axially by their own bearings.")
    return drawing

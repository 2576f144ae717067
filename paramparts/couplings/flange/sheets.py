"""Sheets of the flange coupling."""

from paramparts.couplings.flange.marine.sheets import draw_marine
from paramparts.couplings.flange.marine.sizing import MarineCouplingDesign
from paramparts.couplings.flange.sizing import FlangeCouplingDesign
from paramparts.couplings.flange.solids import Half, bores, halves
from paramparts.couplings.shared.alignment import alignment_note
from paramparts.couplings.shared.sheets import (
    bolt_axes,
    coupling_key_drawings,
    dimension_seat,
    hub_drawing,
    outside_view,
    recess_sizes,
    seating_torque,
    shaft_seats,
    spigot_sizes,
    tightening_note,
    undrilled,
)
from paramparts.drafting.assembly import assembly_drawing
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.view import Side, on_chamfer, on_circle, on_face, on_fillet
from paramparts.elements.bolts.sheets import bolt_drawing, head_radius, hole_circle
from paramparts.elements.bores.solids import Mount
from paramparts.modelling.model import Model, Part
from paramparts.standards.fits import runout_for


def draw(model: Model) -> list[Draft]:
    design, bolt = model.design, model.items["bolt"]
    if isinstance(design, MarineCouplingDesign):
        return draw_marine(model, design)
    assert isinstance(design, FlangeCouplingDesign)
    return [
        lambda: _assembly(model, design),
        *(
            half_drawing(design, model.items[half.name], half, undrilled(model).items[half.name])
            for half in halves(design)
        ),
        *([bolt_drawing(design, bolt, design.bolt)] if bolt.made else []),
        *coupling_key_drawings(model),
    ]


def half_drawing(design: FlangeCouplingDesign, part: Part, half: Half, plain: Part | None = None) -> Drawing:
    """A section, and a view on the joint face, which is taken from the `plain` part with no radial holes."""
    drawing = hub_drawing(design, part)
    _section(drawing, design, half)
    bore, bolt, driving = half.seat.diameter, design.bolt, half.way < 0
    end = drawing.view("right" if driving else "left", (plain or part).solid)
    dimension_seat(drawing, (drawing.views[0], end), half.seat, Mount(half.back, half.step, half.angle))
    if half.seat.least_free:  # the radial holes end on the hub, which the flange hides
        end.circle(design.hub_diameter, "HIDDEN")
    holes = drawing.units.toleranced(bolt.hole_diameter, "H7" if bolt.fitted else "H13")
    hole_circle(end, "bolt", design.bolt_circle, design.bolt_count, bolt.hole_diameter, holes)
    play = 0.2 if bolt.fitted else round((bolt.hole_diameter - bolt.diameter) / 2, 1)
    end.frame("bolt_position", "position", play, "A", of="bolt_holes", zone="Ø")
    end.runout("spigot_runout", runout_for(bore), "A", on_circle(design.recess_diameter))
    if driving:
        end.roughness("spigot_roughness", 1.6, on_circle(design.recess_diameter))
    else:
        drawing.note("Recess Ra 1.6.")
    if half.seat.key:
        drawing.note(
            "One hole is in line with the keyway." if driving else "One hole is at 90° to the keyway, as drawn."
        )
    if bolt.fitted:
        drawing.note("Ream the holes with the two halves clamped together, and match-mark them.")
    if bolt.fitted and driving:
        edge = drawing.units.chamfer(round(1.5 * head_radius(bolt), 1))
        drawing.note(f"Chamfer the holes {edge} at the back, to clear the radius under the bolts' heads.")
    return drawing


def _section(drawing: Drawing, design: FlangeCouplingDesign, half: Half) -> None:
    bore, way, chamfer, fillet = half.seat.diameter, half.way, design.chamfer, design.fillet_radius
    hub, circle, hole, spigot = design.hub_diameter, design.bolt_circle, design.bolt.hole_diameter, design.spigot
    web, rim = way * design.flange_thickness, way * (design.rim_width or 0)
    edge, heel = design.outside_diameter / 2 - chamfer, (half.back, chamfer - hub / 2)
    back: Side = "left" if way < 0 else "right"
    front: Side = "right" if way < 0 else "left"

    view = drawing.section()
    bolt_axes(view, circle, design.bolt_count, 0, web)
    if half.seat.fixing.round:
        view.diameter("bore", bore, half.back - way * chamfer, back, fit="H7", datum="A")
    view.diameter("hub_diameter", hub, half.back - way * chamfer, back)
    view.diameter("outside_diameter", design.outside_diameter, way * chamfer, front)
    if way < 0:
        spigot_sizes(view, spigot, edge)
        view.foremost.add("spigot_chamfer")
        view.length("length", heel, (half.step, spigot.chamfer - spigot.diameter / 2), "bottom")
    else:
        recess_sizes(view, spigot, edge)
        view.length("length", (0, -edge), heel, "bottom")
    view.length("flange_thickness", (0, edge), (web, design.flange_diameter / 2 - (fillet if rim else chamfer)), "top")
    if rim:
        view.diameter("flange_diameter", design.flange_diameter, rim, back)
        view.length("rim_width", (0, edge), (rim, edge), "top")
    view.fillet("fillet_radius", fillet, on_fillet(web, hub, fillet, way), 2 if rim else 1)
    corners = on_chamfer(half.back, hub, chamfer, way) + on_chamfer(rim or web, design.outside_diameter, chamfer, way)
    view.chamfer("chamfer", chamfer, corners, 5 if half.seat.fixing.round else 3)
    face = on_face(0, circle + hole, 2 * edge, -way) + on_face(0, spigot.diameter, circle - hole, -way)
    view.roughness("face_roughness", 1.6, face)
    view.runout("face_runout", runout_for(bore), "A", face)


def _assembly(model: Model, design: FlangeCouplingDesign) -> Drawing:
    drawing, view = assembly_drawing(model)
    driving, driven = halves(design)
    radius, rim, thickness = design.outside_diameter / 2, design.rim_width or 0, design.flange_thickness
    first, second = (
        (half.back, -design.hub_diameter / 2) if abs(half.back) >= rim else (half.way * rim, -radius)
        for half in (driving, driven)
    )
    view.length("overall_length", first, second, "bottom")
    view.length("shaft_gap", (driving.step, 0), (driven.step, 0), "bottom")
    view.diameter("outside_diameter", 2 * radius, rim or thickness, "right")
    shaft_seats(drawing, view, bores(design))
    head, end = -thickness - design.bolt.thread.head_height, design.bolt.length - thickness
    bolt_axes(view, design.bolt_circle, design.bolt_count, head, end)
    outside = outside_view(drawing, model)
    outside.circle(design.bolt_circle)
    outside.diameter("bolt_circle", design.bolt_circle, 0, "bottom")
    if design.key and design.driven_key:
        drawing.note("The keyways stand 90° apart.")
    alignment_note(drawing, design.spec.speed, rigid=True)
    if design.bolt.fitted:
        drawing.note("Bring the match marks together.")
    if design.tightening_torque:
        drawing.note("Degrease the faces.")
    seated = seating_torque(design.bolt.thread, model.items["bolt"].material)
    tightening_note(drawing, design.tightening_torque or seated, seated)
    return drawing

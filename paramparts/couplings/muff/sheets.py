"""Sheets of the muff coupling."""

from paramparts.couplings.muff.sizing import MuffCouplingDesign, head_reach
from paramparts.couplings.muff.solids import bores
from paramparts.couplings.shared.alignment import alignment_note
from paramparts.couplings.shared.sheets import coupling_key_drawings, dimension_seat, hub_end, shaft_seats
from paramparts.drafting.assembly import assembly_drawing
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.view import on_chamfer, on_cylinder
from paramparts.modelling.model import Model
from paramparts.standards.fits import runout_for


def draw(model: Model) -> list[Draft]:
    design = model.design
    assert isinstance(design, MuffCouplingDesign)
    return [lambda: _assembly(model, design), _sleeve(model, design), *coupling_key_drawings(model)]


def _sleeve(model: Model, design: MuffCouplingDesign) -> Drawing:
    drawing = Drawing(design, model.items["sleeve"])
    (driving, driven), (first_bore, second_bore) = design.seats, bores(design)
    bore, key, second = driving.diameter, driving.key, driven.diameter
    end, outside, chamfer = design.sleeve_length / 2, design.sleeve_diameter, design.chamfer
    edge, side = outside / 2 - chamfer, (design.relief_width or 0) / 2

    view = drawing.section()
    if driving.fixing.round:
        view.diameter("bore", bore, chamfer - end, "left", fit="H7", datum="A")
    view.diameter("sleeve_diameter", outside, end - chamfer, "right")
    view.length("sleeve_length", (-end, -edge), (end, -edge), "bottom")
    view.chamfer(
        "chamfer",
        chamfer,
        on_chamfer(-end, outside, chamfer, -1) + on_chamfer(end, outside, chamfer, 1),
        2 + driving.fixing.round + driven.fixing.round,
    )
    view.runout("outside_runout", 4 * runout_for(bore), "A", on_cylinder(outside, -end, end, sides=(1,))[:1])
    dimension_seat(drawing, (view, hub_end(drawing, model, "left")), driving, first_bore.mount)
    if design.relief_diameter or driven.least_free:
        dimension_seat(
            drawing,
            (view, hub_end(drawing, model, "right")),
            driven,
            second_bore.mount,
            "driven_",
            keyway=bool(design.relief_diameter),
        )
    if design.relief_diameter:
        groove = design.relief_diameter / 2
        if driven.fixing.round:
            view.diameter("driven_bore", second, end - chamfer, "right", fit="H7")
            view.frame("driven_bore_coaxiality", "coaxiality", runout_for(second), "A", of="driven_bore", zone="Ø")
        floor = on_cylinder(2 * groove, -side, side, bore=True)[:2]
        view.note("relief_diameter", f"Groove Ø{drawing.size(2 * groove)}", floor)
        view.length("relief_width", (-side, groove), (side, groove), "top")
        view.length("bore_length", (-end, -edge), (-side, -groove), "bottom")
        if key and driven.key:
            drawing.note("The keyways are in line, and run out into the groove.")
    elif key and key.tapered:
        drawing.note("The keyway is alike at both ends, and shallowest in the middle.")
    return drawing


def _assembly(model: Model, design: MuffCouplingDesign) -> Drawing:
    drawing, view = assembly_drawing(model)
    end, edge = design.sleeve_length / 2, design.sleeve_diameter / 2 - design.chamfer
    view.length("sleeve_length", (-end, -edge), (end, -edge), "bottom")
    view.diameter("outside_diameter", design.sleeve_diameter, end - design.chamfer, "right")
    shaft_seats(drawing, view, bores(design))
    if design.relief_width:
        view.length("shaft_gap", (-design.relief_width / 2, 0), (design.relief_width / 2, 0), "bottom")
    else:
        drawing.note("The shafts abut in the middle of the sleeve.")
    alignment_note(drawing, design.spec.speed, rigid=True)
    if any(head_reach(seat.key) for seat in design.seats):
        first, second = (
            (way * (end + head_reach(seat.key)), seat.diameter / 2)
            for way, seat in zip((-1, 1), design.seats, strict=True)
        )
        view.length("overall_length", first, second, "top")
        drawing.note("Guard the gib heads.")
    if any(seat.key and seat.key.tapered for seat in design.seats):
        drawing.note("Fit each key so that it is tight before its tip reaches the middle.")
    return drawing

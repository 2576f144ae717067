"""Sheets of the marine flange coupling."""

from dataclasses import replace

import numpy as np

from paramparts.couplings.flange.marine.sizing import MarineCouplingDesign
from paramparts.couplings.flange.marine.solids import break_line, face_centre
from paramparts.couplings.shared.alignment import alignment_note
from paramparts.couplings.shared.sheets import (
    balance_note,
    bolt_axes,
    recess_sizes,
    seating_torque,
    spigot_sizes,
    tightening_note,
)
from paramparts.drafting.assembly import assembly_drawing
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.marks import Line
from paramparts.drafting.engine.view import Side, Target, View, on_chamfer, on_circle, on_face, on_fillet
from paramparts.elements.bolts.sheets import external_thread, hole_circle
from paramparts.elements.turning.sheets import centre_hole_text
from paramparts.modelling.model import Model, Part
from paramparts.modelling.operations import circle_points
from paramparts.standards.fits import runout_for

_REAMED = 0.1  # mm by which a hole may be wide; a bolt is left thicker than that for fitting


def draw_marine(model: Model, design: MarineCouplingDesign) -> list[Draft]:
    return [
        lambda: _assembly(model, design),
        _half(design, model.items["driving-half"], -1),
        _half(design, model.items["driven-half"], 1),
        _bolt(design, model.items["bolt"]),
    ]


def _half(design: MarineCouplingDesign, part: Part, way: int) -> Drawing:
    drawing = Drawing(design, part)
    shaft, circle, count, spigot = part.sizes["shaft"], design.bolt_circle, design.bolt_count, design.spigot
    web, chamfer, fillet = way * design.flange_thickness, design.chamfer, design.fillet_radius
    far, edge, hole = web + way * design.stub_length, design.flange_diameter / 2 - chamfer, design.bolt.hole_diameter
    back: Side = "left" if way < 0 else "right"

    view = drawing.section()
    _thin_break(view, design, way)
    bolt_axes(view, circle, count, 0, web)
    view.diameter("shaft_diameter", shaft, far, back, fit="h8", datum="A")
    view.diameter("flange_diameter", design.flange_diameter, web - way * chamfer, back)
    (spigot_sizes if way < 0 else recess_sizes)(view, spigot, edge)
    view.length("flange_thickness", (0, edge), (web, edge), "top")
    view.length("stub_length", (web, -edge), (far, -shaft / 2), "bottom", prefix="(", suffix=")")
    on_shaft = on_fillet(web, shaft, fillet, way)
    view.fillet("fillet_radius", fillet, on_shaft[1:] if count % 2 else on_shaft)
    view.chamfer("chamfer", chamfer, on_chamfer(web, design.flange_diameter, chamfer, way), 2)
    drawing.note(f"Shaft, fillet and {'spigot' if way < 0 else 'recess'} Ra 1.6.")
    face = on_face(0, circle + hole, 2 * edge, -way) + on_face(0, spigot.diameter, circle - hole, -way)
    view.roughness("face_roughness", 1.6, face)
    view.runout("face_runout", runout_for(shaft), "A", face)

    end = drawing.view("right")
    text = f"{drawing.units.toleranced(hole, limits=(_REAMED, 0.0))}\nat the joint face\ntaper 1:16 on diameter"
    hole_circle(end, "bolt", circle, count, hole if way < 0 else design.hole_at(web - design.spot_face_depth), text)
    end.frame("bolt_position", "position", 0.2, "A", of="bolt_holes", zone="Ø")
    if way < 0:
        end.runout("spigot_runout", runout_for(shaft), "A", on_circle(spigot.diameter))
    else:
        spot, centres = design.spot_face_diameter, circle_points(circle, count)[:: 1 + count // 7]
        text = f"{count} × spot face Ø{drawing.size(spot)}\n{drawing.size(design.spot_face_depth)} deep"
        end.note("spot_faces", text, on_circle(spot, centres))
        view.frame("recess_coaxiality", "coaxiality", runout_for(shaft), "A", of="recess_diameter", zone="Ø")
    if centre := face_centre(design, way):
        drawing.note(centre_hole_text(drawing, centre, f" in the {'spigot' if way < 0 else 'recess'}"))
    drawing.note("The flange is forged on its shaft, of which only a stub is drawn.")
    drawing.note(f"The holes {'widen' if way < 0 else 'narrow'} from the joint face towards the flange's back.")
    drawing.note("Ream the holes to Ra 1.6 with the two halves clamped together, and match-mark them.")
    return drawing


def _thin_break(view: View, design: MarineCouplingDesign, way: int) -> None:
    """Make thin the line at which a half's hatching ends, since it is no edge of the part."""
    radii, places = zip(*break_line(design, way), strict=True)

    def on_break(line: Line) -> bool:
        return all(abs(x - np.interp(abs(y), radii, places, right=np.inf)) < 1e-3 for x, y in line.points)

    view.marks = [
        replace(mark, layer="THIN") if isinstance(mark, Line) and on_break(mark) else mark for mark in view.marks
    ]


def _bolt(design: MarineCouplingDesign, part: Part) -> Drawing:
    drawing, bolt = Drawing(design, part), design.bolt
    assert bolt.taper_ends
    (large, small), shank = bolt.taper_ends, bolt.shank_length
    view = drawing.view("side")
    view.diameter("large_end", large, 0, "left")
    view.length("shank_length", (0, -large / 2), (shank, -small / 2), "bottom")
    view.length("length", (0, -large / 2), (bolt.length, bolt.chamfer - bolt.diameter / 2), "bottom")
    cone = [
        Target(share * shank, side * (large + share * (small - large)) / 2, 90 * side)
        for share in (0.3, 0.7, 0.5)
        for side in (1, -1)
    ]
    view.note("taper", "Taper 1:16 on diameter", cone[::2])
    view.roughness("shank_roughness", 0.8, cone[1::2])
    external_thread(view, "thread", bolt.thread, shank, bolt.length)
    view.chamfer("chamfer", bolt.chamfer, on_chamfer(bolt.length, bolt.diameter, bolt.chamfer, 1))
    least, most = (drawing.size(times * _REAMED) for times in (2, 3))
    drawing.note(f"Sizes are as fitted. Leave {least} to {most} on the taper's diameter for fitting.")
    nut = 2 * design.flange_thickness - design.spot_face_depth + bolt.thread.washer_thickness
    run_out = drawing.size(round(0.75 * (nut - shank), 1))
    drawing.note(f"Full thread to within {run_out} of the taper, with no undercut.")
    drawing.note("Fit each bolt to its reamed hole: it must bear on the whole taper with its large end flush.")
    return drawing


def _assembly(model: Model, design: MarineCouplingDesign) -> Drawing:
    drawing, view = assembly_drawing(model)
    drawing.least_scale = 8 / design.bolt.diameter  # so that the balloons tell bolt, washer and nut apart
    for way in (-1, 1):
        _thin_break(view, design, way)
    thickness, far, edge = design.flange_thickness, design.overall_length / 2, design.flange_diameter / 2
    driving, driven = design.shaft_diameter, design.driven_shaft_diameter
    view.length("flanges", (-thickness, -edge), (thickness, -edge), "bottom")
    view.length("overall_length", (-far, -driving / 2), (far, -driven / 2), "bottom", prefix="(", suffix=")")
    view.diameter("driving_shaft", driving, -far, "left")
    view.diameter("driven_shaft", driven, far, "right")
    view.diameter("outside_diameter", 2 * edge, thickness, "right")
    bolt_axes(view, design.bolt_circle, design.bolt_count, -thickness, design.bolt.length - thickness)
    drawing.note(f"The {design.bolt_count} taper bolts are equally spaced on Ø{drawing.size(design.bolt_circle)}.")
    alignment_note(drawing, design.spec.speed, rigid=True)
    drawing.note("Bring the match marks together. Each bolt goes into the hole that it was fitted to.")
    tightening_note(drawing, seating_torque(design.bolt.thread, model.items["bolt"].material), locked=True)
    balance_note(drawing, design.rim_speed)
    return drawing

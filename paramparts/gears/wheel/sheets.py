"""The sheet of one gear, drawn from its blank."""

import math

from paramparts.core.design import Design
from paramparts.drafting.assembly import assembly_drawing, end_view
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.marks import Hatch, Line, Point
from paramparts.drafting.engine.view import Side, Target, View, on_chamfer, on_cylinder, on_face, on_fillet
from paramparts.elements.bolts.sheets import hole_circle
from paramparts.elements.bores.sheets import dimension_fixing, note_fixing, shaft_text
from paramparts.elements.sunk_keys.sheets import hub_keyway, shaft_keyway
from paramparts.elements.turning.sheets import mark_centre_holes, mark_reliefs
from paramparts.gears.teeth.accuracy import GROUND_CLASS
from paramparts.gears.wheel.arms.joints import section_corners
from paramparts.gears.wheel.data_table import data_table, is_flush, mark_teeth, setting_runout
from paramparts.gears.wheel.sizing import SpurGearDesign
from paramparts.gears.wheel.solids import foot_diameter, hub_chamfers, keyway_ends, mount, rib_diameter, shaft_ends
from paramparts.modelling.model import Model, Part
from paramparts.standards.fits import seat_fit
from paramparts.standards.shafts import stack_limits

_LEAST_VIEW = 20.0  # mm of paper
_FAR_RIM = 4.0  # hub diameters, beyond which a keyway's sizes would stand too far from it
_CAST_WEB = 25.0  # mm; a thinner web would lose too much of itself to a casting's tolerance


def draw(model: Model) -> list[Draft]:
    gear = model.design
    assert isinstance(gear, SpurGearDesign)
    sheet = gear_drawing(gear, model.items["gear"], gear)
    return [lambda: _assembly(model, gear), sheet] if model.is_assembly else [sheet]


def _assembly(model: Model, gear: SpurGearDesign) -> Drawing:
    """A gear with its set screws or its pin."""
    drawing, view = assembly_drawing(model)
    end_view(drawing, model).circle(gear.pitch_diameter)
    tip, face = gear.tip_diameter, gear.face_width / 2
    for level in (gear.pitch_diameter / 2, -gear.pitch_diameter / 2):
        view.centre_line((-face, level), (face, level))
    view.diameter("tip_diameter", tip, (-face, face), "left")
    view.length("hub_length", *hub_corners(gear), "bottom")
    if gear.key and gear.bore:
        view.diameter("bore", gear.bore, gear.hub_ends[1] - gear.chamfer, "right", suffix=" H7")
    drawing.note(f"The shaft is {shaft_text(drawing, gear.fixing)}." if not gear.key else "The key is not shown.")
    note_fixing(drawing, gear.fixing)
    return drawing


def hub_corners(gear: SpurGearDesign) -> tuple[Point, Point]:
    """The lowest points of the two ends of a hub, as (z, y)."""
    flush = gear.construction == "solid" and gear.boss == "one"
    radii = [gear.boss_diameter / 2 - edge for edge in hub_chamfers(gear)]
    start, end = gear.hub_ends
    return (start, -gear.tip_diameter / 2 if flush else -radii[0]), (end, -radii[1])


def gear_drawing(design: Design, part: Part, gear: SpurGearDesign, mate_drawing: str = "") -> Drawing:
    """The sheet of `gear`, which is `design` or one wheel of it."""
    drawing = Drawing(design, part)
    data_table(drawing, gear, mate_drawing)
    if gear.construction == "integral":
        _pinion_shaft(drawing, gear)
        return drawing
    view, end = drawing.section(), drawing.view("right" if gear.boss == "one" else "left")
    side: Side = "left" if gear.form.internal or (gear.boss == "one" and gear.construction == "solid") else "right"
    mark_teeth(view, gear, -gear.face_width / 2, gear.face_width / 2, side=side)
    end.circle(gear.pitch_diameter)
    if gear.form.internal:
        _ring(view, gear)
    else:
        _hub(drawing, view, end, gear)
        _web(view, gear)
        _arms(drawing, view, end, gear)
    if part.material.cast and not gear.arm:
        thick = (gear.web_thickness or 0) >= _CAST_WEB
        drawing.note("The web and its recesses need no machining." if thick else "Machine all over.")
    if hole := gear.hole:
        hole_circle(end, "hole", hole.circle, hole.count, hole.diameter, f"{drawing.size(hole.diameter)} through")
        if not gear.web_thickness:  # they may take bolts, so they keep within a medium hole's clearance
            end.frame("hole_position", "position", 0.2 if hole.diameter < 6 else 0.4, "A", of="hole_holes", zone="Ø")
        reach = (gear.web_thickness or gear.face_width) / 2
        for way in (1, -1)[: 2 - hole.count % 2]:
            view.centre_line((-reach, way * hole.circle / 2), (reach, way * hole.circle / 2))
    return drawing


def _hub(drawing: Drawing, view: View, end: View, gear: SpurGearDesign) -> None:
    assert gear.bore
    bore, (start, stop), chamfer, edges = gear.bore, gear.hub_ends, gear.chamfer, hub_chamfers(gear)
    turned = not gear.bore_shape or gear.fixing.round
    drawing.least_scale = max(min(9 / bore, 500 / gear.tip_diameter), min(1, 80 / gear.tip_diameter))
    roughness = 0.8 if gear.accuracy_class <= GROUND_CLASS else 1.6
    if turned:
        view.diameter("bore", bore, start + chamfer, "left", fit="H7", datum="A")
        inside = on_cylinder(bore, (start + stop) / 2, stop - max(chamfer, (stop - start) / 8), bore=True, sides=(-1,))
        view.roughness("bore_roughness", roughness, inside)
    else:
        drawing.note(f"Bore Ra {roughness:g}.")
    view.foremost = {"face_runout", "bore_roughness", "chamfer", "nave"}
    if hub := gear.hub_diameter:
        one = gear.boss == "one"
        view.diameter("hub_diameter", hub, stop - edges[1] if one else start + edges[0], "right" if one else "left")
        if is_flush(gear):
            drawing.note("The hub is as long as the face is wide, within the same limits.")
        else:
            view.length("hub_length", *hub_corners(gear), "bottom", limits=stack_limits(stop - start))
        if not one:
            drawing.note("All turned features are symmetrical about the middle of the face.")
        elif gear.construction != "solid":
            body = "arms stand" if gear.arm else "web stands"
            drawing.note(f"One end of the hub is flush with the rim, and the {body} in the middle of the face.")
    if count := 2 * turned + sum(map(bool, edges)):
        inside = on_chamfer(stop, bore, chamfer, 1, bore=True)[1:]
        view.chamfer("chamfer", chamfer, on_chamfer(stop, hub, chamfer, 1) if hub and edges[1] else inside, count)
    reach = 2 * (gear.fixing.reach if gear.bore_shape else gear.key.hub_reach(bore) if gear.key else bore / 2)
    face = on_face(stop, max(reach, bore + 2 * chamfer * turned), gear.boss_diameter - 2 * edges[1], 1, sides=(-1,))
    view.runout("face_runout", setting_runout(gear, gear.boss_diameter), "A", face)
    flush = gear.construction == "solid" and gear.boss != "both"
    outer = gear.root_diameter if flush else gear.boss_diameter - 2 * edges[0]
    view.runout(
        "back_runout",
        setting_runout(gear, outer),
        "A",
        on_face(start, max(reach, bore + 2 * chamfer * turned), outer, -1),
    )
    if gear.key or gear.bore_shape:
        far = gear.tip_diameter > _FAR_RIM * (gear.hub_diameter or math.inf)
        end = _bore_view(drawing, end, gear) if gear.arm or gear.hole or far else end
    if gear.key:
        hub_keyway(drawing, end, gear.key, bore)
        drawing.note("The teeth may stand at any angle to the keyway.")
    if gear.bore_shape:
        dimension_fixing(drawing, view, end, gear.fixing, mount(gear))


def _bore_view(drawing: Drawing, end: View, gear: SpurGearDesign) -> View:
    """The hub alone, where the keyway's extension lines would run far, along an arm or through a hole."""
    reach = gear.boss_diameter / 2 + 1e-3
    marks = [mark for mark in end.marks if all(math.hypot(*point) < reach for point in mark.points)]
    view = drawing.add(end.direction, marks)
    view.title, view.least_size = "Hub", _LEAST_VIEW
    return view


def _web(view: View, gear: SpurGearDesign) -> None:
    if gear.web_thickness and gear.rim_diameter and gear.fillet_radius:
        web, fillet = gear.web_thickness / 2, gear.fillet_radius
        level = fillet - gear.rim_diameter / 2
        view.length("web_thickness", (-web, level), (web, level), "bottom")
        view.diameter("rim_diameter", gear.rim_diameter, gear.face_width / 2, "right")
        corners = [on_fillet(way * web, gear.rim_diameter, fillet, way, bore=True) for way in (1, -1)]
        view.fillet("fillet_radius", fillet, corners[0] + corners[1], 4)


def _arms(drawing: Drawing, view: View, end: View, gear: SpurGearDesign) -> None:
    if not (arms := gear.arm):
        return
    assert gear.rib_width and gear.rim_diameter
    rib, half = rib_diameter(gear), gear.rib_width / 2
    view.diameter("rib_diameter", rib, half, "right")
    if abs(gear.rib_width - gear.face_width) > 1e-3:
        view.diameter("rim_diameter", gear.rim_diameter, max(half, gear.face_width / 2), "right")
        view.length("rib_width", (-half, gear.rim_diameter / 2), (half, gear.rim_diameter / 2), "top")
    if gear.nave_diameter and gear.nave_width:
        # Extension lines from the collar would run the length of an arm, and pass for the rib's.
        half, level = gear.nave_width / 2, (gear.nave_diameter + gear.boss_diameter) / 4
        sides = [Target(way * half, up * level, 90 - 90 * way) for way in (-1, 1) for up in (1, -1)]
        view.note("nave", f"Collar Ø{drawing.size(gear.nave_diameter)}\n{drawing.size(gear.nave_width)} wide", sides)
    for index in range(arms.count):
        x, y = (turn(2 * math.pi * index / arms.count) for turn in (math.sin, math.cos))
        if min(abs(x), abs(y)) > 1e-6:
            end.centre_line((0, 0), (x * rib / 2, y * rib / 2))

    a, c = arms.width / 2, arms.thickness / 2
    turns = (2 * math.pi * step / 72 for step in range(72))
    corners = section_corners(arms, arms.width) if arms.wall else [(a * math.cos(t), c * math.sin(t)) for t in turns]
    section = drawing.add("right", [Hatch((tuple(corners),), spacing=2.0), Line((*corners, corners[0]))])
    section.title, section.least_size = "Arm at the hub", _LEAST_VIEW
    across, up = (max(corners, key=lambda corner: (round(corner[axis], 6), -corner[1 - axis])) for axis in (0, 1))
    section.length("arm_width", (-a, across[1]), across, "bottom")
    section.length("arm_thickness", (up[0], -c), (up[0], c), "left")
    if arms.wall:
        section.length("arm_wall", across, (a, across[1] + arms.wall), "right")
    size = drawing.size
    taper = " wide" if arms.wall else f" × {size(round(arms.thickness_at(arms.rim_width), 1))}"
    shape = {"elliptical": "elliptical", "cross": "cruciform", "t": "T-section", "h": "H-section"}[arms.section]
    drawing.note(
        f"The {arms.count} {shape} arms are equally spaced, one over the keyway. They taper from the section shown, "
        f"where their edges leave Ø{size(foot_diameter(gear))}, to {size(arms.rim_width)}{taper} at the rib."
        + (f" All their walls are {size(arms.wall)} thick." if arms.wall else "")
    )
    drawing.note(
        f"Arms, rib and recesses need no machining. Blend the arms' ends with R{size(gear.blend_radius or 0)} or more."
    )


def _ring(view: View, gear: SpurGearDesign) -> None:
    assert gear.outside_diameter
    outside, half, chamfer = gear.outside_diameter, gear.face_width / 2, gear.chamfer
    view.diameter("outside_diameter", outside, half - chamfer, "right", fit="h7", datum="A")
    view.chamfer("chamfer", chamfer, on_chamfer(-half, outside, chamfer, -1), 2)
    view.roughness("outside_roughness", 1.6, on_cylinder(outside, chamfer - half, half - chamfer))
    plain = gear.hole.circle - gear.hole.diameter if gear.hole else outside - 2 * chamfer
    for name, way in (("face_runout", 1), ("back_runout", -1)):
        view.runout(name, setting_runout(gear, outside), "A", on_face(way * half, gear.root_diameter, plain, way))
    view.foremost = {"tip_runout", "face_runout"}


def _pinion_shaft(drawing: Drawing, gear: SpurGearDesign) -> None:
    assert gear.shaft_diameter and gear.fillet_radius
    d, chamfer, half = gear.shaft_diameter, gear.chamfer, gear.face_width / 2
    fillet = gear.fillet_radius
    clear = gear.reliefs[0].width if gear.reliefs else fillet  # from the teeth to the seat
    (start, end), seats = shaft_ends(gear), 2 if gear.journal_length else 1
    view = drawing.view("side")
    top = drawing.view("top") if gear.key else view  # it has the more room for leaders
    axis = "A-B" if gear.journal_length else "A"
    mark_teeth(view, gear, -half, half, axis, side="left")
    seat = half + clear, keyway_ends(gear)[0] if gear.key else end - chamfer
    view.diameter("shaft_diameter", d, seat, fit=seat_fit(d), datum="A")
    shoulders = on_face(half, d + 2 * fillet, gear.root_diameter, 1)
    view.runout("shoulder_runout", setting_runout(gear, d), axis, shoulders)
    if gear.journal_length:
        view.diameter("journal_diameter", d, start + chamfer, "left", fit=seat_fit(d), datum="B")
        top.roughness("journal_roughness", 0.8, on_cylinder(d, start + chamfer, -half - clear))
        view.runout(
            "journal_shoulder_runout",
            setting_runout(gear, d),
            axis,
            on_face(-half, d + 2 * fillet, gear.root_diameter, -1),
        )
    corner = (start, chamfer - d / 2) if gear.journal_length else (start, -gear.tip_diameter / 2)
    view.length("shaft_length", corner, (end, chamfer - d / 2), "bottom")
    if gear.journal_length:
        view.length("journal_length", corner, (-half, -gear.tip_diameter / 2), "bottom")
    view.chamfer("chamfer", chamfer, on_chamfer(end, d, chamfer, 1), seats)
    if not gear.reliefs:
        view.fillet("fillet_radius", fillet, on_fillet(half, d, fillet, 1), seats)
    elif not gear.spec.detailed:
        drawing.note("The outline and the model show a fillet where a relief is called out: cut the relief.")
    mark_centre_holes(drawing, top, gear.centre_holes or ())
    view.roughness("shaft_roughness", 0.8, on_cylinder(d, half + clear, end - chamfer, sides=(-1,)))
    if key := gear.key:
        first, last = keyway_ends(gear)
        for level in (gear.pitch_diameter / 2, -gear.pitch_diameter / 2):
            top.centre_line((-half, level), (half, level))
        top.length("keyway_length", (first, 0), (last, 0), "bottom", limits=(0.2, 0))
        top.length("keyway_position", (last, 0), (end, chamfer - d / 2), "bottom")
        shaft_keyway(drawing, drawing.cross_section((first + last) / 2), key, d)
    mark_reliefs(drawing, top, gear.reliefs or ())

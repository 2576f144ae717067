"""Sheets of a key: the key itself, and its seats in a sample shaft end and hub."""

import math

from paramparts.drafting.assembly import assembly_drawing, end_view
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.view import Target, View, on_chamfer, on_circle, on_cylinder
from paramparts.elements.hubs.sheets import plain_hub
from paramparts.elements.sunk_keys.section import SunkKey, Tolerance
from paramparts.elements.sunk_keys.sheets import KeywayLimits, hub_keyway, note_keyway_corners, shaft_keyway
from paramparts.joints.key.shape_sheets import key_sheet
from paramparts.joints.key.shapes.feather import feather_screws
from paramparts.joints.key.shapes.sizing import TANGENT_ANGLE, RoundKey, SaddleKey, TangentKeys
from paramparts.joints.key.shapes.woodruff import WoodruffKey
from paramparts.joints.key.sizing import KeyDesign
from paramparts.joints.key.solids import Layout, hub_slot, layout
from paramparts.mechanics.key_strength import segment_chord
from paramparts.modelling.model import Model, Part
from paramparts.modelling.operations import box, cut
from paramparts.standards.fits import seat_fit
from paramparts.standards.inch_keys import WOODRUFF_CORNER, WOODRUFF_DEPTH_TOLERANCE

_FACING = 180.0  # where the seat stands once the shaft is turned to show it
_LARGE = 100.0  # mm of shaft, above which the assembly reads well at a small scale
_LEAST_BORE = 40.0  # mm of paper, for the leaders that stand in it
_FITTED_LIMITS = (0.2, 0.0)  # for tangent keyways, whose keys are fitted at assembly


def draw(model: Model) -> list[Draft]:
    design, parts = model.design, model.items
    assert isinstance(design, KeyDesign)
    return [
        lambda: _assembly(model, design),
        key_sheet(design, parts["key"]),
        _shaft(design, parts["shaft"]),
        _hub(design, parts["hub"]),
    ]


def _assembly(model: Model, design: KeyDesign) -> Drawing:
    key, at, d, half = design.key, layout(design), design.shaft_diameter, design.hub_length / 2
    outside = design.hub_diameter
    if isinstance(key, TangentKeys):  # no lengthwise plane passes through them
        drawing, view = assembly_drawing(model, "right")
        view.diameter("shaft_diameter", d, 0, "bottom")
        view.diameter("hub_diameter", outside, 0, "bottom")
        drawing.note("Drive the two wedges of each pair against each other, and trim them flush.")
        drawing.note(f"The hub is {drawing.size(design.hub_length)} long, and flush with the shaft's end.")
    else:
        drawing, view = assembly_drawing(model)
        view.diameter("shaft_diameter", d, at.shaft_length - at.hub_start - half, "right")
        view.diameter("hub_diameter", outside, -half, "left")
        view.length("hub_length", (-half, -outside / 2), (half, -outside / 2), "bottom")
        if at.hub_start >= design.chamfer:
            end = -half - at.hub_start, design.chamfer - d / 2
            view.length("hub_position", end, (-half, -outside / 2), "bottom")
        end_view(drawing, model)
    drawing.small = d > _LARGE
    drawing.note(f"Fit of the hub on the shaft: H7/{_shaft_fit(design)}.")
    if design.top_clearance:
        drawing.note(f"The key bears on its flanks, with {drawing.size(design.top_clearance)} clear above it.")
        if key.type in ("parallel", "woodruff"):
            drawing.note("It does not hold the hub along the shaft: add a shoulder, a collar or a set screw.")
    elif isinstance(key, RoundKey):
        drawing.note("Press the pin in flush.")
    else:
        drawing.note("Drive the key in from the shaft's end; it bears on top and bottom, and is clear at its sides.")
    if design.travel:
        drawing.note(f"The hub slides {drawing.size(design.travel)} to the right from where it is drawn.")
    return drawing


def _shaft_fit(design: KeyDesign) -> str:
    if design.motor and not design.motor.limits:
        return design.motor.shaft_fit
    return "g6" if design.key.type == "feather" else seat_fit(design.shaft_diameter)


def _shaft(design: KeyDesign, part: Part) -> Drawing:
    drawing, key, at = Drawing(design, part), design.key, layout(design)
    d, chamfer, radius = design.shaft_diameter, design.chamfer, design.shaft_diameter / 2
    symmetric = isinstance(key, SunkKey | WoodruffKey)
    # The far half is left out: hidden-line removal is very slow where one keyway lies exactly behind another.
    facing = part.solid.rotate((0, 0, 0), (0, 0, 1), _FACING - 90)
    view = drawing.view("side", cut(facing, [box((0, d), (-d, d), (-1, at.shaft_length + 1))]))
    view.diameter("diameter", d, at.shaft_length, "right", fit=_shaft_fit(design), datum="A" * symmetric)
    view.length("length", (0, chamfer - radius), (at.shaft_length, -radius), "bottom")
    view.chamfer("chamfer", chamfer, on_chamfer(0, d, chamfer, -1))
    view.roughness("roughness", 0.8 if key.type == "feather" else 1.6, on_cylinder(d, chamfer, at.shaft_length))
    if key.type == "hollow-saddle":
        drawing.note("A hollow saddle key needs no seat in the shaft.")
        return drawing
    drawing.note("A sample shaft end: carry the seat over to the real shaft.")
    section = drawing.cross_section(at.middle, facing)
    if isinstance(key, WoodruffKey):
        _woodruff_seat(drawing, view, section, key, d, at)
        return drawing
    if at.seat_start:
        view.length("seat_start", (0, radius - chamfer), (at.seat_start, 0), "top")
    first = (at.seat_start, 0 if at.seat_start else radius - chamfer)
    if not isinstance(key, RoundKey):
        limits = (key.length_tolerance, 0.0) if isinstance(key, SunkKey) and at.seat_start else None
        view.length("seat_length", first, (at.seat_end, 0), "top", limits=limits)
    match key:
        case SunkKey():
            shaft_keyway(drawing, section, key, d, _FACING)
            _tapped_holes(drawing, view, key, d, at)
        case SaddleKey():
            flat = key.shaft_depth - radius, segment_chord(d, key.shaft_depth) / 2
            section.length("flat", (radius, 0), flat, "top", limits=(0, -0.2))
        case TangentKeys():
            floor = key.shaft_depth - radius, segment_chord(d, key.shaft_depth) / 2
            section.length("keyway_depth", floor, (-radius, 0), "top", limits=_FITTED_LIMITS)
            _tangent_keyways(drawing, section, key, d, _FACING)
        case RoundKey():
            _pin_hole(drawing, section, key, d)
    return drawing


def _woodruff_seat(drawing: Drawing, view: View, section: View, key: WoodruffKey, d: float, at: Layout) -> None:
    view.centre_line((at.middle, -key.width), (at.middle, key.width))
    view.length("seat_middle", (0, -d / 4), (at.middle, -key.width), "bottom")
    cutter = f"Woodruff cutter Ø{drawing.size(key.diameter)} × {drawing.size(key.width)}"
    cutter += f"\n(No. {key.number})" if key.number else ""
    view.note("cutter", cutter, on_cylinder(key.width, at.middle, at.seat_end - key.width / 2))
    shaft_keyway(drawing, section, hub_slot(key), d, _FACING, limits=_numbered_limits(key, "shaft"))


def _numbered_limits(key: WoodruffKey | SunkKey | SaddleKey, part: str) -> KeywayLimits | None:
    """The limits of ANSI B17.2 on the seats of a numbered Woodruff key."""
    if not (isinstance(key, WoodruffKey) and key.numbered):
        return None
    width = key.numbered.shaft_limits if part == "shaft" else key.numbered.hub_limits
    return KeywayLimits(Tolerance(limits=width), WOODRUFF_DEPTH_TOLERANCE, WOODRUFF_CORNER)


def _tapped_holes(drawing: Drawing, view: View, key: SunkKey, d: float, at: Layout) -> None:
    screws = feather_screws(key, d) if key.type == "feather" else None
    if screws is None:
        return
    first, last = (at.middle + way * (key.length / 2 - screws.inset) for way in (-1, 1))
    reach = screws.drill / 2
    for x in (first, last):
        view.centre_line((x, -reach), (x, reach))
    view.length("first_hole", (0, -d / 4), (first, -reach), "bottom")
    view.length("hole_pitch", (first, -reach), (last, -reach), "bottom")
    text = f"{2 * key.count} × M{screws.screw.diameter:g}-6H, {drawing.size(screws.threaded)} deep"
    drill = f"drill Ø{drawing.size(screws.drill)}, {drawing.size(screws.tapped)} deep"
    drawing.note(f"Tapped holes: {drill}. Depths are from the keyway's floor.")
    view.note("holes", text, on_circle(2 * reach, [(first, 0), (last, 0)]))


def _tangent_keyways(drawing: Drawing, view: View, key: TangentKeys, reach: float, angle: float = 90.0) -> None:
    """Chain lines through the planes in which both keyways start."""
    turn = math.radians(angle - TANGENT_ANGLE)
    view.centre_line((0, 0), view.project(reach / 2 * math.cos(turn), reach / 2 * math.sin(turn)))
    drawing.note(f"Two keyways, mirror images, start on radial planes {TANGENT_ANGLE:g}° ±0°30' apart (chain lines).")
    note_keyway_corners(drawing, key.width)


def _pin_hole(drawing: Drawing, view: View, key: RoundKey, d: float, bore: bool = False) -> None:
    """The hole at the top of the hub's end view, or at the left of the shaft's section."""
    radius, (x, y) = key.diameter / 2, (0.0, d / 2) if bore else (-d / 2, 0.0)
    view.centre_line(*([(-radius, y), (radius, y)] if bore else [(x, -radius), (x, radius)]))
    targets = [
        Target(x + radius * math.cos(math.radians(angle)), y + radius * math.sin(math.radians(angle)), angle + 180)
        for angle in ((60, 120) if bore else (-30, 30))
    ]
    view.note("pin_hole", f"Ø{drawing.units.toleranced(key.diameter, 'H7')}\n{drawing.size(key.length)} deep", targets)
    drawing.note("Drill and ream the hole from the end, on the joint line, with the hub flush on the shaft.")


def _hub(design: KeyDesign, part: Part) -> Drawing:
    drawing, key, d = Drawing(design, part), design.key, design.shaft_diameter
    view = drawing.section()
    drawing.least_scale = min(_LEAST_BORE / min(d, design.hub_length), 150 / design.hub_diameter)
    plain_hub(view, design.hub_diameter, design.hub_length, d, design.chamfer)
    end = drawing.view("left")
    if isinstance(key, SunkKey) and key.count == 2:  # the section passes through both keyways, and misses the bore
        end.roughness("bore_roughness", 1.6, [Target(x, y, (turn or 0) + 180) for x, y, turn in on_circle(d)])
    else:
        view.roughness("bore_roughness", 1.6, on_cylinder(d, 0, design.hub_length, bore=True, sides=(-1,)))
    end.diameter("bore", d, 0, "bottom", fit="H7", datum="" if isinstance(key, TangentKeys | RoundKey) else "A")
    if isinstance(key, TangentKeys):
        end.length("keyway_width", (0, d / 2), end.project(key.width, d / 2), "top", limits=_FITTED_LIMITS)
        _tangent_keyways(drawing, end, key, design.hub_diameter)
        drawing.note(f"Each keyway's roof is tangent to the bore, and its flank is {drawing.size(key.hub_depth)} high.")
    elif isinstance(key, RoundKey):
        _pin_hole(drawing, end, key, d, bore=True)
    else:
        hub_keyway(drawing, end, hub_slot(key), d, limits=_numbered_limits(key, "hub"))
    drawing.note("A sample hub: carry the bore and its keyway over to the real part.")
    return drawing

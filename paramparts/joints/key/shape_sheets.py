"""The sheet of each type of key."""

from paramparts.drafting.engine.drawing import Drawing
from paramparts.drafting.engine.view import Target, on_chamfer, on_circle, on_cylinder
from paramparts.elements.sunk_keys.section import SunkKey, Tolerance
from paramparts.elements.sunk_keys.sheets import key_drawing, note_key_edges, sloping_top
from paramparts.elements.sunk_keys.sizing import TAPER
from paramparts.joints.key.shapes.feather import feather_screws
from paramparts.joints.key.shapes.sizing import RoundKey, SaddleKey, TangentKeys
from paramparts.joints.key.shapes.woodruff import WoodruffKey
from paramparts.joints.key.sizing import KeyDesign
from paramparts.mechanics.key_strength import sagitta, segment_chord
from paramparts.modelling.model import Part
from paramparts.standards import inch_keys
from paramparts.standards.series import round_up


def key_sheet(design: KeyDesign, part: Part) -> Drawing:
    match key := design.key:
        case SunkKey():
            drawing = key_drawing(design, part, key)
            _screw_holes(drawing, key, design.shaft_diameter)
        case WoodruffKey():
            drawing = _woodruff(Drawing(design, part), key)
        case SaddleKey():
            drawing = _saddle(Drawing(design, part), key, design.shaft_diameter)
        case TangentKeys():
            drawing = _wedge(Drawing(design, part), key)
        case RoundKey():
            drawing = _pin(Drawing(design, part), key)
    if key.designation:
        drawing.note(f"Stock item: {key.designation}.")
    return drawing


def _screw_holes(drawing: Drawing, key: SunkKey, diameter: float) -> None:
    screws = feather_screws(key, diameter) if key.type == "feather" else None
    if screws is None:
        return
    top, screw, half = drawing.views[1], screws.screw, key.width / 2
    first, last = screws.inset, key.length - screws.inset
    for x in (first, last):
        top.centre_line((x, -half), (x, half))
    top.length("first_hole", (0, 0), (first, -half), "bottom")
    top.length("hole_pitch", (first, -half), (last, -half), "bottom")
    recess = f"counterbore Ø{drawing.size(screw.counterbore)}, {drawing.size(screws.recess)} deep"
    text = f"2 × Ø{drawing.size(screw.hole)} through,\n{recess}"
    top.note("holes", text, on_circle(screw.counterbore, [(first, 0), (last, 0)]))


def _woodruff(drawing: Drawing, key: WoodruffKey) -> Drawing:
    side, end = drawing.view("side", axis=False), drawing.view("left", axis=False)
    reach, radius, half = segment_chord(key.diameter, key.height) / 2, key.diameter / 2, key.width / 2
    side.centre_line((0, 0), (0, key.height))
    height, width, disc = Tolerance("h12"), Tolerance("h9"), 0.1
    if key.number:
        height = Tolerance(limits=inch_keys.WOODRUFF_HEIGHT_LIMITS)
        width, disc = Tolerance(limits=inch_keys.WOODRUFF_WIDTH_LIMITS), inch_keys.WOODRUFF_DISC_TOLERANCE
    side.length("height", (0, 0), (-reach, key.height), "left", fit=height.fit, limits=height.limits)
    side.length("length", (-reach, key.height), (reach, key.height), "top", prefix="(", suffix=")")
    rim = [Target(way * reach / 2, sagitta(key.diameter, reach), -90 + 30 * way) for way in (1, -1)]
    side.note("diameter", f"Ø{drawing.size(2 * radius)} 0/{drawing.units.deviation(-disc)}", rim)
    end.length("width", (-half, key.height), (half, key.height), "top", fit=width.fit, limits=width.limits)
    end.roughness("flank_roughness", 1.6, [Target(way * half, key.height / 2, 90 - 90 * way) for way in (1, -1)])
    note_key_edges(drawing, key.width, inch_keys.WOODRUFF_CORNER if key.number else None)
    return drawing


def _saddle(drawing: Drawing, key: SaddleKey, diameter: float) -> Drawing:
    hollow, half = key.type == "hollow-saddle", key.width / 2
    drawing.small = True
    side = drawing.section(axis=False) if hollow else drawing.view("side", axis=False)
    end = drawing.view("left", axis=False)
    bottom = -sagitta(diameter, key.width) * hollow
    side.length("length", (0, bottom), (key.length, bottom), "bottom")
    sloping_top(drawing, side, 0, key.length, key.height)
    end.centre_line((0, bottom), (0, key.height))
    end.length("width", (-half, key.height), (half, key.height), "top", fit="h9")
    if hollow:
        under = [Target(way * half / 2, -sagitta(diameter, half), -90) for way in (1, -1)]
        end.fillet("hollow", diameter / 2, under)
    note_key_edges(drawing, key.width)
    return drawing


def _wedge(drawing: Drawing, key: TangentKeys) -> Drawing:
    top, side = drawing.view("top", axis=False), drawing.view("side", axis=False)
    (thick, thin), length = key.wedge_ends, key.length
    top.length("thick_end", (0, 0), (0, thick), "left")
    top.length("thin_end", (length, 0), (length, thin), "right", prefix="(", suffix=")")
    top.length("length", (0, 0), (length, 0), "bottom")
    top.note("slope", "Slope 1:100", [Target(length * s, thick - TAPER * length * s, 90) for s in (0.5, 0.3, 0.7)])
    side.length("height", (length, 0), (length, key.height), "right", fit="h11")
    drawing.note(f"Four wedges make a set; a pair is {drawing.size(key.width)} wide.")
    spare = drawing.size(round_up(0.15 * length, 1))
    drawing.note(f"Sizes are as fitted. Carry the taper on for {spare} past the thick end, to drive and trim.")
    note_key_edges(drawing, key.width)
    return drawing


def _pin(drawing: Drawing, key: RoundKey) -> Drawing:
    view, edge = drawing.view("side"), key.chamfer - key.diameter / 2
    view.diameter("diameter", key.diameter, key.length - key.chamfer, "right", fit="m6")
    view.length("length", (0, edge), (key.length, edge), "bottom")
    view.chamfer("chamfer", key.chamfer, on_chamfer(0, key.diameter, key.chamfer, -1), 2)
    view.roughness("roughness", 0.8, on_cylinder(key.diameter, 0, key.length))
    return drawing

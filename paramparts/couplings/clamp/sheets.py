"""Sheets of the clamp coupling."""

import math
from dataclasses import replace

from paramparts.couplings.clamp.sizing import ClampCouplingDesign
from paramparts.couplings.clamp.solids import bolt_centres, bores
from paramparts.couplings.shared.alignment import alignment_note
from paramparts.couplings.shared.hub_fixing import ShaftSeat
from paramparts.couplings.shared.sheets import coupling_key_drawings, shaft_seats, tightening_note
from paramparts.drafting.assembly import assembly_drawing, section_view
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.marks import Line
from paramparts.drafting.engine.view import Target, View, on_chamfer, on_circle
from paramparts.elements.bolts.sheets import bolt_drawing
from paramparts.modelling.model import Model, Part
from paramparts.modelling.operations import place
from paramparts.standards.fits import runout_for, symmetry_for

_FASTENERS = "bolt", "washer", "nut"  # the only parts that a section through the bolts cuts lengthwise


def draw(model: Model) -> list[Draft]:
    design, bolt = model.design, model.items["bolt"]
    assert isinstance(design, ClampCouplingDesign)
    return [
        lambda: _assembly(model, design),
        *(half_drawing(design, model.items[name]) for name in ("upper-half", "lower-half")),
        *([bolt_drawing(design, bolt, design.bolt)] if bolt.made else []),
        *coupling_key_drawings(model),
    ]


def half_drawing(design: ClampCouplingDesign, part: Part) -> Drawing:
    """A section along the shaft, a view into the recesses, and a section through a pair of holes."""
    drawing = Drawing(design, part)
    drawing.least_scale = 56 / design.sleeve_length  # room for the letters of three cutting planes
    _lengthwise(drawing, design)
    _recesses(drawing, design)
    cross = _cross_section(drawing, design, design.bolt_stations[0])
    radius, joint, seat = design.sleeve_diameter / 2, design.gap / 2, design.bolt_grip / 2
    rim = math.sqrt(radius**2 - joint**2)
    cross.length("seat_height", (-rim, joint), (-math.sqrt(radius**2 - seat**2), seat), "left")
    cross.length("joint_offset", (rim, 0), (rim, joint), "right", limits=(0.1, 0.0))
    cross.datum(
        "A",
        [
            Target(side * (rim + design.bolt_spacing / 2 + design.bolt.hole_diameter / 2) / 2, joint, 270)
            for side in (-1, 1)
        ],
    )
    cross.note("sleeve_diameter", f"Ø{drawing.size(2 * radius)}", _on_arc(radius, (82, 98, 12, 168)))
    for prefix, own, z in _bore_stations(design):
        view = cross if z == design.bolt_stations[0] else _cross_section(drawing, design, z)
        _bore(drawing, view, part, own, prefix)
    gap = drawing.size(design.gap)
    drawing.note(f"Bore and turn the two halves as a pair, bolted on shims {gap} thick, and match-mark them.")
    drawing.note(f"The joint face lies {drawing.size(joint)} short of the axis. Heights are from that face.")
    drawing.note("Bore Ra 3.2. Leave it dry and unpainted.")
    return drawing


def _bore_stations(design: ClampCouplingDesign) -> list[tuple[str, ShaftSeat, float]]:
    """Each unlike bore, and the z of a section that shows it: through its outermost bolts, if it has any."""
    (driving, driven), z = design.seats, design.bolt_stations[0]
    if not design.relief_width:
        return [("", driving, z)]
    if -z <= design.relief_width / 2:
        z = -(design.sleeve_length - design.bore_lengths[0]) / 2
    return [("", driving, z), ("driven_", driven, -z)]


def _lengthwise(drawing: Drawing, design: ClampCouplingDesign) -> None:
    end, outside, chamfer = design.sleeve_length / 2, design.sleeve_diameter, design.chamfer
    view, edge = drawing.section(), outside / 2 - chamfer
    view.length("sleeve_length", (-end, edge), (end, edge), "top")
    view.chamfer("chamfer", chamfer, [on_chamfer(way * end, outside, chamfer, way)[0] for way in (1, -1)], 4)
    if design.relief_diameter and design.relief_width:
        side, joint = design.relief_width / 2, design.gap / 2
        view.length("relief_width", (-side, joint), (side, joint), "bottom")
        view.length("bore_length", (side, joint), (end, joint), "bottom")
        groove = [Target(0, design.relief_diameter / 2, 270)]
        view.note("relief_diameter", f"Groove Ø{drawing.size(design.relief_diameter)}", groove)


def _recesses(drawing: Drawing, design: ClampCouplingDesign) -> None:
    view, stations, count = drawing.view("top"), design.bolt_stations, design.bolt_count
    x, hole, half = design.bolt_spacing / 2, design.bolt.hole_diameter, design.bolt_recess_diameter / 2
    centres = [(z, across) for across, z in bolt_centres(design)]
    for z, across in centres:
        view.centre_line((z - hole / 2, across), (z + hole / 2, across))
        view.centre_line((z, across - hole / 2), (z, across + hole / 2))
    end, edge = design.sleeve_length / 2, design.sleeve_diameter / 2 - design.chamfer
    view.length("bolt_spacing", (stations[-1], -x), (stations[-1], x), "right")
    view.length("first_bolt", (-end, -edge), (stations[0], -x), "bottom", limits=(0.3, -0.3))
    if design.bolt_pitch:
        repeats = f" ({len(stations) - 1} × {drawing.size(design.bolt_pitch)})" * (len(stations) > 2)
        view.length("bolt_pitch", (stations[0], -x), (stations[-1], -x), "bottom", suffix=repeats)
    view.length("recess_width", (stations[0] - half, x), (stations[0] + half, x), "top", prefix=f"{count}× ")
    view.note("bolt_holes", f"{count} × Ø{drawing.units.toleranced(hole, 'H13')}", on_circle(hole, centres[-2:]))
    drawing.note(f"The recesses are open to the side, and end in R{drawing.size(half)} about their holes.")
    view.frame(
        "bolt_position", "position", round((hole - design.bolt.diameter) / 2, 1), "A|B", of="bolt_holes", zone="Ø"
    )


def _bore(drawing: Drawing, view: View, part: Part, seat: ShaftSeat, prefix: str) -> None:
    """One bore, and its keyway if this half has one, on a view along the shaft."""
    diameter, key, depth = seat.diameter, seat.key, part.sizes.get(f"{prefix}keyway_depth")
    text = "Ø" + drawing.units.toleranced(diameter, "H7")
    view.note(f"{prefix}bore", text, _on_arc(diameter / 2, (45, 135, 30, 150), bore=True), datum="" if prefix else "B")
    if prefix:
        view.frame("driven_bore_coaxiality", "coaxiality", runout_for(diameter), "B", of="driven_bore", zone="Ø")
    if key and depth:
        top, half = diameter / 2 + key.hub_depth, key.width / 2
        fit, play = key.width_tolerance("hub")
        view.length(f"{prefix}keyway_width", (-half, top), (half, top), "top", fit=fit, limits=play)
        view.frame(f"{prefix}keyway_symmetry", "symmetry", symmetry_for(key.width), "B", of=f"{prefix}keyway_width")
        limits = key.depth_tolerance, 0.0
        view.length(f"{prefix}keyway_depth", (-diameter / 2, top - depth), (-half, top), "left", limits=limits)
        drawing.note(f"Keyway {drawing.size(key.width)} wide: bottom corners R{drawing.size(key.corner_radius)} max.")


def _cross_section(drawing: Drawing, design: ClampCouplingDesign, z: float) -> View:
    """A section with the centre lines of the bore, and of the holes if it passes through a pair."""
    view, radius = drawing.cross_section(z, axis=False), design.sleeve_diameter / 2
    view.centre_line((-radius, 0), (radius, 0))
    view.centre_line((0, 0), (0, radius))
    for x in (x for x, station in bolt_centres(design) if station == z):
        view.centre_line((x, design.gap / 2), (x, design.bolt_grip / 2))
    return view


def _on_arc(radius: float, angles: tuple[int, ...], bore: bool = False) -> list[Target]:
    turns = [(angle, math.radians(angle)) for angle in angles]
    return [Target(radius * math.cos(turn), radius * math.sin(turn), angle + 180 * bore) for angle, turn in turns]


def _assembly(model: Model, design: ClampCouplingDesign) -> Drawing:
    """A section through the key, and one through a pair of bolts."""
    drawing, view = assembly_drawing(model)
    _bolt_section(drawing, model, design)
    end, edge = design.sleeve_length / 2, design.sleeve_diameter / 2 - design.chamfer
    view.length("overall_length", (-end, -edge), (end, -edge), "bottom")
    view.diameter("outside_diameter", design.sleeve_diameter, end - design.chamfer, "right")
    shaft_seats(drawing, view, bores(design), "h8")
    if design.relief_width:
        view.length("shaft_gap", (-design.relief_width / 2, 0), (design.relief_width / 2, 0), "bottom")
    else:
        drawing.note("The shafts abut in the middle of the sleeve.")
    alignment_note(drawing, design.spec.speed, rigid=True)
    drawing.note("Degrease shafts and bore. Bring the match marks together, and keep the gap equal on both sides.")
    tightening_note(drawing, design.tightening_torque)
    return drawing


def _bolt_section(drawing: Drawing, model: Model, design: ClampCouplingDesign) -> None:
    """The section through the first pair of bolts. It takes over their balloons, since the main view misses them."""
    main, station, thread = drawing.views[0], design.bolt_stations[0], design.bolt.thread
    shift = place(z=-station)
    parts = [replace(part, placements=[shift * at for at in part.placements]) for part in model.items.values()]
    across = [part if part.name in _FASTENERS else replace(part, section="hatched") for part in parts]
    view = section_view(drawing, Model(design, across), "right")
    view.title = "C-C"
    main.cuts.append((station, "C"))

    x, seat, joint = design.bolt_spacing / 2, design.bolt_grip / 2, design.gap / 2
    points = {
        "bolt": (x + 0.3 * thread.diameter, seat + thread.head_height / 2),
        "washer": (x + 0.4 * thread.washer_diameter, -seat - thread.washer_thickness / 2),
        "nut": (x + 0.3 * thread.diameter, -seat - thread.washer_thickness - thread.nut_height / 2),
    }
    for balloon in [balloon for balloon in main.callouts if balloon.name in points]:
        out, up = points[balloon.name]
        main.callouts.remove(balloon)
        view.callouts.append(replace(balloon, targets=[Target(out, up), Target(-out, up)]))
    main.marks = [mark for mark in main.marks if not (isinstance(mark, Line) and mark.layer == "HIDDEN")]
    for side in (x, -x):
        view.centre_line((side, seat - design.bolt.length), (side, seat + thread.head_height))
    rim = design.sleeve_diameter / 2
    view.length("gap", (rim, -joint), (rim, joint), "right")

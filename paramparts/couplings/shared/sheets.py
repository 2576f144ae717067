"""What the sheets of rigid couplings share: the shafts on an assembly, and a flange's spigot or recess."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from paramparts.couplings.shared.hub_fixing import ShaftSeat
from paramparts.couplings.shared.sizing import CouplingDesign, HubDesign
from paramparts.couplings.shared.solids import Bore, keyway_span, stub_end
from paramparts.couplings.shared.speed import BALANCE_FROM
from paramparts.couplings.shared.spigots import Spigot
from paramparts.couplings.shared.split_hubs.sheets import dimension_split, note_split
from paramparts.drafting.assembly import end_view
from paramparts.drafting.engine.drawing import Drawing
from paramparts.drafting.engine.projection import Direction
from paramparts.drafting.engine.view import Side, View, on_chamfer
from paramparts.elements.bores.sheets import dimension_fixing, note_fixing, shaft_text
from paramparts.elements.bores.solids import Mount
from paramparts.elements.sunk_keys.sheets import hub_keyway, key_drawing
from paramparts.mechanics.bolts import tightening_torque
from paramparts.modelling.model import Model, Part
from paramparts.registry import KINDS
from paramparts.standards.bolts import Thread
from paramparts.standards.fits import seat_fit
from paramparts.standards.materials import Properties
from paramparts.standards.series import INCH, round_up

_POUND_FOOT = 1.35582  # N·m
_LEAST_HUB = 32.0  # mm of paper


def shaft_seats(drawing: Drawing, view: View, bores: Sequence[Bore], fit: str = "") -> None:
    """Each shaft's diameter, fit and keyway, on an assembly; `fit` is the shaft's class where it is not the usual."""
    design = drawing.design
    assert isinstance(design, CouplingDesign)
    keyways = [
        _keyway_text(drawing, seat, bore) if seat.key else shaft_text(drawing, seat.fixing)
        for seat, bore in zip(design.seats, bores, strict=True)
    ]
    for name, seat, bore, keyway in zip(("driving", "driven"), design.seats, bores, keyways, strict=True):
        side: Side = "left" if bore.way > 0 else "right"
        motor = design.motor if name == "driving" else None
        suffix = f" H7/{fit or (seat_fit(seat.diameter) if seat.key else 'h6')}"
        if motor:
            suffix = " H7" if motor.limits else f" H7/{motor.shaft_fit}"
            drawing.note(f"The driving shaft is the motor's: {motor.frame}.")
        if seat.fixing.round:
            axis = bore.frame.toTuple()[0][1]
            view.diameter(f"{name}_shaft", seat.diameter, stub_end(seat, bore), side, axis=axis, suffix=suffix)
        which = "each" if keyways[0] == keyways[1] and not design.motor else f"the {name}"
        if not motor and (seat.key or not seat.fixing.round):
            drawing.note(f"In {which} shaft: {keyway}." if seat.key else f"{which.capitalize()} shaft: {keyway}.")
        note_fixing(drawing, seat.fixing)
        if seat.split:
            note_split(drawing, seat.split, seat.fixing.outside)
    balance_note(drawing, design.rim_speed)


def hub_drawing(design: HubDesign, part: Part) -> Drawing:
    """The empty sheet of a part with a hub, at a scale that lets the leaders reach a small one."""
    drawing = Drawing(design, part)
    drawing.least_scale = _LEAST_HUB / design.hub_diameter
    return drawing


def dimension_seat(
    drawing: Drawing, views: tuple[View, View], seat: ShaftSeat, mount: Mount, prefix: str = "", *, keyway: bool = True
) -> None:
    """Keyway, flats, holes and slits, on a hub's section and end view. A round bore's diameter is left to the kind.

    The bore's roughness is a note, since a leader to a small bore would have to cross the part.
    """
    drawing.note("Bore Ra 1.6.")
    if seat.key and keyway:
        hub_keyway(drawing, views[1], seat.key, seat.diameter, mount.angle, name=f"{prefix}keyway")
    if seat.split:
        dimension_split(drawing, views, seat.split, seat.fixing.outside, mount, prefix)
    else:
        dimension_fixing(drawing, *views, replace(seat.fixing, prefix=prefix), mount, "" if prefix else "A")


@lru_cache(1)
def undrilled(model: Model) -> Model:
    """The coupling without holes for screws and pins. End on, these are unseen and take seconds to hide."""
    design = model.design
    assert isinstance(design, CouplingDesign)
    if not any(seat.least_free for seat in design.seats):
        return model
    driving, driven = (seat.undrilled() for seat in design.seats)
    plain: Model = KINDS[design.kind].module("solids").build(replace(design, _seats=(driving, driven)))
    return plain


def hub_end(drawing: Drawing, model: Model, direction: Direction) -> View:
    """The drawing's part along its axis. Hubs that differ only in their holes are one part without them."""
    parts = undrilled(model).items
    return drawing.view(direction, (parts.get(drawing.name) or parts["hub"]).solid)


def outside_view(drawing: Drawing, model: Model) -> View:
    """The assembly along its axis."""
    seen = [part for part in undrilled(model).items.values() if not part.name.endswith("clamp-screw")]
    return end_view(drawing, Model(model.design, seen))


def balance_note(drawing: Drawing, rim_speed: float | None) -> None:
    if (rim_speed or 0) > BALANCE_FROM:
        drawing.note("Balance in two planes to ISO 21940-11 G 6.3, with half keys, and match-mark the parts.")


def _keyway_text(drawing: Drawing, seat: ShaftSeat, bore: Bore) -> str:
    key, size = seat.key, drawing.size
    assert key
    near, far = sorted(bore.way * (bore.end - z) for z in keyway_span(seat, bore))
    if key.tapered:
        whole = key.length + 2 * key.height * (key.type == "gib-head")
        step = INCH / 8 if drawing.units.inches else 1
        laid_in = round_up(max(far, abs(bore.end - bore.back) + whole + key.width / 2), step)
        length = f"{size(laid_in)} long from the end (drawn shorter), to lay the key in and drive it"
    elif near > 0:
        length = f"{size(far - near)} long, from {size(near)} behind the end"
    else:
        length = f"{size(far)} long from the end"
    width = drawing.units.toleranced(key.width, *key.width_tolerance("shaft"))
    depth = drawing.units.toleranced(key.shaft_depth, limits=(key.depth_tolerance, 0.0))
    return f"{'two keyways at 180°' if key.count == 2 else 'one keyway'}, {width} wide, {depth} deep, {length}"


def spigot_sizes(view: View, spigot: Spigot, edge: float) -> None:
    """The spigot on a face at x = 0 that looks right and reaches the radius `edge`."""
    diameter, height, chamfer = spigot.diameter, spigot.height, spigot.chamfer
    view.diameter("spigot_diameter", diameter, height - chamfer, "right", fit="h6")
    view.length("spigot_height", (0, -edge), (height, chamfer - diameter / 2), "bottom", limits=(0.0, -0.2))
    if chamfer:
        view.chamfer("spigot_chamfer", chamfer, on_chamfer(height, diameter, chamfer, 1))


def recess_sizes(view: View, spigot: Spigot, edge: float) -> None:
    """The recess in a face at x = 0 that looks left and reaches the radius `edge`."""
    view.diameter("recess_diameter", spigot.diameter, 0, "left", fit="H7")
    view.length("recess_depth", (0, -edge), (spigot.depth, -spigot.diameter / 2), "bottom", limits=(0.2, 0.0))


def bolt_axes(view: View, circle: float, count: int, x0: float, x1: float) -> None:
    """The centre lines of the bolts that a section passes through: the top one, and any opposite it."""
    for y in (circle / 2, -circle / 2)[: 2 - count % 2]:
        view.centre_line((x0, y), (x1, y))


def tightening_note(drawing: Drawing, torque: float, most: float = 0.0, *, locked: bool = False) -> None:
    """The spanner torque, rounded up so that it gives at least the preload; a range, if the bolts take far more."""
    if not torque:
        return
    shown = [round_up(one, 0.1 if one < 10 else 1 if one < 1000 else 10) for one in (torque, most)]
    shown = shown[: 1 + (most > 1.25 * torque)]
    text = " to ".join(f"{one:g}" for one in shown) + " N·m"
    if drawing.units.inches:
        text += " (" + " to ".join(f"{float(f'{one / _POUND_FOOT:.3g}'):g}" for one in shown) + " lbf·ft)"
    drawing.note(f"Tighten the nuts crosswise, in steps, with {'thread locker' if locked else 'dry threads'}: {text}.")


def seating_torque(thread: Thread, steel: Properties, share: float = 0.5) -> float:
    """The spanner torque for a `share` of a bolt's yield load; 0 if that is not known."""
    strength = steel.yield_strength or 2 * (steel.tensile or 2 * (steel.shear or 0))
    return tightening_torque(share * strength * thread.stress_area, thread.diameter)


def coupling_key_drawings(model: Model) -> Iterable[Drawing]:
    """The sheets of whichever of a coupling's keys must be made."""
    design = model.design
    assert isinstance(design, CouplingDesign)
    keys = {"key": design.key, "driving-key": design.key, "driven-key": design.driven_key}
    return [key_drawing(design, part, key) for part in model.listed if part.made and (key := keys.get(part.name))]

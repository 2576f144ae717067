"""Sheets of a gear pair."""

import math

from paramparts.drafting.assembly import assembly_drawing, drawing_number, end_view
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.view import View
from paramparts.elements.bores.sheets import note_fixing, shaft_text
from paramparts.elements.sunk_keys.sheets import key_drawing
from paramparts.gears.pair.sizing import WHEELS, GearPairDesign
from paramparts.gears.pair.solids import gear_centre, stub_ends, upright
from paramparts.gears.wheel.sheets import gear_drawing, hub_corners
from paramparts.gears.wheel.sizing import SpurGearDesign
from paramparts.gears.wheel.solids import shaft_ends
from paramparts.modelling.model import Model
from paramparts.standards.fits import runout_for, seat_fit
from paramparts.standards.iso1328 import flank_tolerances


def draw(model: Model) -> list[Draft]:
    design = model.design
    assert isinstance(design, GearPairDesign)
    drawings: list[Draft] = [lambda: _assembly(upright(model), design)]
    for name, mate, wheel in zip(WHEELS, WHEELS[::-1], (design.pinion, design.gear), strict=True):
        drawings.append(gear_drawing(design, model.items[name], wheel, drawing_number(model, mate)))
        if wheel.key and (key := model.items[f"{name}-key"]).made:
            drawings.append(key_drawing(design, key, wheel.key))
    return drawings


def _assembly(model: Model, design: GearPairDesign) -> Drawing:
    drawing, view = assembly_drawing(model, axis=False)
    end = end_view(drawing, model)
    end.axes.clear()
    drawing.least_scale = min(10 / (design.pinion.shaft_diameter or 10), 100 / design.centre_distance)
    wheels, reaches = (("pinion", design.pinion, (0.0, 0.0)), ("gear", design.gear, gear_centre(design))), []
    for name, wheel, (y, z) in wheels:
        radius = (wheel.outside_diameter or wheel.tip_diameter) / 2
        first, last = shaft_ends(wheel) if wheel.construction == "integral" else stub_ends(wheel)
        reaches.append((z + first, y))
        view.centre_line((z + first, y), (z + last, y))
        for level in (y + wheel.pitch_diameter / 2, y - wheel.pitch_diameter / 2):
            view.centre_line((z - wheel.face_width / 2, level), (z + wheel.face_width / 2, level))
        for side in (-1, 1) if wheel.construction == "integral" else ():  # a shaft is drawn as if uncut
            view.line([(z + side * wheel.face_width / 2, y + way * radius) for way in (-1, 1)], "OUTLINE")
        if wheel.bore_shape:
            note_fixing(drawing, wheel.fixing)
        if wheel.bore_shape and not wheel.key:
            drawing.note(f"The {name}'s shaft is {shaft_text(drawing, wheel.fixing)}.")
        elif diameter := wheel.shaft_diameter:
            fit = f" H7/{seat_fit(diameter)}" if wheel.bore else f" {seat_fit(diameter)}"
            view.diameter(
                f"{name}_shaft", diameter, z + last - wheel.chamfer * (not wheel.bore), "right", axis=y, suffix=fit
            )
        _overall_length(view, name, wheel, (y, z), 1 if name == "pinion" and not design.gear_form.internal else -1)
        end.circle(wheel.pitch_diameter, centre=(0, y))
        end.centre_line((-radius, y), (radius, y))
        end.centre_line((0, y - radius), (0, y + radius))
        end.diameter(f"{name}_outside", 2 * radius, 0, "right", axis=y)
    # At most a quarter of the backlash is lost where the shafts stand this much too close.
    play = min(runout_for(design.centre_distance), max(0.005, round(design.backlash / 3, 3)))
    view.length("centre_distance", reaches[0], reaches[1], "left", limits=(play, -play))
    gear, y = design.gear, gear_centre(design)[0] - (design.gear.outside_diameter or design.gear.tip_diameter) / 2
    z, y = gear_centre(design)[1], y + gear.chamfer * gear.form.internal
    view.length("face_width", (z - gear.face_width / 2, y), (z + gear.face_width / 2, y), "bottom")
    if (form := design.pinion_form).helix_angle:
        hands = "herringbone" if form.herringbone else f"pinion {form.hand}-hand, gear {design.gear_form.hand}-hand"
        drawing.note(f"Helix angle {round(form.helix_angle, 5):.8g}°, {hands}. The pitch is the normal one.")
        if form.herringbone:
            drawing.note("Locate one shaft along its axis and let the other float, so that both helices bear.")
    pitch = f"Diametral pitch {gear.diametral_pitch:g}" if gear.diametral_pitch else f"Module {design.module:.5g} mm"
    drawing.note(f"{pitch}, {design.pinion_teeth} and {design.gear_teeth} teeth, ratio {design.ratio:.4g}.")
    _note_setting(drawing, design, play)
    if not gear.toothed:
        drawing.note("The blanks are shown side by side; with their teeth cut, they run face to face.")
    return drawing


def backlash_limits(design: GearPairDesign, play: float) -> tuple[float, float]:
    """The least and the most backlash, to 0.01 mm, with the centre distance within ± `play`."""
    gear = design.gear
    moved = 2 * play * math.tan(math.radians(gear.form.transverse_pressure_angle))
    thinner = (design.pinion.thickness_tolerance + gear.thickness_tolerance) / gear.form.slant
    return round(max(0.0, design.backlash - moved), 2), round(design.backlash + moved + thinner, 2)


def _note_setting(drawing: Drawing, design: GearPairDesign, play: float) -> None:
    """What a fitter checks: the backlash that the tolerances allow, and the shafts' alignment to ISO/TR 10064-3."""
    gear, size = design.gear, drawing.size
    least, most = backlash_limits(design, play)
    drawing.note(
        f"Backlash on the pitch circle {size(design.backlash)} as modelled; {size(least)} to "
        f"{size(most)} within the limits of thickness and centre distance."
    )
    helix = flank_tolerances(gear.accuracy_class, gear.pitch_diameter, gear.module, design.face_width).helix_total
    within, across = (drawing.units.zone(helix / share) for share in (1000, 2000))
    drawing.note(f"Over the face width, the axes are parallel within {within} in their plane and {across} across it.")


def _overall_length(view: View, name: str, wheel: SpurGearDesign, centre: tuple[float, float], way: int) -> None:
    """The length of a pinion shaft, or of a hub that is longer than the face, above (`way` 1) or below the view."""
    if wheel.construction == "integral" and wheel.shaft_diameter:
        edge = wheel.shaft_diameter / 2 - wheel.chamfer
        ends, radii = shaft_ends(wheel), (edge if wheel.journal_length else wheel.tip_diameter / 2, edge)
    elif wheel.hub_diameter and wheel.boss != "none":
        low, high = hub_corners(wheel)
        ends, radii = wheel.hub_ends, (-low[1], -high[1])
    else:
        return
    first, last = ((centre[1] + end, centre[0] + way * radius) for end, radius in zip(ends, radii, strict=True))
    view.length(f"{name}_length", first, last, "top" if way > 0 else "bottom")

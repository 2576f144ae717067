"""Sheets of a splined shaft end and its hub."""

from dataclasses import replace

from paramparts.drafting.assembly import assembly_drawing, section_view
from paramparts.drafting.engine.drawing import Draft, Drawing
from paramparts.drafting.engine.view import View, on_chamfer
from paramparts.elements.hubs.sheets import plain_hub
from paramparts.elements.straight_spline.sheets import hub_spline, shaft_spline
from paramparts.elements.turning.sheets import mark_centre_holes
from paramparts.joints.spline.sizing import SplineDesign
from paramparts.joints.spline.solids import shaft_bar, shaft_centre, shaft_length, splined_length
from paramparts.modelling.model import Model, Part
from paramparts.modelling.operations import turned
from paramparts.standards.straight_spline import HUB_CLASSES, SHAFT_CLASSES

_LEAST_MINOR = 50.0  # mm of paper, for the teeth to be read


def draw(model: Model) -> list[Draft]:
    design = model.design
    assert isinstance(design, SplineDesign)
    return [lambda: _assembly(model, design), _shaft(design, model.items["shaft"]), _hub(design, model.items["hub"])]


def _shaft(design: SplineDesign, part: Part) -> Drawing:
    """The side view is by ISO 6413 convention: a plain bar, with thin lines for the roots."""
    drawing, spline, chamfer = Drawing(design, part), design.spline, design.chamfer
    crest, splined, end = spline.major_diameter / 2, splined_length(design), shaft_length(design)
    view = drawing.view("side", shaft_bar(design))
    drawing.least_scale = min(_LEAST_MINOR / design.minor_diameter, 200 / end)
    _roots(view, design, 0)
    view.length("splined_length", (0, chamfer - crest), (splined, -crest), "bottom")
    view.length("length", (0, chamfer - crest), (end, -crest), "bottom")
    view.chamfer("chamfer", chamfer, on_chamfer(0, 2 * crest, chamfer, -1))
    hole = shaft_centre(design)
    mark_centre_holes(drawing, view, [hole] if hole else [])
    station = max(chamfer + design.length / 2, hole.depth + hole.size.drill if hole else 0)
    shaft_spline(drawing, drawing.cross_section(station), spline, datum="A")
    drawing.note(
        f"Full depth for {drawing.size(splined)}; run-out drawn for a Ø{drawing.size(spline.cutter_diameter)} cutter."
    )
    drawing.note("A sample shaft end: carry the splines over to the real shaft.")
    return drawing


def _roots(view: View, design: SplineDesign, start: float) -> None:
    """The conventional lines on a plain bar whose end is at x = `start`."""
    crest, root, splined = design.major_diameter / 2, design.minor_diameter / 2, start + splined_length(design)
    for side in (1, -1):
        view.line([(start, side * root), (splined, side * root), (splined + design.spline.runout, side * crest)])
    view.line([(splined, -crest), (splined, crest)], "OUTLINE")


def _hub(design: SplineDesign, part: Part) -> Drawing:
    drawing, minor = Drawing(design, part), design.minor_diameter
    view = drawing.section()
    drawing.least_scale = min(_LEAST_MINOR / minor, 200 / design.length)
    plain_hub(view, design.hub_diameter, design.length, minor, design.chamfer)
    hub_spline(drawing, drawing.view("left"), design.spline)
    drawing.note("A sample hub: carry the splined bore over to the real part.")
    return drawing


def _assembly(model: Model, design: SplineDesign) -> Drawing:
    """A section along the shaft by ISO 6413 convention, in which the shaft hides the hub's teeth; and one across it."""
    half, outside, crest = design.length / 2, design.hub_diameter / 2, design.major_diameter / 2
    start = -half - design.chamfer
    ring = turned([(crest, 0), (outside, 0), (outside, design.length), (crest, design.length)])
    bar = replace(model.items["shaft"], drawn=shaft_bar(design), section="whole")
    drawing, view = assembly_drawing(Model(design, [bar, replace(model.items["hub"], drawn=ring)]))
    _roots(view, design, start)
    view.diameter("hub_diameter", design.hub_diameter, -half, "left")
    view.length("length", (-half, -outside), (half, -outside), "bottom")
    view.length("overall_length", (start, design.chamfer - crest), (start + shaft_length(design), -crest), "bottom")
    view.cuts.append((0, "C"))
    section_view(drawing, model, "right").title = "C-C"
    sizes = design.minor_diameter, design.major_diameter, design.width
    fits = zip(
        ("minor diameter", "major diameter", "width"), sizes, HUB_CLASSES, SHAFT_CLASSES[design.spec.fit], strict=True
    )
    drawing.note(f"Straight-sided spline {design.designation} (mm).")
    drawing.note(
        "Fits: " + ", ".join(f"{name} {drawing.size(size)} {hub}/{shaft}" for name, size, hub, shaft in fits) + "."
    )
    if design.travel:
        drawing.note(f"The hub slides {drawing.size(design.travel)} to the right from where it is drawn.")
    drawing.note("Grease the splines. They do not hold the hub along the shaft: add a stop on each side.")
    return drawing

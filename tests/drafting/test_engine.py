"""The drafting engine's own rules."""

import random
from itertools import accumulate, pairwise

import cadquery as cq
import pytest

from paramparts.drafting.engine.annotation import annotate
from paramparts.drafting.engine.clipping import clear_of
from paramparts.drafting.engine.drawing import Drawing
from paramparts.drafting.engine.layout import lay_out
from paramparts.drafting.engine.lettering import librecad_width, text_width, wrap
from paramparts.drafting.engine.marks import Arc, Dimension, Hatch, Line, Text, rectangle
from paramparts.drafting.engine.projection import tidy, visible_edges
from paramparts.drafting.engine.units import Units
from paramparts.drafting.engine.view import Target, View, on_cylinder
from paramparts.exports.dxf import sheet_dxf
from paramparts.exports.librecad import text_shift
from tests.drawing_checker import sheet_faults


def test_edges_inside_a_cut_face_are_removed():
    face = Hatch((((0, 0), (10, 0), (10, 10), (0, 10)), ((4, 4), (6, 4), (6, 6), (4, 6))))
    border, ring = Line(((0, 0), (10, 0))), Arc((5, 5), 0.5)
    kept = clear_of([face], [border, ring, Arc((2, 2), 1), Line(((-5, 5), (15, 5)))])
    assert kept[:2] == [border, ring]
    assert [x for line in kept[2:] for x, _ in line.points] == pytest.approx([-5, 0, 4, 6, 10, 15])


@pytest.mark.parametrize("lengthwise", [True, False])
def test_a_hollow_that_only_touches_the_cutting_plane_leaves_the_section_whole(pump, lengthwise):
    centre, block = ((3, -2, 0) if lengthwise else (0, -2, -3)), cq.Solid.makeBox(20, 20, 20, (-10, -10, -10))
    hollow = block.cut(cq.Solid.makeCylinder(3, 4, centre, (0, 1, 0)).rotate(centre, (centre[0], 9, centre[2]), 45))
    drawing = Drawing(pump.design)
    drawing.view(shape=block)
    view = drawing.section(shape=hollow) if lengthwise else drawing.cross_section(0, hollow)
    (face,) = (mark for mark in view.marks if isinstance(mark, Hatch))
    assert [len(loop) for loop in face.loops] == [4]
    assert sum(isinstance(mark, Line) for mark in view.marks) == 4


def test_both_halves_of_an_ellipse_are_kept_and_a_repeat_is_dropped():
    upper, lower = (Line(((0, 0), (1, way), (3, way), (4, 0))) for way in (1, -1))
    assert tidy([upper, lower, Line(upper.points[::-1])]) == [upper, lower]


def test_a_cylinder_is_four_lines_from_the_side_and_one_circle_from_the_end():
    bar = cq.Solid.makeCylinder(5, 30)
    assert [len(line.points) for line in visible_edges([bar], "side")] == [2] * 4
    (circle,) = visible_edges([bar], "left")
    assert (circle.radius, circle.end - circle.start) == pytest.approx((5, 360))


@pytest.mark.parametrize(
    ("size", "fit", "written"),
    [
        (50, "H7", "50 H7 +0.025/0"),
        (14, "D10", "14 D10 +0.120/+0.050"),
        (12, "JS9", "12 JS9 ±0.0215"),
        (600, "m6", "600 m6"),
    ],
)
def test_fits_are_written_with_their_limits(size, fit, written):
    assert Units().toleranced(size, fit) == written


def test_notes_wrap_between_words_and_keep_a_chamfer_whole():
    assert wrap("Chamfer 1 × 45° here", 1, text_width("Chamfer 1 × 4", 1)) == ["Chamfer", "1 × 45° here"]


def crowded_drawing(design, rng):
    """A stepped bar with every size dimensioned on a side chosen at random."""
    drawing = Drawing(design)
    ends = list(accumulate((rng.choice((2, 5, 12, 30, 60)) for _ in range(rng.randint(2, 6))), initial=0))
    steps = [(a, b, rng.choice((6, 10, 14, 22, 40))) for a, b in pairwise(ends)]
    view = drawing.add("side", [rectangle((a, -radius, b, radius), "OUTLINE") for a, b, radius in steps])
    for a, b, radius in steps:
        way, style = rng.choice((1, -1)), rng.choice(({}, {"fit": "g6"}, {"suffix": " H7/g6 (typ.)"}))
        view.length("length", (a, way * radius), (b, way * radius), "top" if way > 0 else "bottom", **style)
        view.diameter(
            "diameter", 2 * radius, (a, b), rng.choice(("left", "right", *["inside"] * (b - a > 20))), **style
        )
        view.roughness("roughness", 1.6, on_cylinder(2 * radius, a, b))
    return drawing


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.one_in(3)
def test_crowded_dimensions_never_touch(seed, pump, tmp_path):
    (tmp_path / "sheet.dxf").write_bytes(sheet_dxf(lay_out(crowded_drawing(pump.design, random.Random(seed)))))
    assert sheet_faults(tmp_path / "sheet.dxf") == []


@pytest.mark.parametrize("seed", range(4))
def test_a_longer_dimension_stands_outside_a_shorter_one(seed, pump):
    sheet = lay_out(crowded_drawing(pump.design, random.Random(seed)))
    outside = [m for m in sheet.marks if isinstance(m, Dimension) and m.label.upright and m.base[0] != m.first[0]]
    for way in (1, -1):
        side = sorted(
            (way * m.base[0], m.second[1] - m.first[1]) for m in outside if way * (m.base[0] - m.first[0]) > 0
        )
        assert all(inner <= outer + 1e-6 for (_, inner), (_, outer) in pairwise(side))
    assert outside


def test_text_that_librecad_will_move_is_set_back_for_it():
    """LibreCAD letters `Ø7 k6 +0.010/+0.001` 34 mm wide, and moves it by half of that, half the span and a gap."""
    label = Text((0, 0), "Ø7 k6", centred=True, limits=("+0.010", "+0.001"))
    shifts = [text_shift(Dimension((0, 0), (span, 0), (0, 9), label, ()), 1.0) for span in (7, 45)]
    assert shifts == pytest.approx([21.5, 0], abs=0.5)


def test_a_leader_comes_from_outside_however_dear_the_paper():
    view = View("side", Units(), [rectangle((0, -15, 200, 15), "OUTLINE")])
    view.note("centre", "DIN 332-D M10", [Target(0, 3, 180)])
    marks = annotate(view, 1, 4.0, 1).marks
    (leader,), (note,) = [m for m in marks if m.layer == "LEADERS"], [m for m in marks if isinstance(m, Text)]
    assert max(x for x, _ in (*leader.points[1:], *note.points)) < 0


def test_words_wrap_as_librecad_spaces_them_and_not_inside_an_equation():
    lines = wrap("it is as wide as it is if it is at Z = 323 " * 6, 2.5, 48)
    assert all(librecad_width(line, 2.5) <= 48 and line.count("=") == line.count("Z = 323") for line in lines)

"""Sheets as SVG, read as the SVG standard says."""

import math
import re
from itertools import pairwise

import pytest

from paramparts.drafting.engine.marks import Arc, Hatch, Sheet
from paramparts.exports.svg import sheet_svg


def path_of(mark):
    return re.search(' d="([^"]*)"', sheet_svg(Sheet("part", "A4", 297, 210, 1, False, [mark])))[1]


@pytest.mark.parametrize(("start", "end"), [(0, 360), (33, 213), (300, 410), (10, 50)])
def test_an_arc_keeps_its_centre_and_its_sweep(start, end):
    move, *pieces = (
        list(map(float, piece.split())) for piece in path_of(Arc((100.123, 80.456), 41.237, start, end))[1:].split("A")
    )
    ends, swept = [complex(*piece[-2:]) for piece in (move, *pieces)], 0
    for (a, b), (radius, same, _, large, clockwise, *_) in zip(pairwise(ends), pieces, strict=True):
        half = math.asin(abs(b - a) / 2 / radius)
        centre = (a + b) / 2 + (1j if large != clockwise else -1j) * (b - a) / 2 / math.tan(half)
        assert centre == pytest.approx(100.123 - 80.456j, abs=0.05) and radius == same and not large
        swept += math.degrees(2 * half)
    assert swept == pytest.approx(end - start, abs=0.1)
    assert ends[0].real == pytest.approx(100.123 + 41.237 * math.cos(math.radians(start)), abs=0.01)


def test_hatching_covers_a_face_and_spares_its_hole():
    loops = tuple(((-a, -a), (a, -a), (a, a), (-a, a)) for a in (30, 10))
    strokes = [list(map(float, re.split("[ L]", one))) for one in path_of(Hatch(loops, 30, 0.5)).split("M")[1:]]
    assert 0.5 * sum(math.dist(one[:2], one[2:]) for one in strokes) == pytest.approx(60**2 - 20**2, rel=0.002)

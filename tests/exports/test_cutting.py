"""Cut files with a kerf, their SVG twins, and what a run says of them."""

import io
import math
import re
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import numpy as np
import pytest
from ezdxf import path as paths

import paramparts as pp
from paramparts import api
from paramparts.exports.cut import cut_outlines
from paramparts.modelling.model import Part
from paramparts.standards.materials import properties

GEAR = {"kind": "spur-gear", "module": 2, "teeth": 14, "bore": 10, "face_width": 4, "toothed": True}


def outlines(content):
    entities = list(ezdxf.read(io.StringIO(content.decode())).modelspace())
    assert all(entity.dxftype() == "LWPOLYLINE" and entity.closed for entity in entities)
    found = [np.array([complex(p.x, p.y) for p in paths.make_path(entity).flattening(1e-4, 2)]) for entity in entities]
    return sorted(found, key=lambda points: -abs(points).max())


def gaps(points, outline):
    starts, steps = outline[:-1], np.diff(outline)
    shares = ((points[:, None] - starts) / steps).real.clip(0, 1)
    return abs(points[:, None] - starts - shares * steps).min(axis=1)


@pytest.fixture(scope="module")
def cut():
    return api.pack(GEAR | {"kerf": 0.3}, "cut,svg")


def test_the_path_keeps_half_the_kerf_from_the_teeth_and_the_keyed_bore(cut):
    true, moved = outlines(api.pack(GEAR, "cut")["gear-cut.dxf"]), outlines(cut["gear-cut.dxf"])
    assert (abs(moved[0]).max(), abs(moved[1]).min()) == pytest.approx((16.15, 4.85), abs=0.003)
    for part, path in zip(true, moved, strict=True):
        assert gaps(path[::7], part) == pytest.approx(0.15, abs=0.004)


def test_the_svg_has_the_same_outlines_full_size(cut):
    svg = ElementTree.fromstring(cut["gear-cut.svg"])
    width, height = svg.get("viewBox").split()[2:]
    assert (svg.get("width"), svg.get("height")) == (f"{width}mm", f"{height}mm")
    drawn = sorted((path.get("d") for path in svg.iterfind(".//{*}path")), key=len, reverse=True)
    for steps, outline in zip(drawn, outlines(cut["gear-cut.dxf"]), strict=True):
        here, points = 0j, []
        for letter, words in re.findall(r"([MLA])([^MLAZ]+)", steps):
            *arc, x, y = map(float, words.split())
            there = complex(x - int(width) / 2, int(height) / 2 - y)
            if letter == "A":  # its middle; sweep flag 0 runs anticlockwise on the page
                rise = arc[0] - math.sqrt(arc[0] ** 2 - abs(there - here) ** 2 / 4)
                points.append((here + there) / 2 + (1j if arc[4] else -1j) * rise * (there - here) / abs(there - here))
            points.append(here := there)
        assert steps.endswith("Z") and gaps(np.array(points), outline).max() < 0.003


def test_a_blank_for_the_laser_is_warned_of(run):
    status, out, _ = run("build", "spur-gear", "--module", "2", "--teeth", "20", "--format", "cut")
    assert status == 0 and "Warning: the cut files show a blank" in out and "--toothed" in out


def test_a_pdf_ignores_the_callers_style():
    from matplotlib import style

    from paramparts.drafting.engine.marks import Sheet
    from paramparts.exports.pdf import sheets_pdf

    sheets = [Sheet("empty", "A4", 297, 210, 1, False, ())]
    with style.context("dark_background"):
        dark = sheets_pdf(sheets, "a")
    assert dark == sheets_pdf(sheets, "a")


def test_a_kerf_wider_than_a_gap_is_refused():
    with pytest.raises(pp.SpecError, match="kerf = 4: is too wide"):
        api.pack(
            {"kind": "rack", "module": 0.5, "teeth": 5, "hole_count": 1, "hole_diameter": 2, "height": 12, "kerf": 4},
            "cut",
        )


def test_a_hole_that_only_touches_the_profile_gives_no_outline():
    plate = cq.Solid.makeBox(20, 20, 20, (-10, -10, -10)).cut(cq.Solid.makeCylinder(3, 4, (0, -2, -3), (0, 1, 0)))
    (outline,) = cut_outlines(Part("plate", plate.Solids()[0], properties("C45"), cut=0.0))
    assert sorted(outline) == [(-10, -10, 0), (-10, 10, 0), (10, -10, 0), (10, 10, 0)]

"""Straight-sided splines."""

import math
import random

import pytest

import paramparts as pp
from paramparts.elements.straight_spline.solids import spline_bore
from paramparts.joints.spline.solids import splined_length
from paramparts.modelling.operations import place
from paramparts.standards.straight_spline import a11_limits, iso_sizes
from tests.packs import drawing_faults, overlaps
from tests.samples.spline import sample


def size(**fields):
    return pp.size(pp.Spline(**fields))


@pytest.mark.parametrize(("count", "minor", "major", "width"), [(4, 30, 40, 9.5), (5, 26, 32, 6), (16, 91, 100, 9.8)])
def test_section_has_its_closed_form_area(count, minor, major, width):
    def strip(radius):  # the part of a circle that lies on one side of its centre, within one spline's width
        return width / 2 * math.sqrt(radius**2 - width**2 / 4) + radius**2 * math.asin(width / 2 / radius)

    spline = size(count=count, minor_diameter=minor, major_diameter=major, width=width).spline
    area = math.pi * minor**2 / 4 + count * (strip(major / 2) - strip(minor / 2))
    assert spline_bore(spline, 0, 1).Volume() == pytest.approx(area)


def test_hub_slides_its_travel_but_neither_turns_nor_climbs_the_runout():
    design = size(count=4, major_diameter=30, fit="sliding", travel=25)
    solids = pp.build(design).placed()

    def clashes(**move):
        return bool(overlaps(solids | {"hub": solids["hub"].moved(place(**move))}))

    assert [clashes(z=25), clashes(z=32), clashes(turn=0.5)] == [False, True, True]
    rises = [face.BoundingBox().zmax for face in solids["shaft"].Faces() if face.geomType() in ("TORUS", "REVOLUTION")]
    end = solids["shaft"].BoundingBox().zmin
    assert max(rises) - end == pytest.approx(splined_length(design) + design.spline.runout, abs=0.01)


def test_odd_count_is_drawn_without_fault_and_with_its_centre_hole_called_out(tmp_path):
    assert drawing_faults(pp.build(size(count=5, major_diameter=40)), tmp_path) == []
    assert "Centre hole DIN 332-A" in (tmp_path / "shaft.dxf").read_text(encoding="utf-8")


def test_every_iso_size_is_found_from_its_two_diameters():
    for count, minor, major, width in iso_sizes():
        design = size(minor_diameter=minor, major_diameter=major)
        assert (design.count, design.width, design.designation[:6]) == (count, width, "ISO 14")


@pytest.mark.parametrize("count", [4, 6, 10, 16])
def test_count_alone_gives_a_spline_no_larger_than_the_duty_needs(count):
    design = size(torque=200, count=count)
    assert design.ok and design.count == count and design.minor_diameter < 1.25 * design.required_minor_diameter


def test_crests_clear_the_hub():
    assert [a11_limits(size) for size in (14, 40, 125)] == [(-0.29, -0.4), (-0.31, -0.47), (-0.46, -0.71)]


def test_overloaded_stated_size_fails_its_checks():
    assert {"shaft_shear", "flank_pressure"} <= set(size(torque=3000, major_diameter=26).failed)


def test_samples_give_the_same_design_with_their_own_sizes_pinned(some):
    pins = [name for name, doc in pp.Spline.fields().items() if doc.role == "pin"]
    for seed in some(range(150), 3):
        spec = sample(random.Random(seed))
        design = pp.size(spec)
        assert pp.size(spec | {name: design.values[name] for name in pins}).values == pytest.approx(design.values)


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({}, "major_diameter"),
        ({"minor_diameter": 30, "major_diameter": 30}, "minor_diameter"),
        ({"major_diameter": 30, "count": 16, "width": 6}, "width"),
        ({"major_diameter": 30, "hub_diameter": 30}, "hub_diameter"),
        ({"major_diameter": 31, "series": "light"}, "series"),
        ({"major_diameter": 30, "travel": 10}, "travel"),
        ({"torque": 1e5, "series": "medium"}, "torque"),
    ],
)
def test_impossible_input_is_refused_by_name(fields, field):
    with pytest.raises(pp.SpecError) as refusal:
        size(**fields)
    assert refusal.value.field == field


def test_a_pressure_limit_holds_for_a_fixed_hub_too():
    check = pp.size(pp.Spline(torque=500, pressure_limit=35)).checks["flank_pressure"]
    assert check.ok and check.limit == 35


def test_detailed_drills_the_centre_hole():
    plain, detailed = (pp.build(pp.Spline(torque=60, detailed=flag)) for flag in (False, True))
    assert plain.items["shaft"].solid.isInside((0, 0, 2)) and not detailed.items["shaft"].solid.isInside((0, 0, 2))

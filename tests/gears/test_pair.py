"""Pairs: sizing against the tables and formulas worked by hand, and the assembled solids in mesh."""

import random
from math import pi, radians, sin, sqrt

import numpy as np
import pytest
from matplotlib.path import Path
from pytest import approx

import paramparts as pp
from paramparts.exports.cut import cut_outlines
from paramparts.gears.pair.solids import upright
from paramparts.standards.gears import modules
from tests.gears.test_teeth import polygon, xy
from tests.packs import overlaps
from tests.samples import sample

DUTY = {"power": 15, "speed": 960, "ratio": 3}


def pair(**fields):
    return pp.size({"kind": "gear-pair"} | fields)


@pytest.mark.parametrize(
    ("finish", "factor"),
    [("ordinary", 3 / 7), ("careful", 4.5 / 8.5), ("ground", 0.6), ("precision", 5.6 / 7.6), ("non-metallic", 0.4)],
)
def test_velocity_factors_at_four_metres_a_second(finish, factor):
    design = pair(module=5, pinion_teeth=20, ratio=2, speed=2400 / pi, finish=finish)
    assert design.velocity_factor == approx(factor)


@pytest.mark.parametrize(
    ("fields", "service", "margin"),
    [
        ({"hours_per_day": 3}, 0.8, 1.25),
        ({"load": "light-shock", "hours_per_day": 24}, 1.54, 1.35),
        ({"load": "heavy-shock", "enclosed": False}, 1.8 / 0.65, 1.5),
        ({"load": "heavy-shock", "service_factor": 1.1}, 1.1, 1.5),
    ],
)
def test_service_factor_and_static_margin(fields, service, margin):
    design = pair(**DUTY, **fields)
    assert design.tangential_load == approx(15000 / design.pitch_line_velocity * service)
    assert design.checks["static"].value == approx(margin * design.dynamic_load)


@pytest.mark.parametrize(("system", "tabled"), [("14.5-full-depth", 304), ("20-full-depth", 316), ("20-stub", 324)])
def test_deformation_factor_of_steel_on_iron(system, tabled):
    design = pair(**DUTY, tooth_system=system, tooth_error=0.04, gear_material="cast iron")
    assert design.deformation_factor == approx(tabled, rel=0.02)


@pytest.mark.parametrize(("angle", "ratio"), [(14.5, 3), (20, 1), (20, 3), (20, 10), (25, 2)])
def test_tips_need_the_undercut_from_where_the_textbook_formula_says(angle, ratio):
    least = 2 / (ratio * (sqrt(1 + (1 / ratio + 2) / ratio * sin(radians(angle)) ** 2) - 1))
    designs = [pair(module=4, ratio=ratio, pinion_teeth=int(least) + more, pressure_angle=angle) for more in (0, 1)]
    assert [any("only the undercut" in note for note in design.notes) for design in designs] == [True, False]


@pytest.mark.parametrize(("first", "second", "angle"), [(15, 60, 20), (12, 36, 20), (12, 24, 20), (20, 24, 14.5)])
def test_stock_pairs_clear_by_their_undercut(first, second, angle):
    design = pair(module=2, pinion_teeth=first, gear_teeth=second, pressure_angle=angle)
    assert design.ok and design.effective_contact_ratio < design.contact_ratio
    assert any("only the undercut" in note for note in design.notes)


@pytest.mark.parametrize("teeth", [12, 30])
def test_a_tip_longer_than_the_cutter_was_deep_interferes(teeth):
    fields = {"module": 2, "pinion_teeth": teeth, "gear_teeth": 200}
    assert "interference" in pair(**fields, gear={"tip_diameter": 404.8}).failed and pair(**fields).ok


def test_a_shift_restores_the_contact_that_undercut_takes():
    assert pair(module=4, ratio=4, pinion_teeth=10).failed == ["contact_ratio"]
    assert pair(module=4, ratio=4, pinion_teeth=10, pinion_shift=0.42, gear_shift=-0.42).ok


def test_the_rated_and_the_safe_power_just_pass():
    fields = {"module": 4, "pinion_teeth": 24, "ratio": 3, "speed": 300, "face_width": 40, "gear_material": "cast iron"}
    for materials in ({"method": "textbook"}, {"method": "textbook", "gear_material": "42CrMo4"}):
        rating = pair(**fields | materials)
        assert pair(**fields | materials, power=rating.rated_power).checks["bending"].utilisation == approx(1)
        checks = pair(**fields | materials, power=rating.safe_power).checks
        assert max(checks[name].utilisation for name in ("bending", "static", "wear")) == approx(1)
    assert rating.safe_power < rating.rated_power and any("rated_power" in text for text in rating.warnings)


def test_the_module_is_the_smallest_that_passes():
    for power in (0.8, 7, 60, 300):
        fields = {"power": power, "speed": 400, "ratio": 3, "pinion_teeth": 20, "face_width_ratio": 10}
        design = pair(**fields)
        assert design.ok and design.module >= design.required_module
        assert not pair(**fields, module=modules()[modules().index(design.module) - 1]).ok


@pytest.mark.parametrize("fields", [{}, {"module": 4}, {"pinion_teeth": 20}, {"internal": True}, {"gear_shift": 0}])
def test_a_centre_distance_is_met_exactly(fields):
    design = pair(**DUTY, centre_distance=163, **fields)
    assert design.ok and design.centre_distance == approx(163) and design.ratio == approx(3, rel=0.03)


def test_soft_wheels_at_speed_get_fine_teeth():
    design = pair(power=2, speed=1300, ratio=2, pinion_material="cast iron", gear_material="cast steel")
    assert design.ok and design.pinion_teeth > 30


def test_very_many_teeth_are_the_last_resort():
    design = pair(power=10, speed=960, ratio=4, pinion_material="cast steel", gear_material="cast steel")
    assert design.ok and design.gear_teeth > 250


def test_a_small_pinion_at_given_centres_is_shifted_out_of_interference():
    fields = {"power": 500, "speed": 1800, "ratio": 10, "centre_distance": 660, "pressure_angle": 22.5}
    fields |= {"method": "textbook"}
    design = pair(**fields)
    assert design.ok and (design.module, design.pinion_teeth, design.centre_distance) == approx((10, 12, 660))
    assert (design.pinion_shift, design.gear_shift) == approx((0.13, -0.13))  # 1 − 6 sin² 22.5° is 0.121
    assert any("only the undercut" in note for note in pair(**fields, pinion_teeth=12).notes)


def test_a_torque_alone_loads_the_teeth_at_rest():
    design = pair(torque=716.1, module=4, pinion_teeth=20, gear_teeth=60)
    assert (design.tangential_load, design.dynamic_load, design.radial_load) == approx((17902.5, 17902.5, 6516), 1e-4)
    assert design.checks["bending"].value == approx(17902.5 / (design.face_width * pi * 4 * 0.1084))
    assert design.rated_power is None and any("at rest" in note for note in design.notes)


def test_a_long_overhang_enlarges_the_pinion_to_hold_its_shaft():
    near, far = (pair(**DUTY, overhang=overhang) for overhang in (40, 900))
    assert far.ok and far.pinion.root_diameter > far.pinion.shaft_diameter > near.pinion.root_diameter


def test_diametral_pitch_stands_for_module():
    design = pair(diametral_pitch=8, pinion_teeth=24, gear_teeth=56)
    assert (design.centre_distance, design.gear.tip_diameter) == approx((5 * 25.4, 7.25 * 25.4))


@pytest.mark.parametrize(
    "fields",
    [
        {"pinion_teeth": 13, "gear_teeth": 22, "pinion_shift": 0.4},
        {"pinion_teeth": 18, "gear_teeth": 37, "internal": True},
        {"pinion_teeth": 12, "gear_teeth": 17, "tooth_system": "cycloidal"},
    ],
)
def test_the_assembly_is_in_mesh_within_its_backlash_and_no_further(fields):
    design = pair(module=2, face_width=2, backlash=0.1, **fields, pinion={"keyway": False})
    model, play = pp.build(design), design.backlash / design.pinion_pitch_diameter
    pinion, gear = (placed_outline(model.items[name]) for name in ("pinion", "gear"))

    def clashes(share):
        return (Path(xy(gear)).contains_points(xy(pinion * np.exp(1j * share * play))) != design.spec.internal).any()

    assert design.ok and [clashes(share) for share in (-1.2, -0.9, 0.9, 1.2)] == [True, False, False, True]


def test_the_sheet_shows_the_gear_square():
    model = pp.build(pair(module=2, face_width=10, pinion_teeth=18, gear_teeth=18))
    turns = [each.items["gear"].placements[0].toTuple()[1][2] for each in (model, upright(model))]
    assert np.abs(turns) == approx([10, 0])


def placed_outline(part):
    (x, y, _), (_, _, turn) = part.placements[0].toTuple()
    return polygon(list(cut_outlines(part)[0]), 0.06) * np.exp(1j * radians(turn)) + complex(x, y)


def test_blanks_do_not_overlap():
    assert overlaps(pp.build(pair(**DUTY, tooth_system="14.5-composite")).placed()) == []


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"power": 15, "speed": 960}, "ratio"),
        ({"torque": 15, "gear_speed": 200}, "speed"),
        ({"speed": 960, "ratio": 2}, "power"),
        (DUTY | {"pinion_teeth": 20, "gear_teeth": 90}, "ratio"),
        ({"module": 2, "pinion_teeth": 40, "gear_teeth": 20}, "gear_teeth"),
        ({"module": 2, "pinion_teeth": 20, "gear_teeth": 40, "centre_distance": 90}, "centre_distance"),
        ({"module": 2, "pinion_teeth": 10, "gear_teeth": 40, "pinion_shift": 1.6}, "pinion_shift"),
        ({"module": 2, "ratio": 2, "pinion_teeth": 20, "pinion": {"bore": 34}}, "pinion.bore"),
        (DUTY | {"gear": {"boar": 30}}, "gear.boar"),
        (DUTY | {"gear_material": {"shear": 40}}, "gear_material"),
    ],
)
def test_impossible_pairs_are_refused_by_field(fields, field):
    with pytest.raises(pp.SpecError) as refusal:
        pair(**fields)
    assert refusal.value.field == field


def test_a_duty_beyond_any_pair_is_refused():
    with pytest.raises(pp.SpecError, match="too fast"):
        pair(power=5000, speed=9000, ratio=2)


def test_random_pairs_pass_near_their_ratio(some):
    for seed in some(range(25), 3):
        fields = sample("gear-pair", random.Random(seed))
        design = pp.size(fields)
        assert design.ok and design.ratio == approx(fields["ratio"], rel=0.035), seed

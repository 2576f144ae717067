"""Shafts against fatigue and yield: sized to a rating written apart, and laid out so as to need little metal."""

import math
import random
import statistics

import pytest

import paramparts as pp
from tests.shafts.audit import geometry_faults
from tests.shafts.rating import fatigue_safety, loaded, safety_of

PULLEY = {
    "speed": 900,
    "supports": [0, 600],
    "loads": [{"x": 300, "power": -15, "pulley_diameter": 200, "tension_ratio": 2.5}, {"x": 720, "power": 15}],
}
CONVEYOR = {
    "speed": 60,
    "supports": [0, 1100],
    "loads": [
        *({"x": x, "vertical": 9000, "power": -3.75, "hub_width": 80} for x in (200, 900)),
        {"x": 1280, "power": 7.5, "weight": 1200},
    ],
}
KEYED = {"diameter": 60, "length": 400, "material": "42CrMo4", "bending_moment": 1500, "torque": 2500}


def shaft(**fields):
    return pp.size(pp.Shaft(**fields))


def test_seeded_shafts_are_safe_and_not_merely_heavy(some):
    safeties = []
    for seed in some(range(50), 2):
        fields = loaded(random.Random(seed))
        design = shaft(**fields)
        safeties.append(safety_of(design))
        assert design.ok and list(geometry_faults(design)) == [], seed
        assert 0.9 * safeties[-1] < design.fatigue_safety < safeties[-1] * (1 + 1e-6), seed
    assert min(safeties) >= 1.2 and statistics.median(safeties) < 1.6


def test_a_keyed_shaft_worked_by_hand():
    design = shaft(**KEYED, peak_factor=1.5, overload_case=1)
    assert (design.fatigue_safety, design.yield_safety) == pytest.approx((1.808, 4.665), rel=1e-3)
    assert design.ok and design.key_count == 1 and design.assumed["key_material"] == "42CrMo4" and design.warnings
    two = shaft(**KEYED, peak_factor=1.5, overload_case=1, key_material="C45")
    assert two.key_count == 2 and two.fatigue_safety == pytest.approx(1.808 / 1.15, rel=0.005)
    assert {step.source for step in design.steps if step.section.startswith("Fatigue")} == {"DIN 743:2012"}


def test_the_torques_variation_and_the_least_safeties_count_and_km_does_not():
    steady, pulsating, reversing = (
        shaft(**KEYED, torque_variation=how).fatigue_safety for how in ("steady", "pulsating", "reversing")
    )
    assert shaft(**KEYED, km=2).fatigue_safety == steady > pulsating > reversing
    assert shaft(**KEYED, least_fatigue_safety=2.5).failed == ["shaft_fatigue"]
    assert shaft(**KEYED, least_yield_safety=8).failed == ["shaft_yield"]


def test_the_textbooks_groove_beside_the_peak_moment_is_a_warning_there_and_a_collar_by_default():
    old, new = shaft(**PULLEY, method="textbook"), shaft(**PULLEY)
    assert old.ok and old.fatigue_safety < 1.05 and any("circlip groove" in text for text in old.warnings)
    assert new.fatigue_safety >= 1.2 and not new.grooves and [one.clamped for one in new.sleeves] == [True]
    assert new.sleeves[0].start == new.loads[0].end
    assert all(abs(groove.start - 300) > 250 for groove in shaft(**PULLEY, bearing_life=10_000).grooves)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_a_gear_that_pushes_on_its_retainer_gets_a_sleeve_and_no_collar(hand):
    gear = {"x": 150, "torque": -300, "pitch_diameter": 80, "helix_angle": 12, "hand": hand}
    design = shaft(supports=[0, 300], loads=[gear, {"x": 380, "torque": 300}], method="modern")
    assert not design.grooves and list(geometry_faults(design)) == []
    assert [one.clamped for one in design.sleeves] == [design.loads[0].thrust * design.loads[0].side < 0]


def test_a_circlip_that_is_asked_for_stays_and_its_seat_grows():
    loads = [PULLEY["loads"][0] | {"retainer": "circlip"}, PULLEY["loads"][1]]
    design = shaft(**PULLEY | {"loads": loads}, material="42CrMo4")
    assert len(design.grooves) == 1 and fatigue_safety(design, "42CrMo4") >= 1.2


def test_a_shaft_that_the_textbook_makes_safe_stays_as_it_is():
    kept = 0
    for seed in range(16):
        fields = loaded(random.Random(seed)) | {"material": "C45", "km": 2}
        old = shaft(**fields | {"method": "textbook"})
        if not old.warnings and old.max_diameter <= 100:
            new, kept = shaft(**fields | {"method": "both"}), kept + 1
            for design in (old, new):
                shape = [(s.start, s.diameter, s.start_fillet, s.end_fillet) for s in design.segments], design.grooves
                assert shape == (
                    [(s.start, s.diameter, s.start_fillet, s.end_fillet) for s in old.segments],
                    old.grooves,
                )
    assert kept > 4


def test_a_shaft_is_stiffened_to_what_its_bearings_allow():
    old, new = (shaft(**CONVEYOR, bearing_life=20_000, method=method) for method in ("textbook", "both"))
    assert 60 * old.supports[0].slope > 16 and any("Tilt" in text for text in old.warnings)
    assert new.ok and 8 < 60 * max(support.slope for support in new.supports) <= 10


def test_the_textbooks_stress_is_that_of_the_ruling_section():
    fields = {"torque": 250_000, "diameter": 220, "material": "42CrMo4", "keyways": []}
    assert shaft(**fields).checks["shaft_shear"].limit == pytest.approx(0.18 * 750)
    assert shaft(**fields, method="textbook").checks["shaft_shear"].limit == pytest.approx(0.18 * 900)


def test_the_rating_alone_sizes_under_modern_unless_a_stress_is_stated():
    design = shaft(bending_moment=500, method="modern")
    limit = 290 / (1 / (1 - 0.2 * math.log10(design.required_diameter / 7.5) / math.log10(20)) + 1 / 0.858 - 1)
    assert 32 * 500e3 / (math.pi * design.required_diameter**3) == pytest.approx(limit / 1.2, rel=3e-3)
    assert set(design.checks) == {"shaft_fatigue", "shaft_yield"}
    assert "shaft_shear" in shaft(bending_moment=500, method="modern", material={"base": "C45", "shear": 30}).checks


@pytest.mark.parametrize("material", [{"shear": 40}, "6082", "EN-GJS-500-7"])
def test_what_is_no_known_steel_is_not_rated_and_says_so(material):
    design = shaft(torque=100, bending_moment=100, material=material, method="modern")
    assert design.fatigue_safety is None and any(text.startswith("fatigue") for text in design.not_checked)
    assert design.checks["shaft_shear"].ok


def test_every_notch_of_a_listed_shaft_is_rated():
    segments = [
        {"length": 20, "diameter": 24, "thread_pitch": 1.5},
        {"length": 60, "diameter": 35, "fit": "r6"},
        {"length": 140, "diameter": 42},
        {"length": 70, "diameter": 32, "spline": True},
    ]
    design = shaft(torque=150, bending_moment=60, segments=segments, keyways=[{"x": 120}], grooves=[{"x": 200}])
    kinds = ["thread", "shoulder", "undercut", "press seat", "shoulder", "keyway", "circlip groove", "shoulder"]
    kinds += ["spline", "centre hole"]
    assert [notch.type for notch in design.notches if notch.type != "plain section"] == kinds
    assert design.fatigue_safety == min(notch.fatigue_safety for notch in design.notches)


def test_a_listed_shaft_gets_larger_fillets_before_it_fails_and_a_given_one_is_kept():
    def stepped(**fillet):
        return shaft(
            bending_moment=760, segments=[{"length": 80, "diameter": 40} | fillet, {"length": 80, "diameter": 60}]
        )

    assert stepped().ok and stepped().segments[0].end_fillet > 2
    assert stepped(fillet=2).failed == ["shaft_fatigue"]
    assert any("sharper than DIN 743 covers" in text for text in stepped(fillet=0).warnings)


def test_the_diagram_dips_to_the_least_safety_at_its_notch():
    design = shaft(**PULLEY)
    curve = next(plot for plot in design.plots if plot.title.startswith("Safety")).curves["fatigue"]
    assert min(safety for _, safety in curve) == design.fatigue_safety
    assert [x for x, _ in curve] == sorted(x for x, _ in curve)

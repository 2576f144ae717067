"""Reducers: statics, pins, refusals, and one built train. benchmarks/reducers.py runs the same checks at length."""

import json
import math
import random
from dataclasses import replace

import pytest

import paramparts as pp
from paramparts.errors import SpecError
from paramparts.modelling.operations import cylinder, join, place
from tests.packs import overlaps
from tests.reducers.audit import balance_faults, sliding_faults
from tests.samples.reducer import duty

PAIR = {"module": 4, "pinion_teeth": 20, "gear_teeth": 60}


def size(**fields):
    return pp.size({"kind": "reducer", "power": 3, "speed": 1440, **fields})


@pytest.fixture(scope="module")
def small():
    return pp.build(size(power=1.5, ratio=6.5, toothed=True))


@pytest.mark.parametrize("seed", (3, 4, 7, 8))
@pytest.mark.one_in(4)
def test_a_seeded_duty_passes_and_its_shafts_balance(seed):
    spec = duty(random.Random(seed))
    design = pp.size(spec)
    assert design.ok
    assert design.ratio == pytest.approx(spec["ratio"], rel=0.02)
    assert balance_faults(design) == []
    speeds = [spec["speed"]]
    for stage in design.stages:
        speeds.append(speeds[-1] * stage.pinion_teeth / stage.gear_teeth)
    for number, (speed, shaft) in enumerate(zip(speeds, design.shafts, strict=True)):
        first, second = design.bearings[2 * number : 2 * number + 2]
        assert first.designation == second.designation
        for bore, support in zip((first, second), shaft.supports, strict=True):
            hours = (support.bearing.dynamic_rating / support.reaction) ** 3 * 1e6 / (60 * speed)
            assert 20_000 <= bore.life == pytest.approx(hours)
            assert (
                design.envelope.y_min
                <= bore.y - bore.diameter / 2
                < bore.y + bore.diameter / 2
                <= design.envelope.y_max
            )
        assert all(keyway.key.designation for keyway in shaft.keyways)


def test_unmatched_bearings_are_each_the_least_that_lasts():
    alike, least = (size(ratio=11, matched_bearings=same, method="textbook").bearings[1] for same in (True, False))
    assert 20_000 <= least.life < alike.life


def test_bearings_differ_where_pinned_teeth_leave_no_room_for_two_alike():
    design = size(power=7.5, ratio=11, stages=[{"centre_distance": 92}], method="textbook")
    assert design.ok
    assert any("bearings differ on the input" in note for note in design.notes)
    assert design.bearings[-1].designation == design.bearings[-2].designation


def test_an_end_keeps_strength_in_hand_for_what_is_fitted_to_it():
    design = size(ratio=3)
    for axis, shaft in zip(design.axes, design.shafts, strict=True):
        assert 16_000 * axis.torque / (math.pi * shaft.loads[-1].seat_diameter ** 3) <= 40


@pytest.mark.parametrize(("layout", "tangential", "radial"), [("parallel", 1, -1), ("coaxial", -1, 1)])
def test_tooth_forces_on_the_middle_shaft_add_or_oppose_by_layout(layout, tangential, radial):
    design = size(power=20, speed=800, stages=[PAIR, PAIR], layout=layout, rotation="anticlockwise")
    shaft = design.shafts[1]
    (gear, pinion), weights = shaft.loads, [load.weight for load in shaft.spec.loads]
    assert pinion.horizontal / gear.horizontal == pytest.approx(3 * tangential)
    assert (pinion.vertical - weights[1]) / (gear.vertical - weights[0]) == pytest.approx(3 * radial)
    assert balance_faults(design) == []


def test_the_balance_check_notices_a_wrong_sense():
    design = size(ratio=3)
    assert balance_faults(replace(design, spec=design.spec.replace(rotation="anticlockwise")))


@pytest.mark.parametrize("first", [{}, {"pinion_teeth": 23}, {"module": 4}, {"centre_distance": 125}])
@pytest.mark.one_in(3)
def test_a_coaxial_train_has_one_centre_distance(first):
    design = size(ratio=11, layout="coaxial", stages=[first])
    assert design.ok
    assert design.stages[0].centre_distance == pytest.approx(design.stages[1].centre_distance)
    assert design.axes[-1].y == 0
    assert design.shafts[0].end < design.shafts[-1].start


def test_pins_are_kept_and_the_free_stage_makes_up_the_ratio():
    design = size(
        ratio=12.5,
        bearing_span=220,
        stages=[{"module": 2, "pinion_teeth": 25, "gear_teeth": 75, "gear": {"bore": 45}}, {"centre_distance": 140}],
        shafts=[{"end_diameter": 24, "overhung_load": 800, "overhung_angle": 30}, {"bearings": ["6308", "6308"]}],
    )
    first, second = design.stages
    assert (first.gear.bore, first.centre_distance, second.centre_distance) == pytest.approx((45, 100, 140))
    assert (design.bearing_span, design.shafts[0].segments[0].diameter) == (220, 24)
    assert [bore.designation for bore in design.bearings[2:4]] == ["6308", "6308"]
    assert design.ok
    assert balance_faults(design) == []


def test_a_pinned_bearing_that_is_too_weak_fails_its_check():
    assert "input_bearing_1_dynamic_rating" in size(ratio=3, shafts=[{"bearings": ["6003", "6003"]}]).failed


def test_wheels_and_hubs_grow_round_large_pinned_bearings():
    design = size(power=0.8, ratio=1.4, shafts=[{"bearing_bores": [50, 45]}, {"bearing_bores": [50, 50]}])
    assert design.ok
    assert design.stages[0].gear.bore > 50


def test_a_pinion_of_cast_iron_is_never_cut_on_its_shaft():
    assert size(ratio=3, speed=500, pinion_material="cast iron").stages[0].pinion.bore


@pytest.mark.parametrize("kind", ["flange", "muff", "clamp", "bushed-pin", "oldham", "universal"])
def test_a_coupling_has_the_diameter_and_key_of_its_shaft(kind):
    design = size(ratio=3, input_coupling=kind, output_coupling=kind)
    for coupling, bore, shaft in (
        (design.input_coupling, 1, design.shafts[0]),
        (design.output_coupling, 0, design.shafts[1]),
    ):
        end = shaft.loads[-1]
        assert (coupling.seats[bore].diameter, coupling.seats[bore].key) == (end.seat_diameter, end.key)
        assert coupling.bore_lengths[bore] == pytest.approx(end.end - end.start)


def test_a_stored_design_gives_the_same_design():
    design = size(ratio=3, output_coupling={"kind": "flange", "bolt_count": 6}, stages=[{"gear": {"bore": 35}}])
    assert pp.size({"kind": "reducer"} | json.loads(json.dumps(design.to_dict()))["spec"]).values == design.values


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({}, "ratio", "is missing"),
        ({"output_speed": 2000}, "output_speed", "1 to 250"),
        ({"ratio": 40, "stage_count": 1}, "ratio", "1 stage of 1 to 10"),
        ({"ratio": 9, "layout": "coaxial", "stage_count": 3}, "stage_count", "coaxial"),
        ({"ratio": 3, "bearing_span": 30}, "bearing_span", "give at least"),
        ({"ratio": 3, "power": 900, "speed": 30}, "power", "beyond the range"),
        ({"ratio": 3, "output_coupling": "flanje"}, "output_coupling", "flange-coupling"),
        ({"ratio": 3, "output_coupling": {"kind": "flange", "style": "marine"}}, "output_coupling.style", "forged"),
        ({"ratio": 3, "input_coupling": {"kind": "muff", "torque": 5}}, "input_coupling.torque", "settled"),
        ({"ratio": 9, "shafts": [{}, {"end_diameter": 30}]}, "shafts.1.end_diameter", "input or the output"),
        ({"ratio": 3, "shafts": [{"bearings": ["6206", "9999"]}]}, "shafts.0.bearings.1", "catalogue"),
        ({"ratio": 3, "shafts": [{"bearing_bores": [33, 33]}]}, "shafts.0.bearing_bores", "no listed bearing"),
        ({"stages": [PAIR | {"module": 1}], "shafts": [{"bearing_bores": [60, 60]}]}, "stages.0", "overlap"),
    ],
)
def test_impossible_input_is_refused_by_field(fields, field, words):
    with pytest.raises(SpecError, match=words) as refusal:
        size(**fields)
    assert refusal.value.field == field


def test_a_built_train_goes_together(small):
    assert sliding_faults(small) == []
    assert sum(part.quantity for part in small.listed if part.name.startswith("bearing-")) == 6


def test_the_teeth_are_in_mesh(small):
    design, placed = small.design, small.placed()
    axis = place(y=design.axes[-1].y)
    turned = placed["gear-2"].moved(axis * place(turn=90 / design.stages[1].gear_teeth) * axis.inverse)
    pinion = placed.get("pinion-2", placed["intermediate-shaft"])
    assert overlaps({"gear": placed["gear-2"], "pinion": pinion}) == []
    assert overlaps({"gear": turned, "pinion": pinion})


def test_the_sliding_check_notices_a_collar_in_the_way(small):
    shaft, (body, *rest) = small.design.shafts[-1], small.groups[-1]
    end = shaft.start if shaft.loads[0].side < 0 else shaft.end
    blocked = replace(body, solid=join(body.solid, [cylinder(2 * shaft.max_diameter, end - 1, end + 1)]))
    model = type("Blocked", (), {"design": small.design, "groups": [*small.groups[:-1], [blocked, *rest]]})
    assert any(fault.startswith("gear-2") for fault in sliding_faults(model))


def test_an_inch_train_lists_its_clamp_collar():
    duty = {"power": 11.5, "speed": 720, "ratio": 50.24, "pinion_material": "42CrMo4"}
    model = pp.build(pp.Reducer(**duty, practice="inch", toothed=False))
    assert model.items["input-collar"].designation.startswith("Clamp collar")

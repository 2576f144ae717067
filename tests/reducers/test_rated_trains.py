"""Reducers under the modern ratings: helical teeth, roller bearings, motors, and what each method sizes."""

import math

import pytest
from pytest import approx

import paramparts as pp
from benchmarks.catalogue import MOST_CENTRES, UNITS, rival
from paramparts.reducers.spec import ReducerStage
from tests.reducers.audit import balance_faults

SPUR = {"module": 2, "pinion_teeth": 20, "gear_teeth": 59}


def size(**fields):
    return pp.size({"kind": "reducer", "power": 3, "speed": 1440, **fields})


@pytest.fixture(scope="module")
def helical():
    return pp.size(rival(UNITS[0]))


def test_a_helical_unit_is_nearly_as_small_as_the_catalogues(helical):
    assert helical.ok and helical.method == "modern"
    assert helical.centre_distance <= MOST_CENTRES * UNITS[0].centres
    assert min(bore.life for bore in helical.bearings) >= 10_000
    assert all(1 <= stage.rating.pitting_safety < 1.2 and stage.rating.root_safety >= 1.4 for stage in helical.stages)
    assert all(shaft.fatigue_safety >= 1.2 for shaft in helical.shafts)
    assert all(math.gcd(stage.pinion_teeth, stage.gear_teeth) == 1 for stage in helical.stages)


def test_thrusts_oppose_on_the_middle_shaft_and_every_shaft_balances(helical):
    gear, pinion = helical.shafts[1].loads
    assert gear.thrust * pinion.thrust < 0
    assert balance_faults(helical) == []


def test_tapers_push_on_each_other_and_are_shimmed(helical):
    for axis, shaft in zip(helical.axes, helical.shafts, strict=True):
        first, second = shaft.supports
        assert first.bearing.type == "taper-roller" and first.x < first.load_centre < second.load_centre < second.x
        assert min(one.bearing.spec.axial_load for one in shaft.supports) > 0
        assert 0 < axis.least_end_play < axis.most_end_play


def test_each_pinion_covers_its_gear_at_the_worst(helical):
    for index, stage in enumerate(helical.stages):
        seats = helical.wheels_on(index)[-1][2], helical.wheels_on(index + 1)[0][2]
        play = sum(axis.most_end_play for axis in helical.axes[index : index + 2])
        offset = sum(seat.position_tolerance for seat in seats) + play
        check = helical.checks[f"stage_{index + 1}_overlap"]
        assert offset < check.value <= check.limit == (stage.pinion.face_width - stage.gear.face_width) / 2


def test_a_pinion_pinned_as_narrow_as_its_gear_fails_its_overlap():
    stage = SPUR | {"face_width": 20, "pinion": {"face_width": 20}}
    assert size(stages=[stage]).failed == ["stage_1_overlap"]


def test_herringbones_have_no_thrust_and_float_the_input():
    design = size(ratio=4, herringbone=True)
    assert balance_faults(design) == []
    assert design.bearings[0].designation.startswith("N") and design.axes[0].least_end_play >= 0.5


def test_a_motors_starting_torque_lengthens_hubs_and_leaves_the_teeth_lean():
    design = size(power=22, speed=1470, ratio=12, helix_angle=12, motor="IEC", input_coupling="bushed-pin")
    assert (design.motor_frame, design.input_coupling.shaft_diameter) == ("IEC 180L", 48)
    assert all(shaft.spec.peak == 2.5 for shaft in design.shafts)
    assert design.centre_distance < 1.4 * UNITS[0].centres  # which carries the same torque


def test_a_lean_train_grows_its_second_stage_rather_than_take_a_third_plane():
    design = size(power=1.1, ratio=44, peak_factor=2.5, helix_angle=12)
    first, _, third = (design.wheels_on(index)[-1][2].x for index in range(3))
    assert design.ok and first == third
    assert design.centre_distance < 224 and design.bearing_span < 150  # as they come out in three planes


def test_the_textbook_method_gives_the_sizes_of_the_first_release():
    design = size(power=7.5, ratio=11, method="textbook")
    teeth = [(stage.module, stage.pinion_teeth, stage.gear_teeth) for stage in design.stages]
    assert teeth == [
        (2.0, 21, 83),
        (2.5, 26, 73),
    ]
    assert [bore.designation for bore in design.bearings[::2]] == ["6306", "6308", "6210"]


def test_crowning_saves_pinned_teeth_from_their_bent_shafts():
    fields = {"power": 7.5, "stages": [{"centre_distance": 92}], "ratio": 11}
    assert size(**fields).stages[0].rating.crowning
    assert "stage_1_pinion_pitting" in size(**fields, crowned=False).failed


def test_inches_and_details_reach_the_parts():
    coupling = {"kind": "flange", "shaft_diameter": "1.125 in"}
    design = size(stages=[SPUR], practice="inch", detailed=True, input_coupling=coupling)
    assert design.input_coupling.shaft_diameter == approx(28.575)
    assert all(keyway.key.inch for shaft in design.shafts for keyway in shaft.keyways)
    assert design.shafts[0].spec.detailed and design.stages[0].gear.spec.detailed


def test_seats_typed_in_inches_warn_of_their_metric_keys():
    coupling = {"kind": "flange", "shaft_diameter": "1.125 in"}
    design = size(stages=[SPUR], input_coupling=coupling, shafts=[{}, {"end_diameter": "1 in"}])
    assert any("28.575 mm shaft was given in inches" in text for text in design.warnings)
    assert any("shafts.1.end_diameter" in text for text in design.warnings)


@pytest.mark.parametrize("pins", [{"bore_shape": "hexagon"}, {"set_screws": 2}, {"boss": "one"}, {"key_width": 8}])
def test_a_wheels_fixing_is_neither_offered_nor_taken(pins):
    assert not ReducerStage.takes(f"gear.{next(iter(pins))}")
    with pytest.raises(pp.SpecError, match="settled by the reducer"):
        size(ratio=3, stages=[{"gear": pins}])


def test_soft_wheels_take_finer_teeth_where_coarse_ones_would_wear_or_pit():
    design = size(power=11, ratio=45, pinion_material="42CrMo4", gear_material="C45")
    assert design.ok and design.stages[0].pinion_teeth > 36

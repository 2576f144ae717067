"""The bushed-pin coupling: the choice of pins, and parts that go together and stay together."""

import math

import pytest

import paramparts as pp
from paramparts.modelling.operations import place
from tests.packs import cylinder_diameters, overlaps, read_step


def size(**fields):
    return pp.size({"kind": "bushed-pin-coupling"} | fields)


@pytest.fixture(scope="module")
def model():
    return pp.build(size(power=7.5, speed=720, shaft_diameter=35, driven_shaft_diameter=28, bush_length=30))


@pytest.mark.parametrize(("shaft", "count"), [(30, 3), (35, 4), (75, 4), (80, 6), (110, 6), (150, 8)])
def test_a_light_duty_takes_the_usual_number_of_pins(shaft, count):
    assert size(torque=20, shaft_diameter=shaft).pin_count == count


def test_pins_are_added_before_the_bushes_outgrow_the_hub():
    usual, added = size(torque=800, shaft_diameter=40, pin_count=4), size(torque=800, shaft_diameter=40)
    assert usual.ok and added.ok
    assert usual.bush_length > 3 * 40 and added.bush_length <= 2 * 40
    assert any(note.startswith(f"pin_count is {added.pin_count}") for note in added.notes)


def test_the_usual_pins_are_enlarged_before_any_are_added():
    design = size(torque=500, shaft_material={"shear": 40})
    assert (design.shaft_diameter, design.pin_count, design.pin_diameter, design.bolt_circle) == (40, 4, 20, 136)
    assert design.required_bush_length == pytest.approx(2 * 500_000 / (4 * 136) / (0.5 * 40))


def test_given_pins_and_bushes_are_checked_at_the_usual_number():
    given = {"power": 7.5, "speed": 720, "shaft_diameter": 35, "pin_diameter": 10, "bush_length": 20}
    design = size(**given)
    assert (design.pin_count, design.failed) == (4, ["bush_pressure"])
    assert design.checks["bush_pressure"].value == pytest.approx(428.76 / (30 * 20), rel=1e-4)
    assert "pin_count = 6 would" in " ".join(design.notes) and size(**given, pin_count=6).ok


def test_a_given_count_spreads_its_circle_where_the_largest_pins_would_fail():
    design = size(torque=100_000, pin_count=8)
    assert (design.ok, design.pin_diameter) == (True, 64)
    assert any("for the load on the pins" in note for note in design.notes)


def test_given_pins_that_are_too_thin_fail():
    assert size(torque=400, pin_count=4, pin_diameter="M8").failed == ["pin_principal", "pin_shear"]


def test_pins_too_weak_for_any_ring_are_refused_by_naming_the_range():
    with pytest.raises(pp.SpecError, match="up to 60 pins of M64"):
        size(torque=200_000, pin_material={"tensile": 0.5})


def test_bushes_that_would_touch_are_refused():
    with pytest.raises(pp.SpecError, match="pin_count = 20: makes the bushes or nuts touch"):
        size(torque=100, shaft_diameter=35, pin_count=20, bolt_circle=116)


def test_a_pin_draws_out_with_its_bush_while_the_halves_stay(model):
    placed = model.placed()
    for lift in (3, 20, 45):
        moving = {name: placed[name].moved(place(z=lift)) for name in ("pin-1", "sleeve-1", "bush-1")}
        assert overlaps(moving | {name: placed[name] for name in ("driving-half", "driven-half")}) == []


@pytest.mark.parametrize(
    ("part", "way", "stop"),
    [
        ("pin-1", -1, "driving-half"),
        ("washer-1", 1, "driving-half"),
        ("sleeve-1", -1, "driving-half"),
        ("sleeve-1", 1, "pin-1"),
        ("bush-1", -1, "sleeve-1"),
        ("bush-1", 1, "pin-1"),
    ],
)
def test_pin_sleeve_and_bush_are_held_both_ways(model, part, way, stop):
    placed = model.placed()
    assert overlaps({part: placed[part].moved(place(z=0.2 * way)), stop: placed[stop]})


def test_the_files_hold_the_design(model, tmp_path):
    pp.export(model, tmp_path, "step")
    driving, driven, bush = (read_step(tmp_path / f"{n}.step")[0] for n in ("driving-half", "driven-half", "bush"))
    assert cylinder_diameters(driving) == [10, 35, 70, 162, 180]
    assert cylinder_diameters(driven) == [28, 30, 70, 162, 180]
    assert bush.Volume() == pytest.approx(math.pi * (15**2 - 9**2) * 30)
    placed = model.placed()
    assert placed["driving-half"].distance(placed["driven-half"]) == pytest.approx(5)

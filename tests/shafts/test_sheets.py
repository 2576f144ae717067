"""What a machinist and a fitter look for on the sheets of shafts and bearings."""

import pytest

import paramparts as pp
from paramparts.bearings.sheets import draw as draw_bearing
from paramparts.drafting.engine.marks import Line
from paramparts.drafting.sheets import model_drawings
from paramparts.shafts.sheets import draw
from tests.drawing_checker import sheet_faults

INCH = 25.4
GEAR = {"x": "4 in", "power": 15, "pitch_diameter": "8 in"}
PULLEY = {"x": "16 in", "power": -15, "pulley_diameter": "10 in", "tension_ratio": 3, "retainer": "nut"}
COUNTERSHAFT = {"kind": "shaft", "speed": 900, "supports": [0, "10 in"], "loads": [GEAR, PULLEY]}


@pytest.mark.parametrize(
    "spec", [COUNTERSHAFT, COUNTERSHAFT | {"layout": "plain", "loads": [GEAR, GEAR | {"x": "6 in", "power": -15}]}]
)
def test_an_inch_shaft_is_laid_out_in_sixteenths(spec):
    shaft = pp.size(spec | {"practice": "inch"})
    places = [x for one in (*shaft.segments, *shaft.keyways, *shaft.sleeves) for x in (one.start, one.end)]
    assert [16 * x / INCH for x in places] == pytest.approx([round(16 * x / INCH) for x in places], abs=1e-4)


def test_a_bearing_is_not_pressed_over_the_track_of_a_seal():
    loads = [GEAR | {"x": 45, "hub_width": 50}, {"x": 190, "power": -15, "sealed": True}]
    pins = {"supports": [0, 90], "loads": [loads[0], loads[1] | {"seat_diameter": 30}], "bearing_bores": [35, 35]}
    model = pp.build(COUNTERSHAFT | pins)
    (seal,), view = model.design.seals, model_drawings(model)[1].views[0]
    sizes = {one.text: one.slide for one in view.measures if one.text.startswith("Ø35")}
    assert sizes["Ø35 k6"][1] <= seal.start <= sizes["Ø35 h8"][0] + 1e-6


def test_the_section_of_a_keyway_lies_beyond_the_tapped_hole():
    model = pp.build({"kind": "shaft", "power": 15, "speed": 900, "diameter": 25, "length": 300})
    cuts, holes = draw(model)[0].views[0].cuts, model.design.centre_holes
    assert len(cuts) == 2 and all(hole.size.thread and abs(x - hole.x) > hole.depth for x, _ in cuts for hole in holes)


def test_a_thin_keyed_end_takes_a_smaller_centre_hole():
    shaft = pp.size(pp.Shaft(torque=3, diameter=11, length=100))
    assert [hole.designation for hole in shaft.centre_holes] == ["DIN 332-A1.6×3.35"] * 2


@pytest.mark.parametrize("change", [{"bearing_retainer": "locknut"}, {"loads": [PULLEY | {"retainer": "locknut"}]}])
def test_a_laid_out_shaft_says_where_a_locknut_is_to_be_had(change):
    with pytest.raises(pp.SpecError, match=r"listed segments.*locknut = true"):
        pp.size(COUNTERSHAFT | change)


def test_the_section_of_a_bearing_has_its_four_side_lines():
    (drawing,) = draw_bearing(pp.build({"kind": "bearing", "designation": "6208"}))
    lines = [sorted(mark.points) for mark in drawing.views[0].marks if isinstance(mark, Line)]
    for x, y in ((0, 30), (0, -30), (18, 30), (18, -30)):
        upright = [line for line in lines if all(abs(point[0] - x) < 1e-3 for point in line)]
        assert sum(min(a[1], b[1]) < y < max(a[1], b[1]) for a, b in upright) == 1


def test_a_shaft_is_ordered_as_strong_as_its_rating_needs():
    def shaft(moment):
        return pp.size(pp.Shaft(bending_moment=moment, material="42CrMo4", diameter=170, method="modern"))

    light = shaft(1000)
    assert (light.stock.tensile_strength, light.stock.yield_strength) == (750, 500)  # EN 10083-3
    full = shaft(1000 * light.fatigue_safety / 1.2)  # DIN 743-3: 1100 and 900, less the size factors
    assert (full.stock.tensile_strength, full.stock.yield_strength) == pytest.approx((806, 586), abs=1)


def test_a_frame_on_a_crowded_shaft_keeps_off_the_extension_lines(tmp_path):
    gear = {"x": 204, "torque": -441.2, "pitch_diameter": 220, "mesh_angle": 90, "helix_angle": 15, "hand": "right"}
    loads = [gear | {"hub_width": 77}, {"x": 334, "torque": 441.2, "hub_width": 72, "sealed": True}]
    duty = {"speed": 1450, "km": 2, "peak_factor": 1.5, "overload_case": 1, "axial_load": 1936, "twist_limit": 0.5}
    pp.export(pp.Shaft(supports=[-30, 270], loads=loads, practice="inch", detailed=True, **duty), tmp_path, "dxf")
    assert sheet_faults(tmp_path / "shaft.dxf") == []

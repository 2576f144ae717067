"""Keys of every type: their sizing, and how they sit in shaft and hub."""

import math
import random

import pytest

import paramparts as pp
from paramparts.drafting.engine.layout import lay_out
from paramparts.joints.key.shape_sheets import key_sheet
from paramparts.modelling.operations import boolean, place
from paramparts.standards.tables import table
from tests.packs import cylinder_diameters, drawing_faults, overlaps
from tests.samples.key import sample

# The gap above the key that its standard calls for; a key that is driven or pressed in has none.
CLEARANCES = {
    "iso": ({"shaft_diameter": 30}, 0.3),
    "square-ends": ({"shaft_diameter": 60, "key_ends": "square"}, 0.4),
    "inch": ({"shaft_diameter": "1 in", "key_section": "inch"}, 0.005 * 25.4),
    "rectangular": ({"shaft_diameter": 36, "key_section": "rectangular"}, 0.3),
    "square": ({"shaft_diameter": 36, "key_section": "square"}, 0.3),
    "repair": ({"shaft_diameter": 33.3, "key_width": 9.4, "key_height": 11, "key_length": 41}, 0.3),
    "taper": ({"shaft_diameter": 30, "type": "taper"}, 0),
    "gib-head": ({"shaft_diameter": 50, "type": "gib-head"}, 0),
    "feather": ({"shaft_diameter": 40, "type": "feather"}, 0.3),
    "woodruff": ({"shaft_diameter": 20, "type": "woodruff"}, 0.2),
    "numbered": ({"shaft_diameter": "3/4 in", "type": "woodruff", "key_number": 606}, 0.0254),
    "flat-saddle": ({"shaft_diameter": 40, "type": "flat-saddle"}, 0),
    "hollow-saddle": ({"shaft_diameter": 40, "type": "hollow-saddle"}, 0),
    "tangent": ({"shaft_diameter": 120, "type": "tangent"}, 0.4),
    "round": ({"shaft_diameter": 30, "type": "round"}, 0),
}


def size(**fields):
    return pp.size(pp.Key(**fields))


def shared(first, second):
    return sum(solid.Volume() for solid in boolean("common", [first], [second]).Solids())


@pytest.mark.parametrize(("fields", "clearance"), CLEARANCES.values(), ids=CLEARANCES)
def test_key_sits_in_shaft_and_hub_with_its_clearance(fields, clearance):
    design = size(**fields)
    solids = pp.build(design).placed()
    key, shaft, hub = solids.get("key") or solids["key-1"], solids["shaft"], solids["hub"]
    assert design.top_clearance == pytest.approx(clearance)
    assert overlaps(solids) == []
    assert shared(key.moved(place(y=-0.02)), shaft) > 1e-3
    assert not clearance or shared(key.moved(place(y=clearance - 0.02)), hub) < 1e-6
    assert shared(key.moved(place(y=clearance + 0.02)), hub) > 1e-3


def test_tangent_keys_lock_the_hub_both_ways():
    solids = pp.build(size(type="tangent", shaft_diameter=80)).placed()
    for turn, pressed, freed in (
        (0.1, ("key-1", "key-2"), ("key-3", "key-4")),
        (-0.1, ("key-3", "key-4"), ("key-1", "key-2")),
    ):
        hub = solids["hub"].moved(place(turn=turn))
        assert sum(shared(hub, solids[name]) for name in pressed) > 10
        assert sum(shared(hub, solids[name]) for name in freed) < 1e-6


@pytest.mark.parametrize(("width", "flank"), [(25, 6.7), (30, 10), (33, 10)])
def test_tangent_keys_of_any_width_bear_on_the_flank_that_the_hub_has(width, flank):
    design = size(type="tangent", torque=4500, shaft_diameter=100, key_width=width, key_height=10, key_length=100)
    assert design.checks["shaft_keyway_pressure"].value == pytest.approx(100)
    assert design.checks["hub_keyway_pressure"].value == pytest.approx(1000 / flank)


@pytest.mark.parametrize("spec", [pp.Key(type="tangent", torque=4500), pp.MuffCoupling(torque=300)])
def test_a_driven_key_says_that_its_hub_is_not_checked_for_that(spec):
    assert "driving a key sets up in its hub is not checked" in " ".join(pp.size(spec).notes)


def test_feather_guides_the_hub_over_its_whole_travel():
    model = pp.build(size(type="feather", shaft_diameter=40, travel=70))
    solids = model.placed()
    key, hub = solids["key"].BoundingBox(), solids["hub"].BoundingBox()
    assert (hub.zmin - key.zmin, key.zmax - hub.zmax) == pytest.approx((6, 70 + 6))
    assert max(solids[f"screw-{n}"].BoundingBox().ymax for n in (1, 2)) < key.ymax
    assert 3.3 in cylinder_diameters(solids["shaft"])  # the drill for M4


@pytest.mark.parametrize(
    ("fields", "volume"),
    [
        ({"key_length": 40}, 7 * (32 * 8 + 16 * math.pi)),
        ({"type": "taper", "key_length": 40}, 8 * 40 * (6.4 - 0.2)),
        ({"type": "tangent", "key_length": 40}, 3 * 9 * 40 / 2),
        ({"type": "woodruff", "key_width": 8, "key_height": 10, "key_diameter": 20}, 8 * 50 * math.pi),
    ],
)
def test_volume(fields, volume):
    assert pp.build(size(shaft_diameter=30, **fields)).parts["key"].Volume() == pytest.approx(volume)


@pytest.mark.parametrize("fields", [{}, {"type": "woodruff"}, {"type": "gib-head", "key_count": 2}])
def test_key_gets_its_files_even_as_a_stock_item(fields, tmp_path):
    design = size(shaft_diameter=30, **fields)
    assert drawing_faults(pp.build(design), tmp_path, "step,dxf") == []
    assert "DIN 688" in design.designation
    assert "DIN 688" in (tmp_path / "key.dxf").read_text(encoding="utf-8")
    assert (tmp_path / "key.step").exists()


@pytest.mark.parametrize(("diameter", "scale"), [(20, 5), (40, 2), (100, 1)])
def test_a_thin_saddle_key_needs_no_more_than_a4(diameter, scale):
    model = pp.build(size(type="hollow-saddle", shaft_diameter=diameter))
    sheet = lay_out(key_sheet(model.design, model.items["key"]))
    assert (sheet.size, sheet.scale) == ("A4", scale)


def test_inch_sheets_give_the_keyways_as_ansi_b17_1_does(tmp_path):
    assert drawing_faults(pp.build(size(shaft_diameter="1 in", practice="inch")), tmp_path) == []
    shaft, hub = ((tmp_path / f"{name}.dxf").read_text(encoding="utf-8") for name in ("shaft", "hub"))
    assert "0.859 0/-0.015" in shaft and "1.114 +0.010/0" in hub
    assert "N9" not in shaft and "JS9" not in hub


def test_tabled_woodruff_and_tangent_sizes_come_back():
    for row in (row for row in table("woodruff_keys") if row["b_mm"] > 1.5):
        design = size(type="woodruff", shaft_diameter=40, key_width=row["b_mm"], key_height=row["h_mm"])
        found = design.key_diameter, design.key_length, design.key_shaft_depth, design.key_hub_depth
        columns = "disc_dia_mm", "length_mm", "t1_shaft_mm", "t2_hub_mm"
        assert found == pytest.approx([row[column] for column in columns], abs=0.011)
    for row in (row for row in table("tangent_keys") if row["series"] == "normal" or row["shaft_d_mm"] > 110):
        key = size(type="tangent", shaft_diameter=row["shaft_d_mm"]).key
        assert (key.width, key.shaft_depth) == pytest.approx((row["key_width_mm"], row["shaft_depth_mm"]), abs=0.11)


@pytest.mark.parametrize("kind", ["parallel", "tangent", "round"])
def test_key_of_the_matching_length_is_as_strong_as_the_shaft(kind):
    length = size(type=kind, shaft_diameter=70).matching_key_length
    design = size(type=kind, shaft_diameter=70, key_length=length, method="textbook")
    assert design.torque_capacity == pytest.approx(design.shaft_torque_capacity)
    matched = size(type=kind, shaft_diameter=70, match_shaft=True, method="textbook")
    assert 1 <= matched.torque_capacity / matched.shaft_torque_capacity < 1.15


def test_a_key_that_matches_its_shaft_only_by_length_beyond_din_6892_is_warned_of():
    matched = size(shaft_diameter=70, match_shaft=True)
    assert matched.key_length == size(shaft_diameter=70, match_shaft=True, method="textbook").key_length
    assert matched.torque_capacity == pytest.approx(0.9 * 305 * 4.5 * 91 * 35 / 1000)
    assert any("by DIN 6892" in warning for warning in matched.warnings)


@pytest.mark.parametrize(
    ("fields", "warnings"),
    [
        ({}, []),
        ({"hub_material": "cast iron"}, ["the hub in crushing"]),
        ({"material": "42CrMo4"}, ["the shaft in crushing", "the hub in crushing"]),
        ({"key_length": 125}, ["the shaft ("]),
    ],
)
def test_warns_of_a_key_that_would_not_fail_first(fields, warnings):
    notes = [note for note in size(torque=300, shaft_diameter=40, **fields).notes if "stronger" in note]
    assert len(notes) == len(warnings) and all(text in note for text, note in zip(warnings, notes, strict=True))


def test_overloaded_key_grows_then_doubles_then_fails():
    designs = [size(torque=torque, shaft_diameter=40, shaft_material="42CrMo4") for torque in (300, 700, 1100, 1400)]
    found = [(design.key_length, design.key_count, design.ok) for design in designs]
    assert found == [(56, 1, True), (70, 1, True), (80, 2, True), (80, 2, False)]


def test_saddle_key_is_rated_only_from_a_wedge_force():
    assert size(type="flat-saddle", torque=50).checks["slip"].ok is None
    assert size(type="flat-saddle", torque=50, shaft_diameter=30, wedge_force="5 kN").failed == ["slip"]
    assert size(type="flat-saddle", torque=50, wedge_force="100 kN").checks["wedge_pressure"].ok


def test_key_sunk_off_centre_is_crushed_on_its_lower_flank():
    design = size(torque=150, shaft_diameter=30, key_shaft_depth=6, key_ends="square", key_length=40, key_count=1)
    flank = 7 - 6 + 15 - math.sqrt(15**2 - 4**2)
    assert design.checks["key_crushing"].value == pytest.approx(10000 / (40 * flank))


def test_hub_bears_on_less_than_half_of_a_tapered_key():
    checks = size(type="taper", torque=150, shaft_diameter=30).checks
    assert checks["hub_keyway_pressure"].value > 1.25 * checks["shaft_keyway_pressure"].value


def test_tabled_width_brings_its_own_height():
    assert size(shaft_diameter=25, key_width=10).key_height == 8


def test_samples_give_the_same_design_with_their_own_sizes_pinned(some):
    pins = [name for name, doc in pp.Key.fields().items() if doc.role == "pin"]
    for seed in some(range(150), 3):
        spec = sample(random.Random(seed))
        design = pp.size(spec)
        again = pp.size(spec | {name: design.values[name] for name in pins if name in design.values})
        assert design.ok and again.values == pytest.approx(design.values), spec


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"shaft_diameter": None}, "shaft_diameter"),
        ({"key_width": 20}, "key_width"),
        ({"key_height": 30}, "key_height"),
        ({"key_hub_depth": 1}, "key_hub_depth"),
        ({"key_length": 50, "hub_length": 40}, "hub_length"),
        ({"hub_diameter": 36}, "hub_diameter"),
        ({"type": "taper", "key_length": 300}, "key_length"),
        ({"type": "taper", "key_length": 40, "hub_length": 300}, "hub_length"),
        ({"type": "taper", "key_hub_depth": 4}, "key_hub_depth"),
        ({"type": "feather", "key_length": 60, "travel": 55}, "key_length"),
        ({"type": "woodruff", "key_height": 12, "key_diameter": 20}, "key_diameter"),
        ({"type": "woodruff", "shaft_diameter": None, "torque": 5000}, "torque"),
        ({"type": "tangent", "key_height": 3, "key_width": 4}, "key_width"),
        ({"type": "round", "key_diameter": 20}, "key_diameter"),
        ({"match_shaft": True, "shaft_material": {"crushing": 100}}, "match_shaft"),
    ],
)
def test_impossible_input_is_refused_by_name(fields, field):
    with pytest.raises(pp.SpecError) as refusal:
        size(**{"shaft_diameter": 30} | fields)
    assert refusal.value.field == field


@pytest.mark.parametrize("type_", ["taper", "gib-head"])
@pytest.mark.parametrize("shaft", [20, 40, 75, 140])
def test_a_tapered_key_of_the_matching_length_is_as_strong_as_its_shaft(type_, shaft):
    spec = pp.Key(type=type_, shaft_diameter=shaft)
    cut = pp.size(spec.replace(key_length=pp.size(spec).matching_key_length))
    assert cut.torque_capacity == pytest.approx(cut.shaft_torque_capacity)
    assert pp.size(spec.replace(match_shaft=True)).ok


def test_two_given_keys_each_need_two_thirds_of_the_length():
    one, two = (pp.size(pp.Key(torque=400, shaft_diameter=40, key_ends="square", key_count=n)) for n in (1, 2))
    assert (one.required_key_length, two.required_key_length) == pytest.approx((20_000 / 4 / 152.5, 20_000 / 6 / 152.5))


def test_the_textbook_warns_of_wedging_that_a_thick_section_cannot_bear():
    spec = pp.Key(type="hollow-saddle", torque=153_000, wedge_force=5.9e6, method="textbook")
    assert any("Pressure from wedging" in text and "so thick" in text for text in pp.size(spec).warnings)


def test_a_textbook_key_that_a_thick_iron_hub_keeps_from_matching_its_shaft_is_warned_of():
    fields = {"type": "tangent", "shaft_diameter": 235, "torque": 32400, "match_shaft": True}
    fields |= {"material": {"shear": 60, "crushing": 130}, "hub_material": "EN-GJL-250"}
    textbook, both = size(**fields, method="textbook"), size(**fields)
    assert both.key_length > textbook.key_length and not both.warnings
    assert any("such thick sections" in warning for warning in textbook.warnings)
    assert not size(shaft_diameter=20, match_shaft=True, method="textbook").warnings

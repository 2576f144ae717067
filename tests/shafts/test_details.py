"""Reliefs, centre holes, locknut slots, seal seats, motors and inch threads, each asked for as its user would."""

import math

import ezdxf
import pytest

import paramparts as pp
from paramparts.modelling.meshing import mesh_of
from tests.packs import pack_faults

GEARED = {
    "speed": 700,
    "supports": [0, 300],
    "bearing_life": 8000,
    "loads": [{"x": 150, "torque": 120, "pitch_diameter": 160}, {"x": 400, "torque": -120}],
}
SPINDLE = {
    "speed": 700,
    "bearing_life": 8000,
    "supports": [24, 186],
    "loads": [{"x": 75, "torque": 120, "pitch_diameter": 160, "hub_width": 50}, {"x": 265, "torque": -120}],
    "segments": [
        {"length": 16, "thread": "M30x1.5"},
        {"length": 16, "diameter": 30},
        {"length": 68, "diameter": 37},
        {"length": 78, "diameter": 42},
        {"length": 22, "diameter": 30},
        {"length": 40, "diameter": 28, "seal": True},
        {"length": 50, "diameter": 25},
        {"length": 26, "thread": "5/8-11 LH"},
    ],
}


def shaft(**fields):
    return pp.size(pp.Shaft(**fields))


def test_a_spindles_details_are_modelled_called_out_and_rated(tmp_path):
    model = pp.build(pp.Shaft(**SPINDLE, detailed=True))
    assert pack_faults(model, tmp_path) == [] and model.design.ok
    said = " ".join(text.dxf.text for text in ezdxf.readfile(tmp_path / "shaft.dxf").query("TEXT"))
    for words in ("5/8-11 UNC-2A-LH", "DIN 76-A", "DIN 509-F1×0.2", "DIN 332-A2.5×5.3", "KM6", "no lead", "45 HRC"):
        assert words in said
    assert {"undercut", "locknut slot"} <= {notch.type for notch in model.design.notches}
    solids = model.items["shaft"].solid, pp.build(pp.Shaft(**SPINDLE)).items["shaft"].solid
    cut = {"slot": (0, 11.2, 17), "undercut": (14, 0, 14), "relief": (14.9, 0, 30.8), "centre": (0, 0, 4)}
    for name, point in cut.items():
        assert [solid.isInside(point) for solid in solids] == [False, True], name
    assert all(solids[0].isInside(point) for point in ((0, 10.8, 17), (13.7, 0, 14), (14.7, 0, 30.8), (0, 0, 6)))


def test_a_tapped_centre_hole_has_the_volume_of_its_table():
    """DIN 332-D M16: drilled 14 to 45 deep, opened to 17 to 12 deep, and coned at 60° to 23."""
    plain, detailed = (pp.build(pp.Shaft(torque=100, diameter=40, detailed=flag)) for flag in (False, True))

    def cone(large, small, half_angle):
        return math.pi * (large**3 - small**3) / (24 * math.tan(math.radians(half_angle)))

    mouth, taper = 3 / math.tan(math.radians(30)), 1.5 * math.tan(math.radians(30))
    drilled = math.pi / 4 * (17**2 * (12 - mouth) + 14**2 * (33 - taper))
    hole = cone(23, 17, 30) + cone(17, 0, 60) + drilled
    assert [one.designation for one in plain.design.centre_holes] == ["DIN 332-D M16"] * 2
    assert plain.items["shaft"].solid.Volume() - detailed.items["shaft"].solid.Volume() == pytest.approx(
        2 * hole, rel=1e-5
    )


def test_reliefs_change_no_size_and_one_that_would_not_hold_is_not_cut():
    def stepped(moment, **fields):
        segments = [{"length": 80, "diameter": 40}, {"length": 80, "diameter": 50}]
        return shaft(bending_moment=moment, segments=segments, loads=[{"x": 50}], method="modern", **fields)

    relieved, plain = shaft(**GEARED), shaft(**GEARED, reliefs=False, centre_holes=False)
    assert relieved.reliefs and not (plain.reliefs or plain.centre_holes)
    assert [(one.end, one.diameter) for one in relieved.segments] == [(one.end, one.diameter) for one in plain.segments]
    light, bare = stepped(100), stepped(100, reliefs=False)
    assert light.reliefs and light.fatigue_safety < bare.fatigue_safety
    heavy = stepped(100 * bare.fatigue_safety / 1.201)
    assert heavy.ok and not heavy.reliefs and any("No relief" in note for note in heavy.notes)


@pytest.mark.parametrize(("spare", "reliefs"), [(0, 0), (0.2, 0), (0.5, 1)])
def test_a_relief_leaves_a_land_before_the_keyway(spare, reliefs):
    """The relief of a 20 mm seat is 2.5 wide. One that touched the keyway's tip would make a face that has no mesh."""
    segments = [{"length": 100, "diameter": 25}, {"length": 40, "diameter": 20}]
    loads = [{"x": 50, "torque": 20}, {"x": 120, "torque": -20, "hub_width": 40}]
    keyways = [{"x": 115 + spare, "length": 25}]
    design = shaft(segments=segments, supports=[10, 80], loads=loads, keyways=keyways, detailed=True)
    assert len(design.reliefs) == reliefs
    solid = pp.build(design).parts["shaft"]
    assert len(set(mesh_of(solid).faces)) == len(solid.Faces())


def test_a_sealed_end_gets_a_seals_diameter():
    loads = [GEARED["loads"][0], GEARED["loads"][1] | {"sealed": True, "seat_diameter": 22}]
    design = shaft(**GEARED | {"loads": loads}, bearing_bores=[30, 30])
    (seal,) = design.seals
    assert seal.diameter == 28 and design.supports[1].end < seal.start < seal.end <= design.loads[1].start
    assert [one.fit for one in design.segments if one.diameter == 28 and one.start > 300] == ["h11"]
    with pytest.raises(pp.SpecError, match="beyond the bearings"):
        shaft(**GEARED | {"loads": [GEARED["loads"][0] | {"sealed": True}, GEARED["loads"][1]]})


@pytest.mark.parametrize(
    ("fields", "diameter", "fit", "key"),
    [
        ({"power": "22 kW", "speed": 1470, "motor": "IEC"}, 48, "k6", 14),
        ({"power": "10 hp", "speed": 1750, "motor": "NEMA 215T"}, 34.925, "h6", 7.9375),
        ({"torque": 0.4, "motor": "NEMA 17"}, 5, "h6", None),
    ],
)
def test_a_shaft_is_as_thick_as_its_motors(fields, diameter, fit, key):
    design = shaft(**fields)
    assert (design.diameter, design.segments[0].fit, design.key and design.key.width) == (diameter, fit, key)
    assert design.ok and design.assumed["peak_factor"] == 2.5
    assert bool(key) != any("no keys" in text for text in design.not_checked)


def test_a_motor_sets_the_couplings_seat_but_not_a_pulleys():
    def driven(**part):
        loads = [{"x": -130, "power": 22} | part, {"x": 150, "power": -22, "pitch_diameter": 120}]
        return shaft(power=22, speed=1470, motor="IEC 180L", supports=[0, 300], loads=loads).loads[0]

    end = driven()
    assert (end.seat_diameter, end.end - end.start, end.key.width) == (48, 110, 14)
    assert driven(pulley_diameter=200, tension_ratio=3).seat_diameter < 40


@pytest.mark.parametrize(("bearing", "bore"), [("623", 3), ("624", 4), ("608", 8)])
def test_a_shaft_is_laid_out_round_miniature_bearings(bearing, bore):
    loads = [{"x": 18, "torque": 0.05, "pitch_diameter": 15}, {"x": 52, "torque": -0.05}]
    design = shaft(speed=3000, supports=[0, 36], bearings=[bearing] * 2, loads=loads)
    assert design.ok and design.layout == "stepped" and design.bearing_bores == (bore, bore)
    assert design.loads[0].seat_diameter <= max(6, bore + 2) and design.loads[0].key
    assert (bore < 6) == any("load 2, which has no key" in text for text in design.not_checked)
    seat = design.supports[1]
    touching = [one.start_diameter for one in design.sleeves if one.start == seat.end]
    assert all(size < (bore + seat.bearing.outside_diameter) / 2 - 0.5 for size in touching)


def test_inch_practice_gives_a_sprockets_shaft_inch_sizes_throughout():
    loads = [{"x": "8 in", "power": "5 hp", "sprocket_diameter": "6 in"}, {"x": "25 in", "power": "-5 hp"}]
    loads[1]["retainer"] = "nut"
    design = shaft(practice="inch", speed=300, supports=["0 in", "20 in"], loads=loads)
    sixteenths = [one.diameter / 25.4 * 16 for one in design.segments]
    assert design.ok and sixteenths == pytest.approx([round(count) for count in sixteenths])
    assert all(way.key.inch for way in design.keyways) and design.segments[-1].thread == "1/2-13 UNC-2A"
    assert not design.grooves and design.sleeves and not any(hole.size.thread for hole in design.centre_holes)
    assert design.loads[0].vertical == pytest.approx(5 * 745.7 / (10 * math.pi) / 0.0762, rel=1e-4)


@pytest.mark.parametrize(
    ("typed", "callout"),
    [
        ({"thread": "5/8-11"}, "5/8-11 UNC-2A"),
        ({"diameter": "5/8 in", "thread": True}, "5/8-11 UNC-2A"),
        ({"diameter": "5/8 in", "thread_pitch": "1/11 in"}, "5/8-11 UNC-2A"),
        ({"diameter": "5/8 in", "thread": "UNF LH"}, "5/8-18 UNF-2A-LH"),
        ({"diameter": 16, "thread_hand": "left"}, "M16-6g-LH"),
        ({"diameter": 20, "locknut": True}, "M20×1-6g"),
    ],
)
def test_a_thread_reads_as_it_is_ordered(typed, callout):
    design = shaft(torque=10, segments=[{"length": 30} | typed, {"length": 100, "diameter": 25}])
    assert design.segments[0].thread == callout
    assert pp.size(pp.Shaft(**design.spec.given())).segments == design.segments


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"thread": "fine"}, "thread"),
        ({"thread": "M16", "diameter": 20}, "diameter"),
        ({"diameter": 22, "locknut": True}, "locknut"),
        ({"thread": "M16", "seal": True}, "seal"),
    ],
)
def test_a_thread_that_cannot_be_is_refused_by_name(typed, field):
    with pytest.raises(pp.SpecError) as refusal:
        shaft(torque=10, segments=[{"length": 30} | typed, {"length": 100, "diameter": 25}])
    assert refusal.value.field == f"segments.0.{field}"


def test_a_long_fast_shaft_with_no_supports_warns_of_whirling():
    design = shaft(power=1, speed=30_000, diameter=6, length=1500)
    euler = 30 * math.pi / 1.5**2 * 0.006 / 4 * math.sqrt(210e9 / 7850)
    (warning,) = (text for text in design.warnings if "whirl" in text)
    assert float(warning.split(" at ")[2].split()[0]) == pytest.approx(euler, rel=0.03)
    usual = shaft(power=15, speed=900, length=300)
    assert not usual.warnings and {"sag and whirling: give supports", "twist: give twist_limit"} <= set(
        usual.not_checked
    )

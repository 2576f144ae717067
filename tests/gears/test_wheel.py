"""Single gears: their bodies against closed forms and booleans, and their teeth as the STEP file holds them."""

import random
from math import asin, cos, hypot, pi, radians, sqrt, tan

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

import paramparts as pp
from paramparts.drafting.engine.drawing import Drawing
from paramparts.exports.cut import cut_outlines
from paramparts.gears.wheel.arms.joints import section_corners
from paramparts.gears.wheel.data_table import data_table
from paramparts.gears.wheel.sheets import draw
from paramparts.gears.wheel.solids import foot_diameter, rib_diameter
from paramparts.modelling.operations import boolean
from tests.gears.test_teeth import along, area, polygon
from tests.packs import cylinder_diameters, pack_faults, read_step
from tests.samples import sample


def gear(**fields):
    return pp.size({"kind": "spur-gear", "module": 2, "teeth": 40} | fields)


def solid_of(**fields):
    return pp.build(gear(**fields)).parts["gear"]


def radii(solid):
    return [hypot(vertex.X, vertex.Y) for vertex in solid.Vertices()]


def table(**fields):
    return dict(draw(pp.build(gear(**fields)))[0].tables[0].rows)


@pytest.mark.parametrize(
    ("fields", "construction", "arms"),
    [
        ({"module": 4, "teeth": 29}, "solid", None),  # 116 mm, and 14.75 m + 60 is 119
        ({"module": 4, "teeth": 30}, "web", None),
        ({"module": 5, "teeth": 50}, "web", None),
        ({"module": 5, "teeth": 51}, "arms", 4),
        ({"module": 5, "teeth": 101}, "arms", 6),
        ({"module": 10, "teeth": 151}, "arms", 8),
        ({"module": 10, "teeth": 201}, "arms", 10),
        ({"module": 3, "teeth": 16, "shaft_diameter": 25}, "integral", None),
        ({"module": 3, "teeth": 19, "shaft_diameter": 25}, "solid", None),
        ({"module": 5, "teeth": 52, "bore": 110}, "web", None),
    ],
)
def test_construction_follows_the_pitch_diameter(fields, construction, arms):
    design = gear(**fields, material="cast steel")
    assert (design.construction, design.arm and design.arm.count, design.ok) == (construction, arms, True)


def test_a_webbed_blank_has_its_closed_form_volume(tmp_path):
    fields = {"module": 4, "teeth": 50, "bore": 30, "hub_length": 48, "hole_count": 5, "hole_diameter": 20}
    pp.export(pp.build(gear(**fields, fillet_radius=0.01, chamfer=0.01)), tmp_path, ["step"])
    (solid,) = read_step(tmp_path / "gear.step")
    tip, rim, hub, web = 208, 190 - 22, 54, 10
    turned = pi / 4 * ((tip**2 - rim**2) * 40 + (rim**2 - hub**2 - 5 * 20**2) * web + (hub**2 - 30**2) * 48)
    keyway = 8 * 18.3 - (4 * sqrt(15**2 - 4**2) + 15**2 * asin(4 / 15))
    assert solid.Volume() == approx(turned - 48 * keyway, rel=1e-6)
    assert cylinder_diameters(solid) == [20, 30, hub, rim, tip]


@pytest.mark.parametrize(
    "fields",
    [
        {"arm_count": 3},
        {"arm_section": "cross", "arm_count": 5},
        {"arm_section": "t", "arm_count": 7},
        {"arm_section": "h"},
        {
            "arm_width": 70,
            "arm_thickness": 50,
            "face_width": 30,
            "bore": 25,
        },  # wider than the hub, thicker than the face
    ],
)
@pytest.mark.one_in(2)
def test_arms_match_a_boolean(fields, tmp_path):
    design = gear(module=5, teeth=80, **fields)
    model, arms, foot, rib = pp.build(design), design.arm, foot_diameter(design), rib_diameter(design)
    pp.export(model, tmp_path, ["step"])
    (solid,) = read_step(tmp_path / "gear.step")

    def section(y):
        width = arms.width + (arms.rim_width - arms.width) * (y - arms.start(foot)) / (rib / 2 - arms.start(foot))
        if arms.wall:
            return cq.Wire.makePolygon([(x, y, z) for x, z in section_corners(arms, width)], close=True)
        axes = width / 2, width / 2 * arms.thickness / arms.width
        return cq.Wire.makeEllipse(*axes, cq.Vector(0, y, 0), cq.Vector(0, 1, 0), cq.Vector(1, 0, 0))

    band = cq.Workplane(origin=(0, 0, -99)).circle(rib / 2).circle(foot / 2).extrude(198).val()
    arm = boolean("common", [cq.Solid.makeLoft([section(1), section(rib)], ruled=True)], [band])
    assert solid.isValid()
    rest = model.items["gear"].hatched.Volume() + pi / 4 * (410**2 - 387.5**2) * design.face_width
    assert solid.Volume() - rest == approx(arms.count * arm.Volume(), rel=1e-3)


@pytest.mark.parametrize("section", ["elliptical", "h"])
def test_blends_add_a_fillet_round_each_end_of_each_arm(section, tmp_path):
    fields = {"module": 5, "teeth": 80, "bore": 70, "arm_section": section, "arm_width": 40, "arm_rim_width": 40}
    fields["arm_count"] = 3
    design = gear(**fields, detailed=True)
    pp.export(design, tmp_path, ["step"])
    (solid,) = read_step(tmp_path / "gear.step")
    girth = 4 * 40 + 2 * 20 - 2 * design.arm.wall if design.arm.wall else 2.422 * 40
    fillets = 2 * design.arm.count * girth * (1 - pi / 4) * design.blend_radius**2
    assert solid.isValid() and solid.Volume() - solid_of(**fields).Volume() == approx(fillets, rel=0.15)


@pytest.mark.parametrize("section", ["cross", "t", "h"])
def test_section_modulus_of_ribbed_arms(section):
    design = gear(module=5, teeth=80, arm_section=section, torque=900, arm_stress=30)
    arms = design.arm
    x, z = np.array(section_corners(arms, arms.width)).T
    inertia = abs(((x * np.roll(z, -1) - np.roll(x, -1) * z) * (x**2 + x * np.roll(x, -1) + np.roll(x, -1) ** 2)).sum())
    stress = 900e3 / 4 / (inertia / 12 / (arms.width / 2))
    assert design.checks["arm_bending"].value == approx(stress) and 24 < stress <= 30


@pytest.mark.parametrize(
    ("teeth", "fields"), [(8, {}), (13, {"bore": 6}), (15, {"bore": 8}), (60, {"bore": 30, "construction": "solid"})]
)
def test_toothed_gears_are_centred_and_free_of_spikes(teeth, fields):
    solid = solid_of(teeth=teeth, toothed=True, keyway=False, **fields)
    assert max(radii(solid)) == approx(teeth + 2)
    assert hypot(*solid.Center().toTuple()[:2]) < 1e-3
    assert {2 * teeth - 5, 2 * teeth + 4} < set(cylinder_diameters(solid))


@pytest.mark.parametrize("teeth", [8, 20, 88])
def test_dedendum_at_fourteen_and_a_half_degrees(teeth):
    solid = solid_of(module=3, teeth=teeth, pressure_angle=14.5, toothed=True, construction="solid", bore=5)
    assert min(radius for radius in radii(solid) if radius > 5) == approx(1.5 * teeth - 3.75)


@pytest.mark.parametrize(("shift", "backlash"), [(0, 0.1), (0.4, 0)])
def test_backlash_and_shift_reach_the_step_file(shift, backlash, tmp_path):
    pp.export(pp.build(gear(teeth=21, shift=shift, backlash=backlash, toothed=True)), tmp_path, ["step"])
    edges = [along(edge, 9) for edge in read_step(tmp_path / "gear.step")[0].faces("<Z").Edges()]
    flank = next(p for p in edges if abs(p).max() > 22.9 and abs(p).min() < 21 and 0 < np.angle(p[4]) < pi / 21)
    base, angle = 21 * cos(radians(20)), radians(20)
    lean = np.arccos(base / abs(flank))
    thickness = 42 * (np.angle(flank) + np.tan(lean) - lean - tan(angle) + angle)
    assert thickness == approx(pi + 4 * shift * tan(angle) - backlash, abs=2e-4)


@pytest.mark.parametrize("teeth", [17, 34, 61])
def test_internal_gears_at_any_count(teeth):
    solid = solid_of(teeth=teeth, internal=True, toothed=True, hole_count=4)
    assert min(radii(solid)) == approx(max(teeth - 2, teeth * cos(radians(20))))
    assert any(radius == approx(teeth + 2.5) for radius in radii(solid))


@pytest.mark.parametrize(
    "fields",
    [{"key_count": 2}, {"teeth": 60, "lightening_holes": True}, {"internal": True}, {"module": 8, "arm_count": 3}],
)
def test_cut_outlines_enclose_the_middle_section(fields):
    part = pp.build(gear(toothed=True, **fields)).items["gear"]
    outer, *inner = sorted((abs(area(polygon(list(loop), 0.02))) for loop in cut_outlines(part)), reverse=True)
    teeth = (part.solid.Volume() - part.drawn.Volume()) / part.sizes["face_width"]
    middle = boolean("common", [part.drawn], [cq.Face.makePlane(999, 999)]).Area()
    assert outer - sum(inner) == approx(middle + teeth, rel=3e-4)


def test_the_limits_on_the_sheet_are_those_of_a_thinner_tooth():
    rows, thinner = table(teeth=25, backlash=0.1, thickness_tolerance=0.05), gear(teeth=25, backlash=0.15)
    for row, size in (("Span over 3 teeth", thinner.span), ("Over pins Ø3.4", thinner.over_pins)):
        nominal, limits = rows[row].split()
        assert float(nominal) + float(limits.split("/")[1]) == approx(size, abs=0.002)


def test_the_sheet_names_the_cutter_that_was_used():
    rows = table(tooth_system="20-stub", mate_teeth=20)
    assert (rows["Basic rack"], rows["Cutter tip radius"], rows["Centre distance"]) == ("stub involute", "0.608", "60")


def test_composite_teeth_stay_a_blank():
    design = gear(tooth_system="14.5-composite", toothed=True)
    assert not design.toothed and any("blanks" in note for note in design.notes) and design.span is None


def test_the_sheet_of_a_ring(tmp_path):
    assert pack_faults(pp.build(gear(internal=True, hole_count=5)), tmp_path) == []


def test_a_pinion_shafts_details_are_rated_called_out_and_modelled(tmp_path):
    fields = {"module": 3, "teeth": 16, "shaft_diameter": 25, "construction": "integral", "torque": 40}
    plain, detailed = gear(**fields), gear(**fields, detailed=True)
    assert [hole.designation[:9] for hole in plain.centre_holes] == ["DIN 332-A", "DIN 332-D"]
    assert [relief.x for relief in plain.reliefs] == [-15, 15] and plain.checks == detailed.checks
    filleted = gear(**fields, fillet_radius=plain.fillet_radius)
    assert not filleted.reliefs
    model = pp.build(detailed)
    assert pack_faults(model, tmp_path) == []
    assert "DIN 509-" in (tmp_path / "gear.dxf").read_text(encoding="utf-8")
    solid, relief = model.parts["gear"], plain.reliefs[1]
    hollows = (12.5 - relief.depth / 2, 0, 15 + relief.width / 2), (0, 0, -15 - plain.journal_length + 1)
    assert not any(map(solid.isInside, hollows)) and all(map(pp.build(plain).parts["gear"].isInside, hollows))


def test_an_overhung_pinion_with_no_key_takes_both_its_centre_holes():
    fields = {"module": 5, "teeth": 15, "construction": "integral", "journal_length": 0, "keyway": False}
    drilled = solid_of(**fields, detailed=True)
    assert drilled.isValid() and not drilled.isInside((0, 0, -24)) and solid_of(**fields).isInside((0, 0, -24))


def test_inch_practice_gives_a_diametral_pitch_and_gear_wires():
    design = pp.size({"kind": "spur-gear", "teeth": 24, "power": "5 hp", "speed": 1750, "practice": "inch"})
    assert design.ok and design.diametral_pitch == 12 and design.face_width == approx(7 / 8 * 25.4)
    assert design.pin_diameter == approx(1.728 / 12 * 25.4) and design.key_width * 32 / 25.4 % 1 == approx(0)


def test_a_tooth_weakened_by_shift_has_a_lower_form_factor():
    plain, thin, thick = (gear(teeth=24, shift=shift).form_factor for shift in (0, -0.4, 0.4))
    assert plain == thick == approx(0.154 - 0.912 / 24) and 0.7 < thin / plain < 0.9


def test_a_mate_that_interferes_is_warned_of():
    for fields, clashes in (
        ({"mate_teeth": 12}, False),  # its undercut clears the tips
        ({"mate_teeth": 20, "tip_diameter": 85.2}, True),
        ({"mate_teeth": 20}, False),
        ({"mate_teeth": 20, "internal": True}, True),
    ):
        assert any("interfere" in text for text in gear(**fields).warnings) == clashes


def test_overloads_fail_their_checks():
    assert {"bending", "shaft_shear", "key_crushing"} <= set(gear(torque=900, bore=20).failed)
    assert gear(teeth=12, bore=10, torque=1).failed == ["root_wall"]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"teeth": None}, "teeth"),
        ({"module": None}, "module"),
        ({"bore": 72}, "bore"),
        ({"teeth": 10, "shift": 1.2}, "shift"),
        ({"shift": 0.2, "tooth_system": "cycloidal"}, "shift"),
        ({"tip_diameter": 75.3, "pressure_angle": 25}, "tip_diameter"),
        ({"teeth_spanned": 15}, "teeth_spanned"),
        ({"pin_diameter": 20}, "pin_diameter"),
        ({"hub_length": 10}, "hub_length"),
        ({"teeth": 20, "construction": "arms"}, "construction"),
        ({"teeth": 90, "hole_diameter": 80}, "hole_diameter"),
        ({"internal": True, "outside_diameter": 84}, "outside_diameter"),
        ({"internal": True, "outside_diameter": 120, "rim_thickness": 5}, "outside_diameter"),
        ({"diametral_pitch": 10}, "diametral_pitch"),
    ],
)
def test_impossible_gears_are_refused_by_field(fields, field):
    with pytest.raises(pp.SpecError) as refusal:
        gear(**fields)
    assert refusal.value.field == field


def test_random_gears_pass_and_keep_their_proportions(some):
    for seed in some(range(150), 2):
        design = pp.size(sample("spur-gear", random.Random(seed)))
        assert design.ok, seed
        assert design.hub_length is None or design.hub_length >= design.face_width
        if design.bore and design.key:
            assert design.root_diameter / 2 - design.bore / 2 - design.key.hub_depth >= 2.5 * design.module


def test_relieved_flanks_have_their_amounts():
    teeth = {"module": 3, "pinion_teeth": 20, "gear_teeth": 40, "face_width": 30, "helix_angle": 15}
    pair = pp.size(pp.GearPair(**teeth, torque=186.3, speed=500, service_factor=1, flank_modification="usual"))
    data_table(drawing := Drawing(pair), pair.gear)  # 6 kN on 30 mm bends the teeth by 10 µm
    assert any("by 0.01 to 0.015 at the tip, over 0.9" in note for note in drawing.notes)


@pytest.mark.parametrize(("hub", "lengths"), [(40, {"face_width"}), (60, {"hub_length"})])
def test_the_length_of_a_hub_has_limits_and_is_given_once(hub, lengths):
    model = pp.build(pp.SpurGear(module=4, teeth=50, bore=30, face_width=40, hub_length=hub))
    level = [measure for measure in draw(model)[0].views[0].measures if not measure.upright]
    assert {measure.name for measure in level if measure.limits} == lengths
    assert [measure.size for measure in level].count(hub) == 1


def test_a_pinion_shaft_is_ordered_as_strong_as_its_rating_needs():
    def stock(torque):
        fields = {"module": 12, "teeth": 17, "construction": "integral", "shaft_diameter": 150, "material": "42CrMo4"}
        gear = pp.size(pp.SpurGear(**fields, face_width=150, torque=torque, speed=50, method="modern"))
        return pp.build(gear).listed[0].material.tensile_strength

    assert stock(1000) == 750 < stock(200_000) <= 810  # EN 10083-3, and DIN 743-3 less its size factor

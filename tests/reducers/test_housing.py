"""The housing: its sizes, checks and refusals, and one small built unit. benchmarks/housing.py builds many."""

import json
import math
import re
from functools import cache
from itertools import pairwise

import cadquery as cq
import pytest

import paramparts as pp
from paramparts.errors import SpecError
from paramparts.mechanics import housing as formulas
from paramparts.modelling.operations import box, join
from paramparts.reducers.housing.bolting import spot_diameter
from paramparts.reducers.housing.proportions import screw
from paramparts.reducers.solids import spins
from tests.drawing_checker import Sheet, axial_sizes, worst_case
from tests.reducers import housing_audit as audit

DUTY = {"kind": "reducer", "power": 2, "speed": 1440, "ratio": 3, "toothed": False}
read = cache(Sheet)


def size(**fields):
    return pp.size(DUTY | {"housing": "cast"} | fields)


def texts(sheets, name):
    return [text for text, *_ in read(sheets[0] / f"{name}.dxf").texts]


@pytest.fixture(scope="module")
def unit():
    return pp.build(size())


@pytest.fixture(scope="module")
def sheets(unit, tmp_path_factory):
    """The folder of the unit's sheets, and their faults."""
    folder = tmp_path_factory.mktemp("housing")
    return folder, audit.housing_sheet_faults(unit, folder, every=True)


def test_a_usual_unit_passes_with_no_warning_and_stands_on_its_feet(unit):
    design = unit.design
    assert design.ok and design.warnings == ()
    assert 0.97 < design.housing.efficiency < 0.99  # catalogues give 0.97 to 0.98 for one stage
    lowest = max(solid.BoundingBox().xmax for name, solid in unit.placed().items() if name.startswith("housing"))
    assert unit.up == (-1, 0, 0) and lowest == pytest.approx(design.housing.shaft_height, abs=1e-3)
    assert pp.size(json.loads(json.dumps(design.to_dict()))["spec"] | {"kind": "reducer"}).housing == design.housing


def test_nothing_overlaps_and_every_bolt_takes_a_spanner(unit):
    assert audit.housing_overlaps(unit) + audit.spanner_faults(unit) == []


def test_the_cover_lifts_off_and_the_shafts_lift_out(unit):
    assert audit.lifting_faults(unit, steps=(0.15,)) == []


def test_the_cavity_is_closed_but_for_its_plugs_and_seals(unit):
    housing = unit.design.housing
    seal = next(name for name in unit.placed() if name.startswith("seal-"))
    assert housing.oil_volume < audit.oil_space(unit) < 4 * housing.oil_volume
    assert audit.oil_space(unit, without=[seal]) is None


def test_each_casting_leaves_its_mould(unit):
    assert audit.casting_faults(unit) == []
    hook = join(box((0, 30), (0, 10), (0, 10)), [box((x, x + 5), (0, 30), (0, 10)) for x in (0, 25)])
    assert {fault[:11] for fault in audit.moulding_faults(hook, [])} == {"an undercut", "most of it "}


def test_the_oil_and_the_surface_are_those_of_the_solids(unit):
    housing, cavity = unit.design.housing, unit.design.housing.cavity
    level = housing.oil_level - housing.shaft_height
    sump = box((-cavity.width / 2, cavity.width / 2), (-housing.floor - 2, level), (cavity.start - 1, cavity.end + 1))
    gear = unit.design.stages[0].gear
    radius = gear.tip_diameter / 2
    dipped = (radius**2 * math.acos(-level / radius) + level * math.sqrt(radius**2 - level**2)) * gear.face_width
    litres = (sump.cut(unit.parts["housing-base"]).Volume() - dipped) / 1e6
    assert housing.oil_volume == pytest.approx(litres, rel=0.08)
    assert 0.4 < housing.surface * 1e6 / sum(unit.parts[f"housing-{half}"].Area() for half in ("base", "cover")) < 0.6


def test_the_sheets_are_clean(sheets):
    _, faults = sheets
    assert faults == []
    words = " ".join(texts(sheets, "mounting"))
    assert "ISO VG" in words and " kg" in words


def test_every_screw_passes_its_hole_whatever_the_sheets_allow(unit, sheets):
    """A fixed fastener: the zones of the tapped hole and of the plain one may together take up the clearance."""
    tapped = float(re.search(r"within Ø([\d.]+) of their", " ".join(texts(sheets, "housing-cover")))[1])
    housing = unit.design.housing
    assert 2 * tapped <= screw(housing.flange_bolt_diameter).clearance_hole - housing.flange_bolt_diameter
    for name, screws in (("input-seal-cover", housing.bosses[0]), ("inspection-cover", housing.hatchway)):
        words = texts(sheets, name)
        hole = float(re.search(r"\d × Ø([\d.]+)", " ".join(words))[1])
        plain = max(float(text[1:]) for text in words if re.fullmatch(r"Ø0\.\d+", text))
        assert tapped + plain <= hole - screws.screw_diameter + 1e-9


def test_the_assembly_gives_a_torque_for_every_screw(unit, sheets):
    words = " ".join(texts(sheets, "assembly"))
    threads = {re.match(r"screw-m(\d+)", name)[1] for name in unit.items if name.startswith("screw-")}
    assert set(re.findall(r"M(\d+)\s+class", words)) == threads


def test_each_wheel_names_the_drawing_of_its_mate(sheets):
    def after(label, name):
        words = texts(sheets, name)
        return words[words.index(label) + 1]

    for one, other in (("gear-1", "input-shaft"), ("input-shaft", "gear-1")):
        assert after("Drawing of mating gear", one) == after("Number", other)


def test_some_shims_are_left_whatever_the_sheets_allow(unit, sheets):
    """The chain from cover to cover, with limits as a machinist reads them, and ISO 492's 0/−0.12 on each ring."""
    folder, design = sheets[0], unit.design

    def limits(part, length):
        sheet = read(folder / f"{part}.dxf")
        (text,) = {one.dxf.text for one in sheet.dimensions if one.dxf.text.startswith(f"{length:g} ")}
        return sheet.limits(text)[:2]

    width = limits("housing-base", design.housing.width)
    for index, (axis, shaft) in enumerate(zip(design.axes, design.shafts, strict=True)):
        ends, stack = [shaft.supports[0].end, shaft.supports[1].start], []
        for sleeve in shaft.sleeves:  # it stands between a bearing and the gear, which lies on its own shoulder
            side, gear = int(sleeve.start > shaft.loads[0].x), shaft.loads[0]
            stack += [limits("output-sleeve", sleeve.length), limits("gear-1", gear.end - gear.start)]
            ends[side] = gear.start if side else gear.end
        stack.append(worst_case(axial_sizes(folder / f"{axis.name}-shaft.dxf"), *(end - shaft.start for end in ends)))
        stack += [(one.end - one.start - 0.12, one.end - one.start) for one in shaft.supports]
        stack += [limits(cover.name, cover.spigot_length) for cover in design.housing.covers if cover.boss == index]
        least, most = width[0] - sum(high for _, high in stack), width[1] - sum(low for low, _ in stack)
        assert least - axis.most_end_play >= 0.2
        assert least < 2 * design.housing.shim_thickness < most


def test_the_page_turns_the_shafts_and_not_the_housing(unit):
    turns, design = spins(unit), unit.design
    assert turns["input-shaft"] == (0, 0, 1)
    assert turns["gear-1"] == pytest.approx((0, -design.centre_distance, -1 / design.ratio))
    assert not [name for name in turns if name.startswith(("housing", "screw", "seal", "shims"))]
    for name, (x, y, _) in turns.items():
        if name.startswith("bearing"):
            assert (unit.placed()[name].Center() - cq.Vector(x, y, 0)).cross(cq.Vector(0, 0, 1)).Length < 0.5


def test_pins_are_kept_and_checked():
    pins = {"wall": 12, "cover_wall": 10, "foot_thickness": 30, "shaft_height": 132, "boss_bolt_diameter": 12}
    design = size(housing=pins | {"oil_level": 50, "shim_thickness": 0.3, "flange_thickness": 8})
    assert {name: getattr(design.housing, name) for name in pins} == pins
    assert {"housing_oil_level", "housing_shims", "housing_flange_threads"} <= set(design.failed)
    assert pp.size(DUTY | {"housing": "cast", "housing.wall": 10}).housing.wall == 10
    assert pp.size(DUTY | {"housing": "none"}).housing is None


def test_a_hot_sump_gets_its_remedy():
    rise = size().housing.sump_temperature - 20
    warm = {"ambient_temperature": 90 - 0.8 * rise}
    design = size(housing=warm)
    assert design.ok and design.housing.cooling == "fan" and "with a fan" in design.warnings[0]
    assert size(housing=warm | {"cooling": "fan"}).warnings == ()
    assert size(housing=warm | {"cooling": "natural"}).failed == ["housing_temperature"]
    hot = size(housing={"ambient_temperature": 90 - 0.4 * rise}).housing
    assert hot.cooling == "cooler" and hot.oil_flow and hot.hatchway.oil_inlet is not None


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"layout": "coaxial", "ratio": 9}, "housing"),
        ({"housing": "welded"}, "housing"),
        ({"housing": {"shaft_height": 40}}, "housing.shaft_height"),
        ({"housing": {"oil_level": 500}}, "housing.oil_level"),
        ({"housing": {"cover_screw_diameter": 16}}, "housing.cover_screw_diameter"),
        ({"housing": {"foot_bolt_diameter": 13}}, "housing.foot_bolt_diameter"),
    ],
)
def test_what_cannot_be_housed_is_refused_by_name(fields, field):
    with pytest.raises(SpecError) as refusal:
        size(**fields)
    assert refusal.value.field == field


def test_a_mesh_loses_what_its_sliding_comes_to():
    """Friction times sliding speed, summed along the path of contact of 20 and 60 teeth that share the load."""
    contact, steps, work = 1.6, 4000, 0.0
    pitch = 2 * math.pi / 20  # on the base circle, over its radius
    for step in range(steps):
        place = ((step + 0.5) / steps - 0.5) * contact  # in base pitches from the pitch point
        pairs = 2 if abs(place) > 1 - contact / 2 else 1
        work += 0.05 / pairs * abs(place) * pitch * (1 + 1 / 3) * contact / steps
    assert formulas.mesh_loss(1.0, 0.05, 20, 3, contact, 0) == pytest.approx(work, rel=1e-3)


def test_a_spot_face_takes_the_socket_of_the_largest_bolt():
    assert spot_diameter(screw(30)) == 64  # 1.2 times 53.1 across the corners


def test_a_thick_shaft_on_narrow_bearings_clears_its_bore(some):
    two_stages = {"power": 7.5, "ratio": 18, "peak_factor": 3, "bearing_life": 2000}
    for duty in some([two_stages, {"power": 35.9, "ratio": 68.28, "peak_factor": 2}], 2):
        design = size(**duty, helix_angle=12)
        middle, half = design.housing.middle, design.housing.cavity.width / 2
        for shaft, boss in zip(design.shafts, design.housing.bosses, strict=True):
            in_walls = [one.diameter for one in shaft.segments if max(middle - one.start, one.end - middle) > half]
            assert design.ok and max(in_walls) <= min(boss.bores) - 2


def test_no_two_screws_of_a_wide_inspection_cover_are_far_apart():
    hatch = size(power=200, speed=1470, ratio=14).housing.hatchway
    ends = sorted(across for along, across in hatch.screws if along == hatch.screws[0][0])
    assert hatch.width > 150 and max(b - a for a, b in pairwise(ends)) <= 130

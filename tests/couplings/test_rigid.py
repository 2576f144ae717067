"""What holds for every rigid coupling: its range, its rating from a shaft, and where its bores lie."""

import random
from math import pi

import pytest

import paramparts as pp
from paramparts.couplings.shared.solids import coupling_bores

KEYED = {
    "muff": {"kind": "muff-coupling"},
    "clamp": {"kind": "clamp-coupling"},
    "flange": {"kind": "flange-coupling"},
    "friction": {"kind": "flange-coupling", "style": "unprotected", "bolt_fit": "clearance"},
}
RIGID = KEYED | {"marine": {"kind": "flange-coupling", "style": "marine"}}
keyed = pytest.mark.parametrize("base", KEYED.values(), ids=KEYED)
rigid = pytest.mark.parametrize("base", RIGID.values(), ids=RIGID)


@rigid
def test_every_duty_in_the_range_is_met(base, some):
    rng = random.Random(1)
    duties = [{"torque": 5 * 40_000 ** (step / 59)} for step in range(60)]
    duties += [{"power": 0.5 * 1000 ** rng.random(), "speed": 100 * 30 ** rng.random()} for _ in range(60)]
    for duty in some(duties, 3):
        assert all(check.ok for check in pp.size(base | duty).checks.values()), duty


@rigid
def test_a_duty_beyond_the_range_is_refused_with_the_range(base):
    with pytest.raises(pp.SpecError, match="shafts up to 500 mm"):
        pp.size(base | {"torque": 5e6})


@rigid
def test_with_no_duty_the_weaker_shaft_sets_the_torque(base):
    design = pp.size(base | {"shaft_diameter": 50, "driven_shaft_diameter": 40, "shaft_material": {"shear": 35}})
    assert design.ok and design.design_torque == pytest.approx(pi / 16 * 35 * 40**3 / 1000)
    assert "what the 40 mm shaft can carry" in " ".join(design.notes)


@rigid
def test_any_shafts_alone_give_a_design_that_holds(base, some):
    rng = random.Random(2)
    for _ in some(range(40), 2):
        diameter = round(15 * 22 ** rng.random())
        shafts = {"shaft_diameter": diameter, "driven_shaft_diameter": round(diameter * rng.choice([0.7, 1, 1.5]))}
        assert pp.size(base | shafts).ok, shafts


@keyed
def test_a_key_weaker_than_its_shaft_lowers_the_rating(base):
    design = pp.size(base | {"shaft_diameter": 100})
    assert design.checks["shaft_shear"].utilisation < 0.7 and "keys carry less" in design.notes[1]
    assert max(check.utilisation for name, check in design.checks.items() if "key" in name) == pytest.approx(1)


@rigid
def test_neither_duty_nor_shaft_is_refused(base):
    with pytest.raises(pp.SpecError, match="or torque, or shaft_diameter"):
        pp.size(base)


@keyed
def test_a_small_shaft_keeps_a_short_key_in_a_long_hub(base):
    assert pp.size(base | {"torque": 50, "shaft_diameter": 60, "driven_shaft_diameter": 25}).driven_key_length <= 50


@keyed
def test_the_bores_lie_where_the_shafts_stand(base):
    model = pp.build(base | {"torque": 200, "shaft_diameter": 30, "driven_shaft_diameter": 38})
    bores, placed = coupling_bores(model.design), model.placed()
    assert [abs(bore.end - bore.back) for bore in bores] == pytest.approx(model.design.bore_lengths)
    assert placed["driving-shaft"].BoundingBox().zmax == pytest.approx(bores[0].end, abs=1e-3)
    assert placed["driven-shaft"].BoundingBox().zmin == pytest.approx(bores[1].end, abs=1e-3)
    assert bores[0].back < bores[0].end < bores[1].end < bores[1].back

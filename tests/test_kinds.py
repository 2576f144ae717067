"""The rules that every kind keeps, on its template and on seeded random specs. `make sweep` builds many more."""

import json
import math
import random
import re
from contextlib import suppress
from functools import cache

import pytest
from scipy.optimize import brentq

import paramparts as pp
from paramparts.cli.printing import nested_fields
from paramparts.inputs.bundled import templates
from paramparts.mechanics.formula import typeset
from paramparts.registry import KINDS
from paramparts.units import parse_quantity
from tests.packs import pack_faults
from tests.random_options import varied_sample
from tests.random_pins import number_faults, pinned_sample
from tests.samples import sample

pytestmark = pytest.mark.parametrize("kind", KINDS)
SIMPLER = {  # than the templates, which take twice or three times as long
    "reducer": {"power": 1.5, "ratio": 3},
    "gear-pair": {"ratio": 2},
    "universal-joint": {"set_screws": 1},
}
ONE_IN = {"reducer": 14, "gear-pair": 7, "clamp-coupling": 4}  # of the cases of the kinds that are slow to size


@pytest.fixture
def few(kind, some):
    return lambda cases: some(cases, ONE_IN.get(kind, 2))


def simple_spec(kind):
    return pp.load(templates()[kind], **SIMPLER.get(kind, {}))


@cache
def design_of(kind, seed):
    with suppress(pp.SpecError):
        return pp.size(sample(kind, random.Random(seed)))


@pytest.fixture
def designs(kind, few):
    """Gives the designs of seeded random specs. A few may be refused."""

    def designs(count):
        seeds = few(range(count // 3 if kind == "reducer" else count))
        found = [design for seed in seeds if (design := design_of(kind, seed))]
        assert len(found) >= 0.6 * len(seeds)
        return found

    return designs


def test_template_goes_through_the_whole_pipeline(kind, thorough, tmp_path):
    model = pp.build(templates()[kind] if thorough else simple_spec(kind))
    assert model.design.kind == kind and model.design.ok
    assert pack_faults(model, tmp_path, "step,dxf,report,cut") == []
    assert (tmp_path / "assembly.step").exists() == model.is_assembly


def test_the_record_gives_the_same_design_again(designs, tmp_path):
    for design in designs(12):
        text = json.dumps(design.to_dict(), allow_nan=False)
        (tmp_path / "design.json").write_text(text)
        assert json.dumps(pp.size(tmp_path / "design.json").to_dict()) == text


def test_any_size_can_be_pinned_at_the_value_that_it_got(designs):
    """Alone, a shaft's diameter asks for a plain shaft, and a rating for a bearing that is in no catalogue."""
    beside = {"diameter": "layout", "dynamic_rating": "designation", "static_rating": "designation"}
    for design in designs(6):
        for name, doc in design.spec.fields().items():
            value = getattr(design, name, None)
            if doc.role == "pin" and isinstance(value, int | float) and name not in design.spec.unused():
                kept = {beside[name]: getattr(design, beside[name]) or None} if name in beside else {}
                again = pp.size(design.spec.replace(**{name: value}, **kept))
                assert getattr(again, name) == pytest.approx(value), name
                assert again.ok or not design.ok, (name, design.spec.given())


def test_any_number_gives_a_design_or_a_message(kind, few):
    """Each numeric field in turn takes the ends of its range, and values between them."""
    spec, designed = simple_spec(kind), 0
    ranges = {name: doc.quantity for name, doc in spec.fields().items() if doc.quantity and not doc.is_list}
    cases = [
        {name: value}
        for name, limits in ranges.items()
        for value in (limits.least, limits.most, round(math.sqrt(max(limits.least, 1) * limits.most)))
    ]
    for case in few(cases):
        try:
            json.dumps(pp.size(spec.replace(**case)).to_dict(), allow_nan=False)
            designed += 1
        except pp.SpecError as error:
            assert "\n" not in str(error)
    assert designed


def test_random_pins_give_no_negative_number_and_no_pass_below_a_rating(kind, few):
    sized = 0
    for number, seed in enumerate(few(range({"reducer": 4, "gear-pair": 12}.get(kind, 30)))):
        with suppress(pp.SpecError):
            fields = pinned_sample(kind, random.Random(seed), reach=20 if number % 2 else 1.4)
            assert list(number_faults(pp.size(fields))) == [], fields
            sized += 1
    assert sized


def test_further_options_give_no_negative_number_and_keep_their_pins(kind, few):
    varied = 0
    for seed in few(range(5, {"reducer": 9, "gear-pair": 17}.get(kind, 35))):
        with suppress(pp.SpecError):
            fields = varied_sample(kind, seed)
            assert list(number_faults(pp.size(fields))) == [], fields
            varied += fields != sample(kind, random.Random(seed))
    assert varied


def test_inch_practice_reaches_keys_and_sheets(kind):
    spec = pp.load(templates()[kind], practice="inch")
    assert spec.drawing_units == getattr(spec, "key_section", "inch") == "inch"


def test_every_field_takes_its_own_unit(kind):
    for path, doc in (item for top in KINDS[kind].spec_class.fields().values() for item in nested_fields(top)):
        if doc.unit:
            assert parse_quantity(f"2 {doc.unit}", doc.unit) == 2, path


def test_the_printed_working_gives_the_printed_result(designs):
    steps = [step for design in designs(6) for step in design.steps if step.formula]
    assert steps
    for step in steps:
        assert evaluate(typeset(step.formula, step.arguments)) == pytest.approx(step.value, rel=5e-3, abs=1e-3), step


def evaluate(working):
    """Work a line of the report as a reader would, on a calculator set to degrees."""
    signs = {"×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "√": "sqrt", "∛": "cbrt", "π": "pi"}
    keys = vars(math) | {"ln": math.log}
    for name in ("sin", "cos", "tan"):
        keys[name] = lambda angle, name=name: getattr(math, name)(math.radians(angle))
        keys["a" + name] = lambda ratio, name=name: math.degrees(getattr(math, "a" + name)(ratio))
    keys["inv"] = lambda angle: keys["tan"](angle) - math.radians(angle)
    keys["arcinv"] = lambda value: brentq(lambda angle: keys["inv"](angle) - value, 0, 89)
    return eval(re.sub("|".join(map(re.escape, signs)), lambda sign: signs[sign[0]], working), keys)

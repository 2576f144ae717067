"""What the bushed-pin coupling, the Oldham coupling and the universal joint promise alike."""

import random
import re
from contextlib import suppress
from itertools import product

import pytest

import paramparts as pp
from tests.samples import sample

pytestmark = pytest.mark.parametrize("kind", ["bushed-pin-coupling", "oldham-coupling", "universal-joint"])


def test_every_ordinary_duty_passes_unless_it_is_large_and_fast(kind):
    for power, speed, factor in product((0.5, 2.2, 11, 55, 200, 500), (100, 400, 1450, 3000), (1, 3)):
        try:
            assert pp.size({"kind": kind, "power": power, "speed": speed, "service_factor": factor}).ok
        except pp.SpecError as error:
            assert error.field == "speed" and "its rim would run at" in str(error)
            assert power * factor >= 500 and speed >= 1450


def sized_samples(kind, count):
    for seed in range(count):
        with suppress(pp.SpecError):
            yield pp.size(sample(kind, random.Random(seed)))


def test_seeded_duties_fail_only_by_their_speed_or_their_given_shafts(kind):
    designs = list(sized_samples(kind, 120))
    assert sum(design.ok for design in designs) >= 105
    for design in designs:
        excused = "rim_speed|key|shaft|grip|flat|cross_pin"
        excused += "|clamp_pressure" * (design.body.family == "non-metallic")  # its screw would crush a plastic hub
        assert all(re.search(excused, name) for name in design.failed), design.spec


def test_a_duty_beyond_the_range_is_refused_by_naming_it(kind):
    with pytest.raises(pp.SpecError, match=rf"torque = 9000000: is beyond the range of {kind} \(shafts up to 500 mm"):
        pp.size({"kind": kind, "torque": 9e6})


def test_pinning_every_size_gives_the_same_design(kind):
    for design in sized_samples(kind, 20):
        fields, values = design.spec.fields(), design.values
        pins = {name: values[name] for name in values if name in fields and fields[name].role == "pin"}
        again = pp.size(design.spec.replace(**pins))
        assert again.failed == design.failed
        assert again.values == pytest.approx(values)


def test_odd_pinned_sizes_are_kept_or_refused_by_name(kind, some):
    rng, usual = random.Random(1), pp.size({"kind": kind, "torque": 400})
    names = [name for name, doc in usual.spec.fields().items() if doc.role == "pin" and "key" not in name]
    names = [name for name in names if name in usual.values]
    for _ in some(range(150), 3):
        pins = {name: round(usual.values[name] * rng.choice([0.4, 0.8, 1.3, 3])) or 1 for name in rng.sample(names, 2)}
        try:
            design = pp.size({"kind": kind, "torque": 400} | pins)
        except pp.SpecError as error:
            assert error.field in pins, (pins, str(error))
        else:
            assert {name: design.values[name] for name in pins} == pins


def test_shafts_may_differ_and_the_larger_sets_the_proportions(kind):
    design = pp.size({"kind": kind, "torque": 150, "shaft_diameter": 28, "driven_shaft_diameter": 48})
    assert (design.ok, design.hub_diameter, design.key.width, design.driven_key.width) == (True, 96, 8, 14)


def test_a_shaft_alone_is_enough(kind):
    design = pp.size({"kind": kind, "shaft_diameter": 30, "shaft_material": {"shear": 40}})
    assert design.ok
    assert design.checks["shaft_shear"].utilisation == pytest.approx(1)

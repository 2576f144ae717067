"""The sweep's own judge must be able to fail."""

from dataclasses import replace

import paramparts as pp
from tests.random_pins import number_faults


def test_a_nested_pin_that_is_not_kept_is_a_fault():
    design = pp.size(pp.GearPair(module=3, pinion_teeth=20, ratio=2, gear={"hub_length": 50}))
    assert list(number_faults(design)) == []
    moved = replace(design, gear=replace(design.gear, hub_length=48))
    assert list(number_faults(moved)) == ["gear.hub_length is given as 50, and is 48"]

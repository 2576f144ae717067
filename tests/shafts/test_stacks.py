"""Parts made anywhere within the limits on their sheets go together. The limits are read back from the DXF files."""

import random

import pytest

import paramparts as pp
from tests.drawing_checker import axial_sizes, worst_case
from tests.packs import drawing_faults
from tests.samples import sample

COUNTERSHAFT = {
    "kind": "shaft",
    "speed": 500,
    "supports": [0, 420],
    "bearing_life": 8000,
    "loads": [
        {"x": 55, "torque": 200, "pitch_diameter": 240, "hub_width": 50},
        {"x": 280, "torque": -200, "pitch_diameter": 120, "hub_width": 130, "retainer": "circlip"},
    ],
}
REDUCER = {"kind": "reducer", "power": 7.5, "speed": 1450, "ratio": 11, "toothed": False}


def read_sheets(spec, folder):
    model = pp.build(spec)
    assert drawing_faults(model, folder) == []
    return model.design, lambda name: axial_sizes(folder / f"{name}.dxf")


def limits_of(sizes, length):
    """The least and the greatest of the tightest size of this nominal length."""
    found = [(size.least, size.most) for size in sizes if size.end - size.start == pytest.approx(length, abs=1e-3)]
    return min(found, key=lambda limits: limits[1] - limits[0])


def prove_stacks(shaft, sizes, hub_limits, sleeve_limits):
    """Walk from each circlip to the shoulder that stops its parts. Give the least and the greatest play of each."""
    ends = {round(x, 3) for size in sizes for x in (size.start, size.end)}
    assert len(sizes) == len(ends) - 1, "a face is given twice, or not at all"
    parts = [(one, hub_limits(one)) for one in shaft.loads if one.side]
    parts += [(one, sleeve_limits(one)) for one in shaft.sleeves]
    parts += [
        (one, (one.end - one.start - 0.12 - 0.03 * (one.seat_diameter > 50), one.end - one.start))
        for one in shaft.supports
    ]
    plays = []
    for groove in shaft.grooves:
        way, stack = groove.holds, []
        flank, face = (groove.start, groove.end)[::way]
        while found := [(one, limits) for one, limits in parts if abs((one.start, one.end)[way < 0] - face) < 1e-6]:
            stack.append(found[0][1])
            face = (found[0][0].end, found[0][0].start)[way < 0]
        room = worst_case(sizes, *sorted((face - shaft.start, flank - shaft.start)))
        least, most = map(sum, zip(*stack, strict=True))
        plays.append((room[0] - most - groove.ring_thickness, room[1] - least - groove.ring_thickness + 0.06))
        if len(stack) > 1:  # the sleeve must meet the hub, not the end of its seat
            step = next(one.face(-way) for one in shaft.segments if one.face(way) == face)
            assert worst_case(sizes, *sorted((face - shaft.start, step - shaft.start)))[1] < stack[-1][0] - 0.5
    return plays


@pytest.mark.parametrize("units", ["mm", "inch"])
@pytest.mark.one_in(2)
def test_the_stacks_of_a_shaft_assembly_close(tmp_path, units):
    shaft, sheet = read_sheets(COUNTERSHAFT | {"drawing_units": units}, tmp_path)
    assembly = sheet("assembly")
    plays = prove_stacks(
        shaft,
        sheet("shaft"),
        lambda hub: limits_of(assembly, hub.end - hub.start),
        lambda sleeve: limits_of(sheet("sleeve"), sleeve.length),
    )
    stated = [(stack.least_play, stack.most_play) for stack in shaft.stacks]
    assert len(plays) == 3 and len(shaft.sleeves) == 1
    for (least, most), (said_least, said_most) in zip(plays, stated, strict=True):
        assert 0.1 - 1e-6 <= said_least <= least + 1e-6 and most <= said_most + 1e-6 < 0.8
        assert units == "inch" or (least, most) == pytest.approx((said_least, said_most), abs=0.021)


def test_the_stacks_and_meshes_of_a_reducer_close(tmp_path):
    reducer, sheet = read_sheets(REDUCER, tmp_path)
    errors = {}
    for index, (shaft, axis) in enumerate(zip(reducer.shafts, reducer.axes, strict=True)):
        sizes, wheels = sheet(f"{axis.name}-shaft"), reducer.wheels_on(index)
        hubs = {seat.x: sheet(label.replace(" ", "-")) for label, wheel, seat in wheels if wheel.bore}
        plays = prove_stacks(
            shaft,
            sizes,
            lambda hub, hubs=hubs: limits_of(hubs[hub.x], hub.end - hub.start) if hub.x in hubs else None,
            lambda sleeve, axis=axis: limits_of(sheet(f"{axis.name}-sleeve"), sleeve.length),
        )
        assert plays and all(0.09 < least < most < 0.7 for least, most in plays)
        base = min(shaft.stacks, key=lambda stack: f"bearing {shaft.spec.locating + 1}" not in stack.parts).x
        for label, wheel, seat in wheels:
            faces = [(seat.start, seat.end)[seat.side < 0]] if wheel.bore else [seat.start, seat.end]
            chains = [worst_case(sizes, base - shaft.start, face - shaft.start) for face in faces]
            errors[label] = max(most - least for least, most in chains) / 2
            assert sum(most - least for least, most in chains) / len(chains) / 2 <= seat.position_tolerance + 1e-6
    for number, stage in enumerate(reducer.stages, 1):
        overlap = (stage.pinion.face_width - stage.gear.face_width) / 2
        assert errors[f"pinion {number}"] + errors[f"gear {number}"] < overlap / 2


def test_a_groove_too_near_its_shoulder_fails_and_one_too_far_off_is_reported():
    def listed(x, **more):
        segments = [{"length": 60, "diameter": 30}, {"length": 100, "diameter": 38}]
        loads = [{"x": 40, "hub_width": 40}]
        return pp.size(pp.Shaft(torque=50, segments=segments, loads=loads, grooves=[{"x": x}], **more))

    assert listed(19.2).ok and listed(19.2).stacks[0].least_play == pytest.approx(0.1)
    assert listed(19.5).failed == ["stack_1_length"]
    assert not listed(19.2).warnings and "up to 4.36 mm of end play" in listed(15.2).warnings[0]
    assert listed(19.2, end_play_limit=0.4).ok and listed(19.2, end_play_limit=0.3).failed == ["stack_1_play"]


def test_every_face_of_a_random_shaft_has_one_length_and_its_stacks_hold(some):
    for seed in some(range(30), 3):
        shaft = pp.size(sample("shaft", random.Random(seed)))
        faces, reached = {shaft.start, *(one.end for one in shaft.segments)}, {shaft.lengths[0].start}
        for _ in faces:
            reached |= {x for one in shaft.lengths if reached & {one.start, one.end} for x in (one.start, one.end)}
        assert reached == faces and len(shaft.lengths) == len(faces) - 1, seed
        assert not [name for name in shaft.failed if name.startswith("stack")], seed

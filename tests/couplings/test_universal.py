"""The universal joint: its motion from geometry, its pins, and a revolution without collision."""

import math
import re
from itertools import combinations, product

import cadquery as cq
import ezdxf
import numpy as np
import pytest

import paramparts as pp
from paramparts.couplings.universal.solids import frames, posed
from paramparts.mechanics import hooke
from paramparts.modelling.operations import place
from tests.packs import cylinder_diameters, overlaps, read_step


def size(**fields):
    return pp.size({"kind": "universal-joint", "torque": 300} | fields)


def lettering(path):
    return "\n".join(text.plain_text() for text in ezdxf.readfile(path).modelspace().query("TEXT"))


def pick(model, *names):
    placed = model.placed()
    return {name: placed[name] for name in names}


def strikes(model, *bodies):
    """The overlaps between rigid bodies, each a list of parts. Those within one are the same in every pose."""
    placed = model.placed()
    pairs = (pair for one, other in combinations(bodies, 2) for pair in product(one, other))
    return [found for pair in pairs for found in overlaps({name: placed[name] for name in pair})]


@pytest.fixture(scope="module")
def model():
    return pp.build(size(angle=30, max_angle=30, shaft_diameter=40, driven_shaft_diameter=32))


def test_the_cross_holds_both_pins_in_their_forks():
    def axis(frame, **way):
        return (frame * place(**way)).toTuple()[0]

    for turn in range(0, 360, 25):
        driving, cross, driven = frames(35, turn)
        assert axis(cross, y=1) == pytest.approx(axis(driving, y=1))
        assert axis(cross, x=1) == pytest.approx(axis(driven, x=1))
        assert axis(driven, z=1) == pytest.approx((0, math.sin(math.radians(35)), math.cos(math.radians(35))))


def test_the_speed_ratio_is_the_slope_of_the_output_turn():
    for turn in range(0, 360, 15):
        slope = (hooke.output_turn(turn + 1e-4, 40) - hooke.output_turn(turn - 1e-4, 40)) / 2e-4
        assert hooke.speed_ratio(turn, 40) == pytest.approx(slope)


def test_the_pin_stresses_agree_with_a_beam_on_the_cross_s_pressure():
    design = size()
    pin, cross, force = design.pin_diameter, design.cross_width, design.pin_force
    radius = (design.fork_width - design.ear_thickness) / 2
    x, step = np.linspace(cross / 2, 0, 20001, retstep=True)
    load = design.checks["cross_pressure"].value * pin * 2 * x / cross * (x > design.main_pin_diameter / 2)
    assert 2 * (load * x).sum() * -step == pytest.approx(1000 * design.peak_torque, rel=1e-3)
    moment = force * (radius - cross / 2) + np.cumsum(force + np.cumsum(load) * step) * -step
    assert 0.8 < 32 * moment.max() / (math.pi * pin**3) / design.checks["pin_bending"].value <= 1


def test_a_revolution_has_no_collision(model):
    for turn in (0, 30, 60, 90):  # the other three quarters mirror this one
        assert strikes(posed(model, 30, turn), ["driving-fork"], ["driven-fork"], ["cross"]) == [], turn
    driving, driven = ["driving-shaft", "driving-key", "main-bush-1"], ["driven-shaft", "driven-key", "bush-1"]
    cross = ["cross", "main-pin", "pin", "circlip-1"]
    assert strikes(posed(model, 30, 125), ["driving-fork", *driving], ["driven-fork", *driven], cross) == []


@pytest.mark.parametrize("fields", [{"angle": 45}, {"angle": 0, "hub_diameter": 130, "pin_length": 220}])
@pytest.mark.one_in(2)
def test_the_forks_clear_each_other_at_the_greatest_angle(fields):
    model = pp.build(size(**fields))
    for turn in (0, 30, 50, 90):
        bent = posed(model, model.design.max_angle, turn)
        assert strikes(bent, ["driving-fork", "driving-shaft"], ["driven-fork"], ["cross", "pin"]) == [], turn


def test_the_forks_do_collide_well_past_it(model):
    assert overlaps(pick(posed(model, 55), "driving-fork", "driven-fork"))


def test_both_pins_are_retained(model):
    placed = model.placed()
    for way in (0.2, -0.2):
        assert overlaps({"main": placed["main-pin"].moved(place(y=way)), "pin": placed["pin"]})
        rings = {name: placed[name].moved(place(x=way)) for name in ("circlip-1", "circlip-2")}
        assert overlaps(rings | pick(model, "bush-1", "bush-2", "driven-fork"))
    assert overlaps({"pin": placed["pin"].moved(place(x=-0.5)), "ring": placed["circlip-1"]})


def test_it_comes_apart_in_order(model):
    placed = posed(model, 0).placed()
    for names, way in (
        (["circlip-1", "circlip-2"], None),
        (["pin"], (1, 0, 0)),
        (["driven-fork", "bush-1", "bush-2", "driven-shaft", "driven-key"], (0, 0, 1)),
        (["main-pin"], (0, 1, 0)),
        (["cross"], (0, 0, 1)),
        (["main-bush-1"], (0, -1, 0)),
    ):
        leaving = [placed.pop(name) for name in names]
        for distance in (8, 30) if way else ():
            for moved in (solid.translate(cq.Vector(way) * distance) for solid in leaving[:2]):
                assert not any(overlaps({"leaving": moved, name: solid}) for name, solid in placed.items()), names


def test_a_throat_too_shallow_fails_at_the_greatest_angle_and_is_refused_at_the_working_one():
    depth = size(angle=10, max_angle=10).throat_depth
    assert size(angle=10, max_angle=30, throat_depth=depth).failed == ["throat_room"]
    with pytest.raises(pp.SpecError, match=r"throat_depth = .*strike each other at 30°; give at least"):
        size(angle=30, throat_depth=depth)


def test_a_pin_between_circlip_sizes_has_its_ends_turned_down():
    model = pp.build(size(shaft_diameter=40, pin_diameter=23.5))
    assert model.items["circlip"].designation == "Circlip DIN 471 22×1.2"
    assert cylinder_diameters(model.parts["pin"]) == [21, 22, 23.5]
    assert cylinder_diameters(model.parts["circlip"])[-1] > 23.5 + 2


def test_ears_as_wide_as_the_hub_still_make_one_fork():
    assert pp.build(size(shaft_diameter=30, ear_width=60)).parts["driving-fork"].isValid()


def test_the_files_hold_the_design(model, tmp_path):
    pp.export(model, tmp_path, "step,dxf")
    assert cylinder_diameters(read_step(tmp_path / "cross.step")[0]) == [20, 32]
    bush = read_step(tmp_path / "bush.step")[0]
    assert bush.Volume() == pytest.approx(math.pi / 4 * ((26**2 - 20**2) * 2 + (23**2 - 20**2) * 20))

    # By ISO 286, the Ø20 m6 pin is up to 0.021 over size and 0.013 loose in H7; the Ø32 one is up to 0.016 loose.
    main_pin, cross = (lettering(tmp_path / f"{name}.dxf") for name in ("main-pin", "cross"))
    zones = [float(re.search(r"^Ø(0\.\d+)$", text, re.MULTILINE)[1]) for text in (main_pin, cross)]
    assert float(re.search(r"Ø20 \+[\d.]+/\+([\d.]+) through", main_pin)[1]) >= 0.021 + 0.013 + 0.016 + sum(zones)


def test_detailed_blends_the_hub_into_the_bridge(model):
    design = model.design
    blended = pp.build(design.spec.replace(detailed=True))
    radius, hub = design.fillet_radius / 2, design.hub_diameter / 2
    centroid = hub + 0.2234 * radius
    arcs = 4 * centroid * math.asin(design.ear_width / 2 / centroid)
    added = blended.items["driving-fork"].solid.Volume() - model.items["driving-fork"].solid.Volume()
    assert added == pytest.approx((1 - math.pi / 4) * radius**2 * arcs, rel=0.01)

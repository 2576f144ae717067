"""The Oldham coupling: its pressure by integration, its solids, and a revolution without collision."""

import math

import numpy as np
import pytest

import paramparts as pp
from paramparts.couplings.oldham.solids import build, frames
from paramparts.modelling.operations import place
from tests.packs import cylinder_diameters, overlaps, read_step


def size(**fields):
    return pp.size({"kind": "oldham-coupling", "torque": 300} | fields)


def test_the_flank_pressure_adds_up_to_the_torque():
    design = size(offset=4)
    reach = design.disc_diameter / 2 - design.offset
    x = np.linspace(-reach, reach, 20001)
    load = design.checks["flank_pressure"].value * x / reach * (design.tongue_height - design.gap)
    assert (load * x).mean() * 2 * reach == pytest.approx(300e3, rel=1e-3)


def test_the_disc_grows_no_more_than_the_pressure_needs():
    design = size(pressure_limit=3)
    assert design.ok
    assert any(note.startswith("disc_diameter grew") for note in design.notes)
    smaller = size(pressure_limit=3, disc_diameter=design.disc_diameter - 0.5, tongue_height=design.tongue_height)
    assert smaller.failed == ["peak_pressure"]


@pytest.mark.parametrize(("disc", "offset"), [(132, 0), (132, 2), (92, 0), (92, 11)])
def test_the_peak_pressure_covers_a_rigid_tongue_in_the_real_slot(disc, offset):
    design = size(shaft_diameter=40, disc_diameter=disc, offset=offset)
    half = design.tongue_width / 2
    x, step = np.linspace(-disc / 2, disc / 2, 200001, retstep=True)
    in_slot = (np.hypot(x, half) > 20) & (np.hypot(x, half) < disc / 2)
    touching = x[in_slot & (np.hypot(x - offset, half) < disc / 2)]
    arms = touching - touching.mean()
    exact = 300e3 * abs(arms).max() / ((design.tongue_height - design.gap) * step * (arms**2).sum())
    peak = design.checks["peak_pressure"].value
    assert peak > design.checks["flank_pressure"].value
    assert peak > exact if offset else peak == pytest.approx(exact, rel=1e-3)


def test_a_given_shaft_gap_sets_the_disc_even_where_it_is_too_thin():
    design = size(shaft_diameter=40, shaft_gap=42, disc_diameter=132)
    assert design.disc_thickness == 1
    assert design.failed == ["disc_bending"]


def test_an_offset_that_would_unseat_the_tongues_is_refused():
    with pytest.raises(pp.SpecError, match="disc_diameter = 100: is too small for the offset"):
        size(offset=30, disc_diameter=100)


@pytest.mark.parametrize("fields", [{"offset": 16}, {"offset": 3, "shaft_diameter": 45, "driven_shaft_diameter": 32}])
def test_a_revolution_has_no_collision(fields, some):
    design = size(**fields)
    pieces = list(pp.build(design).placed().values())[:3]
    for turn in some(range(0, 360, 30), 5):
        driving, disc, driven = (
            now * rest.inverse for now, rest in zip(frames(design, turn), frames(design), strict=True)
        )
        moved = (piece.moved(motion) for piece, motion in zip(pieces, (driving, driven, disc), strict=True))
        assert overlaps(dict(zip(("driving", "driven", "disc"), moved, strict=True))) == [], turn


def test_keys_and_shafts_turn_with_their_hubs():
    assert overlaps(build(size(offset=8), turn=125).placed()) == []


def test_the_disc_drives_both_hubs():
    placed = build(size(offset=5)).placed()
    pairs = overlaps({"disc": placed["disc"].moved(place(turn=0.5)), "a": placed["hub-1"], "b": placed["hub-2"]})
    assert [pair[:2] for pair in pairs] == [("disc", "a"), ("disc", "b")]


def test_the_disc_circles_between_the_axes_within_the_swept_diameter():
    design = size(offset=10)
    for turn in range(0, 180, 15):
        x, y, _ = frames(design, turn)[1].toTuple()[0]
        assert math.hypot(x, y - 5) + design.disc_diameter / 2 == pytest.approx(design.outside_diameter / 2)


def test_the_files_hold_the_design(tmp_path):
    design = size(offset=3, shaft_diameter=40, driven_shaft_diameter=35)
    model = pp.build(design)
    pp.export(model, tmp_path, "step")
    strip = 2 * (9 * math.sqrt(66**2 - 9**2) + 66**2 * math.asin(9 / 66))
    assert read_step(tmp_path / "disc.step")[0].Volume() == pytest.approx(math.pi * 66**2 * 20 + 2 * strip * 20)
    assert cylinder_diameters(read_step(tmp_path / "driven-hub.step")[0]) == [35, 80, 132]
    assert model.placed()["driven-shaft"].BoundingBox().center.y == pytest.approx(3)


def test_a_small_drive_does_not_rub_steel_on_steel():
    design = pp.size(pp.OldhamCoupling(torque=0.4, shaft_diameter=5))
    assert (design.assumed["material"], design.assumed["disc_material"]) == ("C45", "CuSn12")
    assert pp.build(design).items["disc"].material.name == "CuSn12"

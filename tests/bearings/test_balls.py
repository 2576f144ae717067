"""Rings joined face by face are the solid that a boolean gives."""

import pytest

import paramparts as pp
from paramparts.bearings.balls import joined_by_balls
from paramparts.bearings.solids import _radial
from paramparts.modelling.operations import boolean, place


@pytest.mark.parametrize(("designation", "rows", "count"), [("6208", 1, 12), ("6300", 1, 6), ("6310", 2, 10)])
@pytest.mark.one_in(2)
def test_it_is_the_union_of_rings_and_balls(designation, rows, count):
    seat = pp.size(pp.Bearing(designation=designation)).seat
    rings, balls, size, *_ = _radial(seat, False, rows)
    solid = joined_by_balls(rings, size, (seat.bore + seat.outside_diameter) / 4, count)
    fused = boolean("fuse", rings, [one.moved(place(turn=360 * at / count)) for at in range(count) for one in balls])
    assert solid.isValid()
    assert len(solid.Faces()) == len(fused.Faces())
    assert solid.Volume() == pytest.approx(fused.Volume(), rel=1e-6)

"""Tooth outlines and solids against a simulated cutter, the involute itself, and their mates."""

from dataclasses import replace
from math import cos, degrees, pi, radians, sin, tan

import cadquery as cq
import numpy as np
import pytest
from ezdxf.math import bulge_to_arc
from matplotlib.path import Path
from pytest import approx
from scipy.spatial import cKDTree

from paramparts.errors import BuildError
from paramparts.gears.teeth.outline import outline_wire
from paramparts.gears.teeth.solids import add_teeth, rack_prism
from paramparts.mechanics.arcs import fit_arcs
from paramparts.mechanics.rack_form import RackForm
from paramparts.mechanics.tooth_form import ToothForm
from paramparts.mechanics.tooth_mesh import Mesh, mate_rotation, pinion_on_rack
from paramparts.mechanics.tooth_outline import cut_outline

CYCLOIDAL = {"profile": "cycloidal"}
PLAY = 0.04


def toothed_disc(form):
    return add_teeth(cylinder(form.root_diameter, 0, 10), form, 0, 10)


def toothed_ring(form, outside):
    inner, outer = form.root_diameter / 2, outside / 2
    return add_teeth(turned_body((inner, 0), (outer, 0), (outer, 10), (inner, 10)).Solids()[0], form, 0, 10)


def polygon(vertices, spacing):
    """Points, as complex numbers, along a closed bulged polyline as a DXF reader takes it."""
    points = []
    for (x, y, bulge), (next_x, next_y, _) in zip(vertices, vertices[1:] + vertices[:1], strict=True):
        start, end = complex(x, y), complex(next_x, next_y)
        shares = np.linspace(0, 1, int(abs(end - start) / spacing) + 2)[:-1]
        if bulge:
            centre = complex(*bulge_to_arc((x, y), (next_x, next_y), bulge)[0])
            points.append(centre + (start - centre) * np.exp(4j * np.arctan(bulge) * shares))
        else:
            points.append(start + (end - start) * shares)
    return np.concatenate(points)


def xy(points):
    return np.column_stack([points.real, points.imag])


def area(points):
    return (points.conj() * np.roll(points, -1)).imag.sum() / 2


def along(edge, count=25):
    return np.array([complex(p.x, p.y) for p in edge.positions(np.linspace(*edge.bounds(), count), "parameter")])


def off_polygon(points, dense):
    nearest = cKDTree(xy(dense)).query(xy(points))[1]
    gaps = []
    for index in (nearest - 1, nearest):
        start, chord = dense[index], dense[(index + 1) % len(dense)] - dense[index]
        gaps.append(abs(points - start - chord * np.clip(((points - start) / chord).real, 0, 1)))
    return np.minimum(*gaps).max()


def cutter_gap(points, module, teeth, angle, shift, backlash, tip_radius):
    """The least distance from each point to a rack cutter as it rolls by; negative where it cuts the point away.

    The cutter's tooth is a sharp trapezium grown by its tip radius, and starts in the space above +X.
    """
    radius, angle, rounding = module * teeth / 2, radians(angle), tip_radius * module
    datum = radius + shift * module
    tip = datum - 1.25 * module + rounding
    half = pi * module / 4 + backlash / 2 - (datum - tip) * tan(angle) - rounding / cos(angle)
    assert half > -1e-9

    def gap(roll):
        moved = points[:, None] * np.exp(1j * roll)
        local = moved.real - tip + 1j * (abs(moved.imag - radius * roll - pi * module / 2) - half)
        flank = local * np.exp(-1j * angle)
        in_corner = (local.imag > 0) & (flank.real < 0)
        return np.where(in_corner, abs(local), np.maximum(-local.real, flank.imag)) - rounding

    best, reach = np.zeros((len(points), 1)), min(1.5, 16 / teeth)
    for count in (4001, 201):
        rolls = best + np.linspace(-reach, reach, count)
        best, reach = np.take_along_axis(rolls, gap(rolls).argmin(1)[:, None], 1), 2 * reach / (count - 1)
    return gap(best)[:, 0]


@pytest.mark.parametrize(
    ("module", "teeth", "angle", "shift", "backlash", "tip_radius"),
    [
        (2, 8, 20, 0, 0, 0.38),
        (2, 15, 20, 0, 0.1, 0.38),
        (2, 17, 20, 0, 0, 0.38),
        (3, 8, 14.5, 0, 0, 0.3),
        (3, 12, 20, 0.6, 0, 0.38),
        (2, 30, 20, 0.87, 0, 0.38),  # the centre of the cutter's round runs on the pitch line
        (2, 40, 20, 1.1, 0, 0.38),
        (25, 21, 20, -0.4, 0.5, 0.38),
        (0.3, 20, 25, 0, 0, (pi / 4 - 1.25 * tan(radians(25))) / tan(radians(32.5))),
    ],
)
@pytest.mark.one_in(2)
def test_step_holds_the_involute_and_the_generated_root(tmp_path, module, teeth, angle, shift, backlash, tip_radius):
    form = ToothForm(module, teeth, angle, shift=shift, backlash=backlash, cutter_radius=tip_radius)
    toothed_disc(form).exportStep(str(tmp_path / "gear.step"), write_pcurves=False)
    solid = cq.importers.importStep(str(tmp_path / "gear.step")).val()
    assert solid.isValid()
    edges = [along(edge) for edge in solid.faces("<Z").Edges() if edge.geomType() == "BSPLINE"]
    assert len(edges) == 4 * teeth
    pitch, tip = 2 * pi / teeth, module * (teeth / 2 + 1 + shift)
    edges = [abs(p) * np.exp(1j * abs((np.angle(p) + pitch / 2) % pitch - pitch / 2)) for p in edges]
    flanks = np.concatenate([p for p in edges if abs(p).max() > tip - 1e-6])
    roots = np.concatenate([p for p in edges if abs(p).max() < tip - 1e-6][:4])
    assert len(flanks) == 50 * teeth

    base = module * teeth / 2 * cos(radians(angle))
    roll = np.sqrt(np.maximum((abs(flanks) / base) ** 2 - 1, 0))
    half = (pi / 2 + 2 * shift * tan(radians(angle)) - backlash / module) / teeth
    expected = half + tan(radians(angle)) - radians(angle) - roll + np.arctan(roll)
    assert base * abs(np.angle(flanks) - expected).max() < 1e-4
    for points in (roots, flanks[:25]):
        assert abs(cutter_gap(points, module, teeth, angle, shift, backlash, tip_radius)).max() < 2e-3
    lands = {round(face.edges("%CIRCLE").Edges()[0].radius(), 6) for face in solid.faces("%CYLINDER")}
    assert lands - {round(tip - 2.25 * module, 6)} == {round(tip, 6)}


def test_the_simulated_cutter_tells_another_root_apart():
    root = ToothForm(2, 15, cutter_radius=0.37).side[-1]
    points = np.array([complex(*root.at(t)) for t in np.linspace(0, 1, 20)])
    assert abs(cutter_gap(points, 2, 15, 20, 0, 0, 0.38)).max() > 2e-3


@pytest.mark.parametrize("teeth", [8, 13, 15, 108, 150])
@pytest.mark.one_in(2)
def test_solids_are_valid_centred_and_free_of_spikes(teeth):
    form = ToothForm(2, teeth)
    solid = toothed_disc(form)
    assert solid.isValid()
    side = solid.faces("<Z")
    assert side.Center().Length < 1e-6
    assert solid.Volume() == approx(10 * area(polygon(cut_outline(form), 0.1)), rel=3e-4)
    radii = abs(np.concatenate([along(edge, 5) for edge in side.Edges()]))
    assert (radii.min(), radii.max()) == approx((teeth - 2.5, teeth + 2), abs=5e-4)


@pytest.mark.parametrize("teeth", [8, 20, 88])
def test_dedendum_at_fourteen_and_a_half_degrees(teeth):
    radii = abs(polygon(cut_outline(ToothForm(3, teeth, 14.5)), 0.2))
    assert radii.min() == approx(1.5 * teeth - 3.75, abs=1e-3)


@pytest.mark.parametrize(
    ("options", "thickness"),
    [
        ({"backlash": 0.1}, pi - 0.1),
        ({"shift": 0.3}, pi + 1.2 * tan(radians(20))),
        ({"backlash": 0.1, "shift": 0.3, "internal": True}, pi - 0.1 - 1.2 * tan(radians(20))),
        ({"backlash": 0.1, **CYCLOIDAL}, pi - 0.1),
    ],
)
def test_backlash_and_shift_set_the_tooth_thickness(options, thickness):
    points = polygon(cut_outline(ToothForm(2, 40, **options), 1e-4), 0.02)
    side = points[(np.angle(points) > 0) & (np.angle(points) < pi / 40) & (abs(abs(points) - 40) < 1)]
    side = side[np.argsort(abs(side))]
    assert 80 * np.interp(40, abs(side), np.angle(side)) == approx(thickness, abs=1e-3)


@pytest.mark.parametrize("teeth", [8, 17, 33, 34, 61, 150])
@pytest.mark.one_in(2)
def test_internal_gears_at_any_count(teeth):
    form = ToothForm(2, teeth, internal=True)
    ring = toothed_ring(form, 2 * teeth + 20)
    assert ring.isValid()
    assert ring.Volume() == approx(10 * (pi * (teeth + 10) ** 2 - area(polygon(cut_outline(form), 0.1))), rel=3e-4)


@pytest.mark.parametrize(
    "form",
    [
        ToothForm(2, 30, internal=True),
        ToothForm(2, 9, internal=True),
        ToothForm(2, 20, **CYCLOIDAL),
        ToothForm(2, 40, internal=True, **CYCLOIDAL),
        RackForm(2, 3, 25, height=12),
        RackForm(2, 3, height=12, **CYCLOIDAL),
    ],
)
def test_circular_fillets_are_tangent_at_both_ends(form):
    def heading(stretch, t):
        return complex(*stretch.at(t + 1e-6)) - complex(*stretch.at(t))

    flank, root = form.side[-2:]
    land = 1j if isinstance(form, RackForm) else 1j * complex(*root.at(1))
    assert root.at(0) == approx(flank.at(1), abs=1e-9)
    assert np.angle([heading(root, 0) / heading(flank, 1), heading(root, 1) / land]) == approx([0, 0], abs=1e-4)


@pytest.mark.parametrize(
    "form",
    [
        ToothForm(2, 9),
        ToothForm(12, 14, 25, shift=0.1),
        ToothForm(2, 20, internal=True),
        ToothForm(2, 12, **CYCLOIDAL),
        RackForm(2, 3, height=12),
        RackForm(2, 1, 25, height=12),
        RackForm(2, 3, height=12, **CYCLOIDAL),
    ],
)
def test_cut_outline_follows_the_solid(form):
    points = np.concatenate([along(edge) for edge in outline_wire(form).Edges()])
    dense = polygon(cut_outline(form), 0.01 * form.module)
    assert off_polygon(points, dense) < 2e-3
    if isinstance(form, RackForm):
        rack = rack_prism(form, 0, 5)
        assert rack.isValid()
        assert rack.Volume() == approx(5 * area(dense), rel=3e-4)
        assert (np.ptp(dense.real), np.ptp(dense.imag)) == approx((2 * pi * form.teeth, 12))


@pytest.mark.parametrize("ends", [(0, 2 * pi), (2 * pi, 0)])
def test_arcs_follow_a_wavy_closed_curve(ends):
    def curve(t):
        return (20 + sin(16 * t)) * cos(t), (20 + sin(16 * t)) * sin(t)

    points = np.array([complex(*curve(t)) for t in np.linspace(*ends, 5000)])
    assert off_polygon(points, polygon(fit_arcs(curve, *ends, 0.002), 0.005)) < 0.002


def test_arcs_refuse_an_undefined_curve():
    with pytest.raises(ValueError, match="no line or arc"):
        fit_arcs(lambda t: (t, 0 if t < 0.4 else float("nan")), 0, 1, 0.001)


class Outline:
    """A polygon that can tell whether points, given in its own frame, lie in its metal."""

    def __init__(self, form):
        self.points = polygon(cut_outline(form, 2e-4), 0.08)
        self.path, self.tree = Path(xy(self.points)), cKDTree(xy(self.points))
        self.hollow = getattr(form, "internal", False)

    def holds_any(self, points):
        near = xy(points)[np.isfinite(self.tree.query(xy(points), distance_upper_bound=0.1)[0])]
        return bool((self.path.contains_points(near) != self.hollow).any())


def overlap(first, first_turn, second, second_turn, centre):
    one, two = np.exp(1j * radians(first_turn)), np.exp(1j * radians(second_turn))
    return first.holds_any((second.points * two + centre) / one) or second.holds_any(
        (first.points * one - centre) / two
    )


def gear(teeth, angle=20, **options):
    return ToothForm(2, teeth, angle, backlash=PLAY, **options)


def relieved(pinion, ring):
    return pinion, replace(ring, tip=Mesh(pinion, ring).gear_tip_limit)


def rolls(first, mate, centres, direction, extra):
    """Whether the pair overlaps, at each of several steps through a pitch, with the mate turned by `extra` degrees."""
    outlines, centre = (Outline(first), Outline(mate)), centres * np.exp(1j * radians(direction))
    return {
        more: [
            overlap(outlines[0], turn, outlines[1], mate_rotation(first, mate, direction, turn) + more, centre)
            for turn in np.linspace(0, 360 / first.teeth, 12, endpoint=False)
        ]
        for more in extra
    }


@pytest.mark.parametrize(
    ("first", "mate"),
    [
        (gear(20), gear(31)),
        (gear(12), gear(25)),
        (gear(20, 14.5), gear(88, 14.5)),
        (gear(12, shift=0.6, tip=29.893), gear(24, shift=0.36, tip=52.933)),
        (gear(25, addendum=0.8, dedendum=1), gear(70, addendum=0.8, dedendum=1)),
        relieved(gear(20), gear(51, internal=True)),
        (gear(24, shift=0.5, internal=True), gear(16)),
        (gear(12, **CYCLOIDAL), gear(25, **CYCLOIDAL)),
        (
            gear(10, face_circle=20, flank_circle=10, **CYCLOIDAL),
            gear(20, face_circle=10, flank_circle=20, **CYCLOIDAL),
        ),
        (gear(14, **CYCLOIDAL), gear(41, internal=True, **CYCLOIDAL)),
    ],
)
def test_pairs_roll_freely_within_their_backlash_and_no_further(first, mate):
    if first.profile == "involute":
        mesh = Mesh(mate, first) if first.internal else Mesh(first, mate)
        centres = mesh.centre_distance
        assert mesh.fillet_gap > -1e-9
    else:
        centres = mate.teeth + (-first.teeth if mate.internal else first.teeth)
    play = degrees(PLAY / mate.teeth)
    found = rolls(first, mate, centres, 37, [share * play for share in (-0.9, 0.9, -1.2, 1.2)])
    assert [any(steps) for steps in found.values()] == [False, False, True, True]


@pytest.mark.parametrize(
    "pair",
    [
        (gear(20), gear(40, internal=True)),
        relieved(gear(44), gear(50, internal=True)),
        (gear(15, shift=0.69), gear(38, shift=0.66)),
    ],
    ids=["ring on root", "tip on tip", "unshortened tip on fillet"],
)
def test_pairs_said_to_interfere_do(pair):
    mesh = Mesh(*pair)
    assert mesh.interferes
    assert any(rolls(*pair, mesh.centre_distance, 0, [degrees(0.9 * PLAY / pair[1].teeth)]).popitem()[1])


@pytest.mark.parametrize("pinion", [gear(12), gear(13, shift=0.4), gear(60, 14.5), gear(15, **CYCLOIDAL)])
def test_pinions_roll_on_a_rack(pinion):
    rack = RackForm(2, 8, pinion.pressure_angle, height=12, backlash=PLAY, profile=pinion.profile)
    outlines = Outline(rack), Outline(pinion)

    def overlaps(share):
        for x in np.linspace(20, 20 + rack.pitch, 12, endpoint=False):
            y, turn = pinion_on_rack(pinion, rack, x)
            yield overlap(outlines[0], 0, outlines[1], turn, complex(x + share * PLAY, y))

    assert [any(overlaps(share)) for share in (-0.9, 0.9, -1.2, 1.2)] == [False, False, True, True]


def turned_body(*profile):
    return cq.Workplane("XZ").polyline(profile).close().revolve(360, (0, 0), (0, 1)).val()


def cylinder(diameter, z0, z1):
    return cq.Solid.makeCylinder(diameter / 2, z1 - z0, (0, 0, z0))


def keyed_bore():
    return cylinder(10, -30, 40).fuse(cq.Solid.makeBox(7, 3, 70, (0, -1.5, -30))).clean()


CORES = {
    "keyed disc": lambda: cylinder(30, 0, 10).cut(keyed_bore()),
    "hub and web": lambda: turned_body(
        (4, -5), (8, -5), (8, 3), (12, 3), (12, 0), (15, 0), (15, 10), (12, 10), (12, 7), (8, 7), (8, 15), (4, 15)
    ),
    "plain shaft": lambda: cylinder(30, -20, 30),
    "stepped shaft": lambda: turned_body((0, -20), (8, -20), (8, -3), (15, 0), (15, 30), (0, 30)),
    "shoulder": lambda: turned_body((0, 0), (15, 0), (15, 10), (19, 10), (19, 20), (0, 20)),
}


@pytest.mark.parametrize("name", CORES)
@pytest.mark.one_in(2)
def test_adding_teeth_matches_a_boolean(name):
    form, core = ToothForm(2, 20), CORES[name]().Solids()[0]
    before, hole = core.Volume(), cq.Wire.makeCircle(14, (0, 0, 0), (0, 0, 1))
    toothed = add_teeth(core, form, 0, 10)
    fused = core.fuse(cq.Solid.extrudeLinear(outline_wire(form), [hole], (0, 0, 10))).clean()
    assert toothed.isValid() and core.isValid()
    assert (toothed.Volume(), core.Volume()) == approx((fused.Volume(), before))
    assert len(toothed.Faces()) == len(fused.Faces())


def test_adding_teeth_to_a_ring():
    form = ToothForm(2, 20, internal=True)
    toothed = add_teeth(turned_body((25, 0), (30, 0), (30, 15), (25, 15)).Solids()[0], form, 0, 10)
    assert toothed.isValid()
    assert toothed.Volume() == approx(toothed_ring(form, 60).Volume() + 5 * pi * (30**2 - 25**2))


@pytest.mark.parametrize(
    "core",
    [
        lambda: cylinder(36, -1, 10),
        lambda: cylinder(44, 0, 10).cut(cylinder(36, 0, 10)),
        lambda: cylinder(30, 0, 8),
        lambda: cylinder(30, 0, 10).cut(cq.Solid.makeBox(5, 3, 10, (13, 0, 0))),
        lambda: cylinder(30, 0, 10).fuse(cq.Solid.makeBox(9, 3, 3, (13, 0, 3))),
    ],
)
def test_teeth_need_a_plain_seat(core):
    with pytest.raises(BuildError):
        add_teeth(core().Solids()[0], ToothForm(2, 20), 0, 10)

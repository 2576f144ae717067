"""Every part of the housing, placed in the reducer's frame, where the feet are towards +X."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import cadquery as cq

from paramparts.elements.bolts.solids import drill, hexagon
from paramparts.modelling.aside import shared_out
from paramparts.modelling.model import Part
from paramparts.modelling.operations import Corner, box, cut, cylinder, join, prism, turned
from paramparts.reducers.housing import halves
from paramparts.reducers.housing.contents import housing_material
from paramparts.reducers.housing.design import SEAL_LEAD_ANGLE, BearingCover, Boss, HousingDesign
from paramparts.reducers.housing.mould import ACROSS, ALONG, UP
from paramparts.reducers.housing.proportions import screw, tapping_drill
from paramparts.reducers.housing.spec import Housing
from paramparts.standards.bolts import hexagon_bolt
from paramparts.standards.housing import PLUG_HEAD, Plug
from paramparts.standards.materials import Properties, properties

UPWARDS = (-1.0, 0.0, 0.0)
SPIGOT_CHAMFER = 0.5
PLUG_THREAD = 10.0
_PAINT, _COVER_PAINT = (0.24, 0.45, 0.66), (0.33, 0.54, 0.74)
_STEEL = replace(properties("S235JR"), name="steel")


def housing_frame(housing: HousingDesign) -> cq.Location:
    """From the castings' own frame to the reducer's."""
    return cq.Location(cq.Plane((0, 0, housing.middle), (0, 0, 1), (0, -1, 0)))


def housing_parts(housing: HousingDesign, pins: Housing) -> list[Part]:
    iron, frame = housing_material(pins), housing_frame(housing)
    parts: dict[str, Part] = {}
    for part in (*_castings(housing, iron), *_closures(housing, iron), *_screws(housing), *_fittings(housing)):
        earlier = parts[part.name].placements if part.name in parts else ()
        parts[part.name] = replace(part, placements=[*earlier, *(frame * at for at in part.placements)])
    return list(parts.values())


def _facing(point: cq.Vector, way: cq.Vector) -> cq.Location:
    """Puts a part's origin on a point with its Z axis along `way`, and its Y upright unless `way` is."""
    return cq.Location(cq.Plane(point, ACROSS if abs(way.y) > 0.5 else UP.cross(way), way))


def _castings(housing: HousingDesign, iron: Properties) -> Iterator[Part]:
    shared = {"length": housing.length, "width": housing.width, "flange": housing.flange_thickness}
    base, cover = shared_out(lambda build: (build(housing), build(housing, cast=False)), (halves.base, halves.cover))
    for name, (solid, drawn), sizes in (
        ("housing-base", base, {"wall": housing.wall, "shaft_height": housing.shaft_height}),
        ("housing-cover", cover, {"wall": housing.cover_wall}),
    ):
        yield Part(name, solid, iron, sizes=shared | sizes, drawn=drawn, cast=True, paint=_PAINT)


def _closures(housing: HousingDesign, iron: Properties) -> Iterator[Part]:
    """The bearing covers with their shims and seals. Each stands with z = 0 on its boss's face, and +Z outwards."""
    made: dict[str, cq.Solid] = {}
    for cover in housing.covers:
        boss, shim = housing.bosses[cover.boss], housing.shim_thickness
        at = _facing(cq.Vector(cover.side * housing.width / 2, 0, boss.along), ACROSS * cover.side)
        if cover.name not in made:
            made[cover.name] = _cover_solid(cover, boss)
        sizes = {"thickness": cover.thickness, "spigot": cover.spigot_length, "circle": boss.screw_circle}
        yield Part(cover.name, made[cover.name], iron, [at], sizes=sizes, cast=False, paint=_COVER_PAINT)
        inner, outer, back = cover.spigot_bore / 2, cover.bore / 2 - 0.1, -cover.spigot_length
        ring = turned([(inner, -shim), (outer, -shim), (outer, 0), (inner, 0)])
        order = f"Shim rings Ø{cover.spigot_bore:g}×Ø{2 * outer:g}, to suit; about {shim:g} thick"
        name = f"shims-{cover.spigot_bore:g}x{cover.bore:g}".replace(".", "-")
        yield Part(name, ring, _STEEL, [at * cq.Location(cq.Vector(0, 0, back))], order)
        if cover.seal_shaft and cover.seal_bore and cover.seal_width:
            size = f"{cover.seal_shaft:g}×{cover.seal_bore:g}×{cover.seal_width:g}"
            seal = _seal_solid(cover.seal_shaft / 2, cover.seal_bore / 2, cover.seal_width)
            name, outside = (
                "seal-" + size.replace("×", "x").replace(".", "-"),
                cq.Location(cq.Vector(0, 0, cover.thickness)),
            )
            yield Part(
                name, seal, replace(properties("rubber"), name="NBR"), [at * outside], f"Lip seal ISO 6194-1 {size}"
            )


def _cover_solid(cover: BearingCover, boss: Boss) -> cq.Solid:
    face, back, floor = cover.thickness, -cover.spigot_length, cover.thickness - cover.web
    rim, spigot, hollow = boss.diameter / 2, cover.bore / 2, cover.spigot_bore / 2
    profile = [
        Corner(rim, face),
        Corner(rim, 0),
        Corner(spigot, 0),
        Corner(spigot, back, chamfer=SPIGOT_CHAMFER),
        Corner(hollow, back),
    ]
    if cover.seal_bore:
        hole, seat, bottom = min(cover.shaft_hole / 2, hollow), cover.seal_bore / 2, face - cover.seal_depth
        profile += [Corner(hollow, floor), Corner(hole, floor)] if hole < hollow else []
        mouth = seat + cover.seal_lead * math.tan(math.radians(SEAL_LEAD_ANGLE))
        profile += [
            Corner(hole, bottom),
            Corner(seat, bottom),
            Corner(seat, face - cover.seal_lead),
            Corner(mouth, face),
        ]
    else:
        profile += [Corner(hollow, floor), Corner(0, floor), Corner(0, face)]
    size = screw(boss.screw_diameter).clearance_hole
    tools = [cylinder(size, -1, face + 1, at) for at in boss.screws]
    for side in (-1, 1) if boss.across_flats else ():
        near, far = sorted((side * (boss.across_flats or 0) / 2, side * (rim + 1)))
        tools.append(box((near, far), (-rim, rim), (-1, face + 1)))
    return cut(turned(profile), tools)


def _seal_solid(shaft: float, bore: float, width: float) -> cq.Solid:
    """A case with its back at z = 0, and a lip that leans inwards, towards the oil."""
    thick, height = 0.2 * width, bore - shaft
    case = [(bore, 0), (bore, -width), (bore - 0.22 * height, -width), (bore - 0.22 * height, -thick)]
    lip = [(shaft + 0.4 * height, -thick), (shaft + 0.3 * height, -0.85 * width), (shaft, -0.75 * width)]
    return turned([*case, *lip, (shaft, -0.65 * width), (shaft + 0.15 * height, 0)])


def _screws(housing: HousingDesign) -> Iterator[Part]:
    grades = {one.use: one.grade for one in housing.tightening}
    wanted: dict[tuple[float, float, str], list[cq.Location]] = {}

    def want(diameter: float, length: float, grade: str, heads: Iterable[cq.Vector], way: cq.Vector) -> None:
        wanted.setdefault((diameter, length, grade), []).extend(_facing(head, way) for head in heads)

    for bolt in housing.bolts:
        grade = grades["flange bolts" if bolt.pad_start is None else "boss bolts"]
        heads = [cq.Vector(side * bolt.across, bolt.seat, bolt.along) for side in (-1, 1)]
        want(bolt.diameter, bolt.length, grade, heads, -UP)
    for cover in housing.covers:
        boss, x = housing.bosses[cover.boss], cover.side * (housing.width / 2 + cover.thickness)
        heads = [cq.Vector(x, up, boss.along + along) for along, up in boss.screws]
        want(boss.screw_diameter, cover.screw_length, grades[f"{boss.shaft} cover screws"], heads, ACROSS * -cover.side)
    hatch = housing.hatchway
    heads = [cq.Vector(across, hatch.height + hatch.plate_thickness, along) for along, across in hatch.screws]
    want(hatch.screw_diameter, hatch.screw_length, grades["inspection cover screws"], heads, -UP)
    for (diameter, length, grade), places in sorted(wanted.items(), key=lambda item: item[0]):
        size = screw(diameter)
        solid = join(
            prism(hexagon(size.across_flats), -size.head_height, 0), [cylinder(tapping_drill(diameter), 0, length)]
        )
        name = f"screw-m{diameter:g}x{length:g}" + ("" if grade == "8.8" else "-" + grade.replace(".", "-"))
        order = hexagon_bolt(size, length, length - 2 * diameter).designation
        yield Part(name, solid, properties(grade), places, order, section="whole")


def _fittings(housing: HousingDesign) -> Iterator[Part]:
    """The dowels, the inspection cover, and all that is screwed in as a plug."""
    diameter, length = housing.dowel_diameter, housing.dowel_length
    pins = [_facing(cq.Vector(across, -length / 2, along), UP) for along, across in housing.dowels]
    order = f"Parallel pin ISO 8734 {diameter:g}×{length:g}"
    yield Part(
        "dowel", cylinder(diameter, 0, length), replace(_STEEL, name="hardened steel"), pins, order, section="whole"
    )
    yield _inspection_cover(housing)
    plug, hatch, ground = housing.plug, housing.hatchway, -housing.shaft_height
    brass, top = replace(properties("CuZn39Pb3"), name="brass"), hatch.height + hatch.plate_thickness
    plugs = [_facing(cq.Vector(0, ground + housing.drain_height, housing.plug_face), ALONG)]
    plugs += [] if hatch.oil_inlet is None else [_facing(cq.Vector(0, top, hatch.oil_inlet), UP)]
    yield Part("plug", _plug_solid(plug), _STEEL, plugs, f"Screw plug {plug.name}, with sealing ring", section="whole")
    window = cylinder(0.75 * plug.across_flats, 6, 20)
    glass = cut(_plug_solid(plug), [window])
    at = _facing(cq.Vector(0, ground + housing.oil_level, housing.plug_face), ALONG)
    yield Part("sight-glass", glass, brass, [at], f"Oil sight glass {plug.name}, with sealing ring", section="whole")
    stem, cap, tall = plug.across_flats / 3, plug.collar / 2, PLUG_HEAD + plug.diameter
    hood = turned([(0, 8), (stem, 8), (stem, 13), (cap, 13), Corner(cap, tall, 3), (0, tall)])
    at = _facing(cq.Vector(0, top, hatch.breather), UP)
    breather = join(_plug_solid(plug), [hood])
    yield Part("breather", breather, brass, [at], f"Breather {plug.name}, with sealing ring", section="whole")


def _plug_solid(plug: Plug) -> cq.Solid:
    """Its collar sits on z = 0."""
    thread, collar = plug.drill / 2, plug.collar / 2
    body = turned([(0, -PLUG_THREAD), (thread, -PLUG_THREAD), (thread, 0), (collar, 0), (collar, 3), (0, 3)])
    return join(body, [prism(hexagon(plug.across_flats), 3, PLUG_HEAD)])


def plate_holes(housing: HousingDesign) -> tuple[Sequence[tuple[float, float]], Sequence[tuple[float, float]]]:
    """The x and y of the inspection cover's plain holes, and of its tapped ones, from its middle."""
    hatch = housing.hatchway
    middle = (hatch.start + hatch.end) / 2
    tapped = [(along - middle, 0.0) for along in (hatch.breather, hatch.oil_inlet) if along is not None]
    return [(along - middle, across) for along, across in hatch.screws], tapped


def _inspection_cover(housing: HousingDesign) -> Part:
    hatch, (plain, tapped) = housing.hatchway, plate_holes(housing)
    length, thickness = hatch.end - hatch.start, hatch.plate_thickness
    corners = [
        Corner(x * length / 2, y * hatch.width / 2, hatch.rim / 2) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))
    ]
    solid = drill(prism(corners, 0, thickness), screw(hatch.screw_diameter).clearance_hole, plain, 0, thickness)
    solid = drill(solid, housing.plug.drill, tapped, 0, thickness)
    at = cq.Location(cq.Plane((0, hatch.height, (hatch.start + hatch.end) / 2), ALONG, UP))
    sizes = {"length": length, "width": hatch.width, "thickness": thickness}
    return Part("inspection-cover", solid, properties("S235JR"), [at], sizes=sizes, paint=_COVER_PAINT)

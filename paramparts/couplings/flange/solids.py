"""The flange coupling. The flanges meet at z = 0, with the driving half below; the keyways are 90° apart."""

from typing import NamedTuple

from paramparts.couplings.flange.marine.sizing import MarineCouplingDesign
from paramparts.couplings.flange.marine.solids import build_marine
from paramparts.couplings.flange.sizing import FlangeCouplingDesign
from paramparts.couplings.shared.flanged_hubs.solids import bore_corner, bore_sizes, flange_back
from paramparts.couplings.shared.hub_fixing import ShaftSeat
from paramparts.couplings.shared.solids import Bore, bore_cutters, shafts_and_keys
from paramparts.elements.bolts.sizing import bolt_steel
from paramparts.elements.bolts.solids import bolted_joint, drill
from paramparts.elements.bores.solids import Mount
from paramparts.modelling.aside import aside
from paramparts.modelling.model import Model, Part, checked
from paramparts.modelling.operations import Corner, circle_points, cut, place, turned


class Half(NamedTuple):
    """Where one half lies. `way` points from the joint to the hub's back; `step` is the z of spigot or recess."""

    name: str
    seat: ShaftSeat
    way: int
    step: float
    back: float
    angle: float


def halves(design: FlangeCouplingDesign) -> tuple[Half, Half]:
    driving, driven = design.seats
    spigot, recess, length = design.spigot_height, design.recess_depth, design.hub_length
    return (
        Half("driving-half", driving, -1, spigot, spigot - length, 90.0),
        Half("driven-half", driven, 1, recess, recess + design.driven_hub_length, 0.0),
    )


def bores(design: FlangeCouplingDesign) -> tuple[Bore, Bore]:
    driving, driven = (Bore(half.back, half.step, half.angle) for half in halves(design))
    return driving, driven


def build(design: FlangeCouplingDesign | MarineCouplingDesign) -> Model:
    if isinstance(design, MarineCouplingDesign):
        return build_marine(design)
    thickness = design.flange_thickness
    heads = [place(x, y, -thickness) for x, y in circle_points(design.bolt_circle, design.bolt_count)]
    driving, driven = halves(design)
    with aside(lambda: checked([half_part(design, driven)])) as driven_half:
        joint = bolted_joint(design.bolt, bolt_steel(design.spec).at(design.bolt.diameter), 2 * thickness, heads)
        driving_half, *others = checked([half_part(design, driving), *joint, *shafts_and_keys(design, bores(design))])
        return Model(design, [driving_half, *driven_half(), *others])


def half_part(design: FlangeCouplingDesign, half: Half) -> Part:
    """One half on its own."""
    seat, chamfer, outside = half.seat, design.chamfer, design.outside_diameter
    recess, web = design.recess_diameter / 2, half.way * design.flange_thickness
    rim = (design.flange_diameter, half.way * design.rim_width) if design.rim_width else None
    body = turned(
        [
            bore_corner(seat, half.step, chamfer),
            Corner(recess, half.step, chamfer=design.spigot.chamfer if half.way < 0 else 0),
            Corner(recess, 0),
            Corner(outside / 2, 0, chamfer=chamfer),
            *flange_back(
                seat,
                hub=design.hub_diameter,
                outside=outside,
                web=web,
                back=half.back,
                fillet=design.fillet_radius,
                chamfer=chamfer,
                rim=rim,
            ),
        ]
    )
    keyed = cut(body, bore_cutters(seat, Mount(half.back, half.step, half.angle)))
    hole = design.bolt.hole_diameter
    solid = drill(keyed, hole, circle_points(design.bolt_circle, design.bolt_count), 0, web)
    sizes = bore_sizes(half.seat) | {
        "length": abs(half.back) + (half.step if half.way < 0 else 0),
        "step": half.step,
        "hole": hole,
    }
    names = "hub_diameter flange_diameter outside_diameter recess_diameter flange_thickness rim_width bolt_circle"
    sizes |= {name: size for name in (*names.split(), "chamfer", "fillet_radius") if (size := getattr(design, name))}
    return Part(half.name, solid, design.body, sizes=sizes, cut=half.way * (abs(web) + half.step * (half.way > 0)) / 2)

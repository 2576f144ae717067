"""Checks of a reducer that share no code with its sizing: statics from first principles, and fit from the solids."""

import math

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from paramparts.modelling.operations import boolean, rough_box, turned
from tests.packs import LARGEST_OVERLAP


def balance_faults(design):
    """On every shaft, forces and moments must sum to zero, with tooth forces worked out afresh from the power."""
    spec, faults = design.spec, []
    torque = design.service_factor * (spec.torque or 30_000 * spec.power / (math.pi * spec.speed)) * 1000  # N·mm
    torque *= 1 if spec.rotation == "clockwise" else -1
    acting = [[] for _ in design.shafts]  # (point from the shaft's own axis, force)
    couples = [torque, *(0.0 for _ in design.stages)]
    for index, stage in enumerate(design.stages):
        z = design.shafts[index + 1].loads[0].x
        apart = design.axes[index + 1].y - design.axes[index].y
        arm = apart * stage.pinion_teeth / (stage.pinion_teeth + stage.gear_teeth)
        # The gear resists the pinion, and pushes it away along the line of action.
        along, helix = torque / arm, 0.0 if spec.herringbone else math.radians(stage.helix_angle)
        push = np.array([along, -math.copysign(along * math.tan(math.radians(stage.working_pressure_angle)), arm), 0])
        if helix:  # the force is square to the tooth, which advances by one lead along +Z in a right-handed turn
            lead = math.pi * stage.module * stage.pinion_teeth / math.sin(helix)
            push[2] = 2 * math.pi * torque / lead * (1 if stage.hand == "right" else -1)
        acting[index].append(((0, arm, z), push))
        acting[index + 1].append(((0, arm - apart, z), -push))
        torque *= -stage.gear_teeth / stage.pinion_teeth
    couples[-1] = -torque
    for index, (axis, shaft, forces) in enumerate(zip(design.axes, design.shafts, acting, strict=True)):
        pins, largest = spec.shaft(index), max(np.linalg.norm(force) for _, force in forces)
        down = np.array([1, 0, 0] if spec.housing else [0, -1, 0])
        forces += [((0, 0, load.x), load.weight * down) for load in shaft.spec.loads]
        if pins.overhung_load:
            way = math.radians(pins.overhung_angle)
            forces.append(((0, 0, shaft.loads[-1].x), pins.overhung_load * np.array([math.cos(way), math.sin(way), 0])))
        for way, s in zip((1, -1), shaft.supports, strict=True):  # a bearing pushes the shaft inwards
            centre = s.x if s.load_centre is None else s.load_centre
            forces.append(((0, 0, centre), (-s.horizontal_reaction, s.vertical_reaction, way * (s.axial_load or 0))))
        force = np.sum([force for _, force in forces], axis=0)
        moment = np.sum([np.cross(point, force) for point, force in forces], axis=0) + np.array([0, 0, couples[index]])
        force[2] *= spec.torque_variation != "reversing"  # each bearing then has the thrust of its own worse sense
        if np.linalg.norm(force) > 1e-6 * largest or np.linalg.norm(moment) > 1e-6 * largest * design.bearing_span:
            faults.append(f"the {axis.name} shaft is out of balance by {force} N and {moment} N·mm")
    return faults


def sliding_faults(model):
    """Each gear, bearing and sleeve must have a clear run from one end of its shaft to the middle of its seat."""
    faults = []
    for axis, shaft, group in zip(model.design.axes, model.design.shafts, model.groups, strict=True):
        body = group[0].drawn or group[0].solid
        for part in group[1:]:
            if part.name.startswith(("gear", "pinion", "bearing")) or part.name.startswith(f"{axis.name}-sleeve"):
                shape = part.drawn or part.solid
                for at in part.placements:
                    middle = rough_box(shape.moved(at)).center.z
                    if not any(_is_clear(body, _bore(shape), middle, end) for end in (shaft.start, shaft.end)):
                        faults.append(f"{part.name} cannot slide onto the {axis.name} shaft")
    return faults


def _bore(shape):
    faces = (BRepAdaptor_Surface(face.wrapped) for face in shape.Faces() if face.geomType() == "CYLINDER")
    cylinders = (face.Cylinder() for face in faces)
    return 2 * min(one.Radius() for one in cylinders if math.hypot(one.Location().X(), one.Location().Y()) < 1e-6)


def _is_clear(shaft, bore, z0, z1):
    inner = bore / 2 + 1e-3
    swept = turned([(inner, z0), (9 * bore, z0), (9 * bore, z1), (inner, z1)])
    return sum(abs(piece.Volume()) for piece in boolean("common", [shaft], [swept]).Solids()) <= LARGEST_OVERLAP

"""Puts a model through the whole pipeline, reads the files back, and lists what is wrong."""

import json
import math
from itertools import combinations
from pathlib import Path

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_IN

import paramparts as pp
from paramparts.modelling.operations import boolean, rough_box
from tests.drawing_checker import sheet_faults

LARGEST_OVERLAP = 0.01  # mm³


def pack_faults(model, folder, formats=("step", "dxf")):
    """Export a model into `folder`; give its overlaps, and the faults of its STEP files and sheets."""
    faults = drawing_faults(model, folder, formats)
    faults += [f"{a} overlaps {b} by {volume:.3g} mm³" for a, b, volume in overlaps(model.placed())]
    for part, path in _files(model, folder, "step"):
        faults += step_faults(path, [part.solid])
    if model.is_assembly:
        faults += step_faults(Path(folder, "assembly.step"), list(model.placed().values()))
    return faults


def drawing_faults(model, folder, formats="dxf"):
    """Export a model into `folder`; give the faults of its sheets."""
    pp.export(model, folder, formats)
    sheets = {
        path: dict(part.sizes) | ({} if part.designation else cylinder_sizes(part.drawn or part.solid))
        for part, path in _files(model, folder, "dxf")
    }
    if model.is_assembly:
        sheets[Path(folder, "assembly.dxf")] = {}
    sheets |= {path: {} for path in Path(folder).glob("mounting.dxf")}
    return [
        f"{path.name}: {fault}"
        for path, sizes in sheets.items()
        for fault in (sheet_faults(path, sizes) if path.exists() else ["is not written"])
    ]


def _files(model, folder, format):
    """Each made part, with its file of one format as the record names it."""
    listed = {part["name"]: part for part in json.loads(Path(folder, "design.json").read_bytes())["parts"]}
    return [(part, Path(folder, listed[part.name][format])) for part in model.listed if part.made]


def read_step(path):
    """The solids of a STEP file, where it places them."""
    return cq.importers.importStep(str(path)).solids().vals()


def step_faults(path, solids):
    """A file must hold these solids, in this order: valid, and with the same volumes and centres."""
    found = read_step(path)
    if len(found) != len(solids):
        return [f"{path.name}: holds {len(found)} solids, not {len(solids)}"]
    faults = [f"{path.name}: reads back invalid"] if len(found) == 1 and not found[0].isValid() else []
    for index, (read, built) in enumerate(zip(found, solids, strict=True)):
        (volume, centre), (read_volume, read_centre) = measure(built), measure(read)
        if not math.isclose(read_volume, volume, rel_tol=1e-4):
            faults.append(f"{path.name}: solid {index} has {read_volume:.8g} mm³, not {volume:.8g}")
        elif read_centre.Distance(centre) > 1e-3 * volume ** (1 / 3):
            faults.append(f"{path.name}: solid {index} is out of place")
    return faults


def measure(solid):
    """Volume and centre, in one pass."""
    found = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, found)
    return found.Mass(), found.CentreOfMass()


def overlaps(solids):
    """(name, name, mm³) for each pair of placed solids, given by name, that share more than LARGEST_OVERLAP."""
    boxes, found = {name: rough_box(solid) for name, solid in solids.items()}, []
    for a, b in combinations(solids, 2):
        ranges = [
            [(getattr(boxes[n], f"{axis}min"), getattr(boxes[n], f"{axis}max")) for n in (a, b)] for axis in "xyz"
        ]
        if all(min(first[1], second[1]) - max(first[0], second[0]) > 1e-6 for first, second in ranges):
            volume = shared_volume(solids[a], solids[b])
            found += [(a, b, volume)] if volume > LARGEST_OVERLAP else []
    return found


def shared_volume(first, second):
    if is_helical(first) and is_helical(second) and not flanks_enter(first, second):
        return 0
    return sum(abs(piece.Volume()) for piece in boolean("common", [first], [second]).Solids())


def is_helical(solid):
    return sum(face.geomType() == "BSPLINE" for face in solid.Faces()) > 30


def flanks_enter(first, second):
    """Whether points of either wheel's teeth lie inside the other. A boolean of two helicoids can take minutes."""
    for wheel, other in ((first, second), (second, first)):
        box, classifier = other.BoundingBox(), BRepClass3d_SolidClassifier(other.wrapped)
        centre, tip = complex(box.center.x, box.center.y), max(box.xlen, box.ylen) / 2
        for surface in (BRepAdaptor_Surface(face.wrapped) for face in wheel.Faces() if face.geomType() == "BSPLINE"):
            for u, v in ((0.05, 0.5), (0.5, 0.05), (0.5, 0.95), (0.95, 0.5)):
                point = surface.Value(
                    (1 - u) * surface.FirstUParameter() + u * surface.LastUParameter(),
                    (1 - v) * surface.FirstVParameter() + v * surface.LastVParameter(),
                )
                if abs(complex(point.X(), point.Y()) - centre) < 1.02 * tip and box.zmin < point.Z() < box.zmax:
                    classifier.Perform(point, 1e-4)
                    if classifier.State() == TopAbs_IN:
                        return True
    return False


def cylinder_diameters(shape):
    faces = (BRepAdaptor_Surface(face.wrapped) for face in shape.Faces() if face.geomType() == "CYLINDER")
    return sorted({round(2 * face.Cylinder().Radius(), 6) for face in faces})


def cylinder_sizes(shape):
    """Every cylinder of a shape, as a size that its sheet may give by diameter or by radius."""
    return {f"cylinder {diameter:g}": (diameter, diameter / 2) for diameter in cylinder_diameters(shape)}

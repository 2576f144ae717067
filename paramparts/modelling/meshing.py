"""Triangle meshes of solids."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.gp import gp_Pnt
from OCP.Poly import Poly_Triangle
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopLoc import TopLoc_Location

from paramparts.errors import BuildError
from paramparts.modelling.operations import rough_box

Array = NDArray[Any]
FINE = 0.02  # mm, the greatest gap between a mesh file and its solid
_REFINEMENTS = 1.0, 0.5, 0.2, 0.05, 0.01


class Mesh(NamedTuple):
    """Points are shared within a face but not between faces, so that edges stay sharp."""

    points: Array
    triangles: Array
    faces: Array  # the number of the face that each triangle belongs to

    @property
    def areas(self) -> Array:
        """Each triangle's outward normal, twice as long as its area."""
        a, b, c = self.points[self.triangles.T]
        return np.cross(b - a, c - a)

    @property
    def normals(self) -> Array:
        """The unit normal at each point: the mean of its triangles', each weighted by its angle there."""
        corners, areas = self.points[self.triangles], self.areas
        ahead, back = (np.roll(corners, way, axis=1) - corners for way in (-1, 1))
        angles = np.arctan2(np.linalg.norm(areas, axis=1, keepdims=True), (ahead * back).sum(axis=2))
        shares = (angles * along[:, None] for along in unit_vectors(areas).T)
        sums = [np.bincount(self.triangles.ravel(), share.ravel(), len(self.points)) for share in shares]
        return unit_vectors(np.stack(sums, axis=1))


def mesh_of(solid: cq.Shape, gap: float = FINE, angle: float = 0.25) -> Mesh:
    """A mesh within `gap` mm of the solid, whose facets turn by at most `angle` radians.

    The kernel may fail on a face whose edges touch, and yet manage a finer mesh of it.
    """
    for share in _REFINEMENTS:
        if mesh := _try_mesh(solid, share * gap, max(share, 0.25) * angle):
            return mesh
    raise BuildError("the CAD kernel could not mesh a part; leave out the formats stl, glb and report")


def _try_mesh(solid: cq.Shape, gap: float, angle: float) -> Mesh | None:
    # Meshing stores its result in the shape, which would change its bounding box.
    copy = cq.Shape.cast(BRepBuilderAPI_Copy(solid.wrapped, False).Shape())
    BRepMesh_IncrementalMesh(copy.wrapped, gap, False, angle, False)
    points, triangles, count = [], [], 0
    for face in copy.Faces():
        location = TopLoc_Location()
        patch = BRep_Tool.Triangulation_s(face.wrapped, location)
        if patch is None:
            return None
        corners = _triples(map(Poly_Triangle.Get, map(patch.Triangle, range(1, patch.NbTriangles() + 1))), int)
        backwards = face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED
        triangles.append((corners[:, ::-1] if backwards else corners) + (count - 1))
        nodes = _triples(map(gp_Pnt.Coord, map(patch.Node, range(1, patch.NbNodes() + 1))), float)
        if not location.IsIdentity():
            matrix = matrix_of(cq.Location(location))
            nodes = nodes @ matrix[:3, :3].T + matrix[:3, 3]
        points.append(nodes)
        count += len(nodes)
    faces = np.repeat(np.arange(len(triangles)), list(map(len, triangles)))
    return Mesh(np.concatenate(points), np.concatenate(triangles), faces)


def screen_meshes(solids: Mapping[str, cq.Shape], pixels: int, angle: float = 0.4) -> dict[str, Mesh]:
    """Each part's mesh, just fine enough for a picture in which the largest part is `pixels` across."""
    gap = max(rough_box(solid).DiagonalLength for solid in solids.values()) / pixels
    return {name: mesh_of(solid, gap, angle) for name, solid in solids.items()}


def matrix_of(location: cq.Location) -> Array:
    """A location as a 4 × 4 matrix."""
    move = location.wrapped.Transformation()
    return np.array([*([move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), (0, 0, 0, 1)])


def _triples(rows: Iterable[Iterable[float]], kind: type) -> Array:
    return np.fromiter(chain.from_iterable(rows), kind).reshape(-1, 3)


def unit_vectors(vectors: Array) -> Array:
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    return np.where(lengths > 0, vectors / np.maximum(lengths, 1e-300), (0.0, 0.0, 1.0))

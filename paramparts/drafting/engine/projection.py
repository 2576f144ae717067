"""Outlines and cut faces, taken from the solid so that a sheet cannot disagree with the STEP file."""

import cmath
import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import Any, Literal

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from OCP.TopAbs import TopAbs_Orientation, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Edge

from paramparts.drafting.engine.marks import Arc, Line, Point, box_of
from paramparts.modelling.facing import front_of
from paramparts.modelling.operations import boolean, rough_box

Direction = Literal["side", "top", "left", "right"]
Loops = tuple[tuple[Point, ...], ...]

# The model's directions that run to the right and upwards on the paper. Z, the part's axis, lies level in "side" and
# "top"; "left" and "right" look along it from its low and its high end.
AXES: dict[Direction, np.ndarray[Any, Any]] = {
    "side": np.array([(0, 0, 1), (0, 1, 0)], float),
    "top": np.array([(0, 0, 1), (1, 0, 0)], float),
    "left": np.array([(-1, 0, 0), (0, 1, 0)], float),
    "right": np.array([(1, 0, 0), (0, 1, 0)], float),
}
_FLAT = np.array([(1, 0, 0), (0, 1, 0)], float)
_TOLERANCE = 1e-3
_CLOSED = GeomAbs_CurveType.GeomAbs_Circle, GeomAbs_CurveType.GeomAbs_Ellipse


@cache
def towards_viewer(direction: Direction) -> cq.Vector:
    return cq.Vector(*np.cross(*AXES[direction]))


def visible_edges(shapes: Sequence[cq.Shape], direction: Direction) -> list[Line | Arc]:
    """The sharp edges and silhouettes that can be seen."""
    algorithm, way = HLRBRep_Algo(), towards_viewer(direction)
    for front in (front_of(solid, way) for shape in shapes for solid in shape.Solids()):
        algorithm.Add(front.wrapped)
    frame = gp_Ax2(gp_Pnt(), way.toDir(), gp_Dir(*AXES[direction][0]))
    algorithm.Projector(HLRAlgo_Projector(frame))
    algorithm.Update()
    algorithm.Hide()
    found = HLRBRep_HLRToShape(algorithm)
    marks = []
    for compound in (found.VCompound(), found.OutLineVCompound()):
        explorer = TopExp_Explorer(compound, TopAbs_ShapeEnum.TopAbs_EDGE)
        while explorer.More():
            marks.append(_mark(TopoDS.Edge_s(explorer.Current()), _FLAT))
            explorer.Next()
    return tidy(filter(None, marks))


def far_half(shape: cq.Shape, direction: Direction) -> cq.Shape:
    """What is left of a shape when everything between the viewer and the plane through the origin is cut away."""
    plane = _plane(shape, direction, 0.0)
    return boolean("cut", [shape], [cq.Solid.extrudeLinear(plane, towards_viewer(direction) * _reach(shape))])


def slice_at(shape: cq.Shape, direction: Direction, level: float = 0.0) -> list[cq.Face]:
    """The faces in which a plane square to the line of sight cuts a shape; `level` is the plane's x, y or z."""
    return boolean("common", [shape], [_plane(shape, direction, level)]).Faces()


def face_borders(face: cq.Face) -> list[list[TopoDS_Edge]]:
    """The edges of each boundary in order, the outer one first. A hole that only touches a cut is no boundary."""
    borders = []
    for wire in (face.outerWire(), *face.innerWires()):
        explorer, edges = BRepTools_WireExplorer(wire.wrapped, face.wrapped), []
        while explorer.More():
            edges.append(explorer.Current())
            explorer.Next()
        borders += [edges] if edges else []
    return borders


def face_edges(faces: Iterable[cq.Face], direction: Direction) -> list[Line | Arc]:
    edges = (edge for face in faces for border in face_borders(face) for edge in border)
    return [mark for edge in edges if (mark := _mark(edge, AXES[direction]))]


def face_loops(face: cq.Face, direction: Direction) -> Loops:
    """A flat face's boundaries as polygons."""

    def points(edge: TopoDS_Edge) -> list[list[float]]:
        path = _sample(BRepAdaptor_Curve(edge), 0.01) @ AXES[direction].T
        return (path[::-1] if edge.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else path)[:-1].tolist()

    return tuple(tuple((x, y) for edge in border for x, y in points(edge)) for border in face_borders(face))


def tidy(marks: Iterable[Line | Arc]) -> list[Line | Arc]:
    """Marks with repeats dropped, and with pieces of one line or one circle joined."""
    groups: dict[tuple[Any, ...], list[tuple[float, float, Any, Any]]] = {}
    circles: dict[tuple[Any, ...], Arc] = {}
    curves: dict[tuple[Any, ...], Line] = {}
    for mark in marks:
        if isinstance(mark, Arc):
            key: tuple[Any, ...] = tuple(round(value, 3) + 0.0 for value in (*mark.centre, mark.radius))
            circles.setdefault(key, mark)
            groups.setdefault(key, []).append((mark.start, mark.end, mark.start, mark.end))
        elif len(mark.points) == 2:
            a, b = sorted(mark.points, key=lambda point: (round(point[0], 5), point[1]))
            ux, uy = (b[0] - a[0]) / math.dist(a, b), (b[1] - a[1]) / math.dist(a, b)
            key = round(math.atan2(uy, ux), 4) + 0.0, round(a[1] * ux - a[0] * uy, 3) + 0.0
            groups.setdefault(key, []).append((a[0] * ux + a[1] * uy, b[0] * ux + b[1] * uy, a, b))
        else:
            ends = (sorted(values) for values in zip(mark.points[0], mark.points[-1], strict=True))
            box = (round(edge, 1) for edge in box_of(mark.points))  # the two halves of an ellipse differ only in this
            key = *(round(value, 3) for pair in ends for value in pair), round(_length(mark), 2), *box
            curves.setdefault(key, mark)
    joined: list[Line | Arc] = list(curves.values())
    for key, pieces in groups.items():
        runs: list[list[Any]] = []
        for piece in sorted(pieces, key=lambda piece: piece[:2]):
            if not runs or piece[0] > runs[-1][1] + _TOLERANCE:
                runs.append(list(piece))
            elif piece[1] > runs[-1][1]:
                runs[-1][1], runs[-1][3] = piece[1], piece[3]
        if key not in circles:
            joined += [Line((start, end)) for _, _, start, end in runs]
            continue
        while len(runs) > 1 and runs[-1][1] - 360 >= runs[0][0] - _TOLERANCE:
            runs[-1][1] = max(runs[-1][1], runs.pop(0)[1] + 360)
        for start, end, *_ in runs:
            sweep = (0.0, 360.0) if end - start > 360 - _TOLERANCE else (start, end)
            joined.append(Arc(circles[key].centre, circles[key].radius, *sweep))
    return joined


def _length(line: Line) -> float:
    return sum(map(math.dist, line.points, line.points[1:]))


def _reach(shape: cq.Shape) -> float:
    box = rough_box(shape)
    return box.DiagonalLength + box.center.Length + 1


def _plane(shape: cq.Shape, direction: Direction, level: float) -> cq.Face:
    normal, reach = towards_viewer(direction), 2 * _reach(shape)
    return cq.Face.makePlane(reach, reach, cq.Vector(*np.abs(normal.toTuple())) * level, normal)


def _sample(curve: Any, deflection: float) -> np.ndarray[Any, Any]:
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line:
        return np.array([curve.Value(at).Coord() for at in (curve.FirstParameter(), curve.LastParameter())])
    points = GCPnts_QuasiUniformDeflection(curve, deflection)
    if points.IsDone() and points.NbPoints() > 6:
        return np.array([points.Value(index + 1).Coord() for index in range(points.NbPoints())])
    first, last = curve.FirstParameter(), curve.LastParameter()
    return np.array([curve.Value(first + (last - first) * step / 6).Coord() for step in range(7)])


def _straight(curve: Any, axes: np.ndarray[Any, Any]) -> tuple[Point, Point] | None:
    """The ends of a line or of a spline of two poles, which most edges are."""
    kind = curve.GetType()
    if kind != GeomAbs_CurveType.GeomAbs_Line and (
        kind != GeomAbs_CurveType.GeomAbs_BSplineCurve or curve.NbPoles() > 2
    ):
        return None
    ends = curve.Value(curve.FirstParameter()).Coord(), curve.Value(curve.LastParameter()).Coord()
    (x0, y0), (x1, y1) = (ends @ axes.T).tolist()
    return (x0, y0), (x1, y1)


def _mark(edge: TopoDS_Edge, axes: np.ndarray[Any, Any]) -> Line | Arc | None:
    """An edge as a line or an arc wherever it is one: the kernel returns edge-on circles as splines."""
    curve = BRepAdaptor_Curve(edge)
    if ends := _straight(curve, axes):
        return Line(ends) if math.dist(*ends) >= 2 * _TOLERANCE else None
    round_edge = curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle
    if curve.GetType() in _CLOSED and curve.LastParameter() - curve.FirstParameter() > math.tau + 1e-12:
        return None  # hidden-line removal turns a speck of a closed curve into more than a whole turn
    flat = _sample(curve, 1e3 if round_edge else 0.005) @ axes.T
    points = [complex(x, y) for x, y in flat.tolist()]
    first = max(points, key=lambda point: abs(point - points[0]))
    last = max(points, key=lambda point: abs(point - first))
    if abs(last - first) < 2 * _TOLERANCE:
        return None
    along = (last - first) / abs(last - first)
    if all(abs(((point - first) / along).imag) < _TOLERANCE for point in points):
        return Line(((first.real, first.imag), (last.real, last.imag)))
    a, b, c = points[0], points[len(points) // 3], points[2 * len(points) // 3]
    ratio = (c - a) / (b - a) if b != a else 0j
    if abs(ratio.imag) > 1e-9:
        centre = a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
        radii = [abs(point - centre) for point in points]
        if max(radii) - min(radii) < _TOLERANCE:
            turns = (cmath.phase((after - centre) / (before - centre)) for before, after in pairwise(points))
            angles = [math.degrees(angle) for angle in accumulate(turns, initial=cmath.phase(a - centre))]
            start = min(angles) % 360
            return Arc((centre.real, centre.imag), sum(radii) / len(radii), start, start + max(angles) - min(angles))
    return Line(tuple((point.real, point.imag) for point in points))

"""A part's profile as closed outlines of lines and arcs, for laser, wire and plasma cutting."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopoDS import TopoDS_Edge

from paramparts.drafting.engine.projection import face_borders, slice_at
from paramparts.errors import SpecError
from paramparts.exports.folder import SIGNATURE
from paramparts.mechanics.arcs import fit_arcs
from paramparts.mechanics.offsets import TooNarrowError, offset_outlines, outline_points
from paramparts.modelling.model import Outline, Part

_TOLERANCE = 0.001
_HAIRLINE = 0.025  # mm; laser drivers engrave a wider line instead of cutting it
_MARGIN = 2


def cutter_paths(part: Part, kerf: float | None) -> Sequence[Outline]:
    """The paths of the middle of a cut of width `kerf` that leaves the part at its size."""
    try:
        return offset_outlines(cut_outlines(part), kerf / 2) if kerf else cut_outlines(part)
    except TooNarrowError:
        raise SpecError(f"is too wide for a hole or gap in {part.name}; give a narrower one", "kerf", kerf) from None


def outlines_svg(outlines: Sequence[Outline]) -> bytes:
    """One closed hairline path for each outline, full size in millimetres, seen as in the DXF file."""
    points = [point for outline in outlines for point in outline_points(outline)]
    xs, ys = [x for x, _ in points], [-y for _, y in points]
    left, top = math.floor(min(xs) - _MARGIN), math.floor(min(ys) - _MARGIN)
    width, height = math.ceil(max(xs) + _MARGIN) - left, math.ceil(max(ys) + _MARGIN) - top
    paths = "".join(f'<path d="{_svg_path(outline, left, top)}"/>\n' for outline in outlines)
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- {SIGNATURE} -->\n<svg xmlns="http://www.w3.org/2000/svg" '
        f'width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">\n'
        f'<g fill="none" stroke="#000" stroke-width="{_HAIRLINE}">\n{paths}</g>\n</svg>\n'
    ).encode()


def _svg_path(outline: Outline, left: float, top: float) -> str:
    def place(point: Sequence[float]) -> str:
        return f"{point[0] - left:.5f} {-point[1] - top:.5f}"

    steps = [f"M{place(outline[0])}"]
    for start, end in zip(outline, [*outline[1:], outline[0]], strict=True):
        if bulge := start[2]:
            # In halves: the centre of a half circle would hang on the last decimal of its radius.
            radius = math.dist(start[:2], end[:2]) * (1 + bulge**2) / (4 * abs(bulge))
            middle = (
                (start[0] + end[0] + bulge * (end[1] - start[1])) / 2,
                (start[1] + end[1] - bulge * (end[0] - start[0])) / 2,
            )
            stops = [middle, end] if abs(bulge) > 0.5 else [end]
            steps += [f"A{radius:.5f} {radius:.5f} 0 0 {int(bulge < 0)} {place(stop)}" for stop in stops]
        else:
            steps.append(f"L{place(end)}")
    return "".join(steps) + "Z"


def cut_outlines(part: Part) -> Sequence[Outline]:
    """The part's own outlines, or those of its section at the height that it names; none if it is not cut."""
    if callable(part.cut):
        return part.cut()
    if not isinstance(part.cut, int | float):
        return part.cut or ()
    faces = slice_at(part.solid, "right", part.cut)
    return [_outline(border) for face in faces for border in face_borders(face)]


def _outline(border: Iterable[TopoDS_Edge]) -> Outline:
    vertices = (vertex for edge in border for vertex in _vertices(cq.Edge(edge)))
    return [(round(x, 9) + 0.0, round(y, 9) + 0.0, round(bulge, 12) + 0.0) for x, y, bulge in vertices]


def _vertices(edge: cq.Edge) -> list[tuple[float, float, float]]:
    """An edge's vertices with their bulges, less its last."""
    curve = BRepAdaptor_Curve(edge.wrapped)
    first, last = curve.FirstParameter(), curve.LastParameter()
    if edge.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED:
        first, last = last, first

    def at(share: float) -> tuple[float, float]:
        x, y, _ = curve.Value(first + (last - first) * share).Coord()
        return x, y

    if edge.geomType() == "LINE":
        return [(*at(0), 0.0)]
    if edge.geomType() == "CIRCLE":
        sweep = (last - first) * curve.Circle().Axis().Direction().Z()
        pieces = 2 if abs(sweep) > math.pi + 1e-9 else 1
        return [(*at(piece / pieces), math.tan(sweep / pieces / 4)) for piece in range(pieces)]
    return fit_arcs(at, 0.0, 1.0, _TOLERANCE)

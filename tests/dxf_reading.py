"""A sheet as its DXF file gives it: lettering, lines and dimensions, on the paper. No code is the drafting engine's."""

import math
import re
from functools import cache, cached_property
from pathlib import Path

import ezdxf
import matplotlib
import numpy as np
from ezdxf.path import make_path
from PIL import ImageFont

STACK = re.compile(r"\{\\H([\d.]+)x;\\S(.*?)\^ (.*?);\}")


class ReadSheet:
    def __init__(self, source):
        document = ezdxf.readfile(source) if isinstance(source, str | Path) else source
        self.document, self.audit = document, document.audit()
        self.mm = {4: 1.0, 1: 25.4}.get(document.units, math.nan)  # in one drawing unit
        space = list(document.modelspace())
        stated = [m for e in space if e.dxftype() == "TEXT" and (m := re.fullmatch(r"(\d+):(\d+)", e.dxf.text))]
        self.paper = 1 / document.header["$LTSCALE"]  # millimetres of paper in one drawing unit
        self.stated_scale = int(stated[0][1]) / int(stated[0][2]) if stated else None
        self.dimensions = [entity for entity in space if entity.dxftype() == "DIMENSION"]
        self.entities = space + [part for entity in self.dimensions for part in entity.get_geometry_block() or ()]
        self.texts = [text for entity in self.entities for text in _lettering(entity, self.paper)]
        frames = [e for e in space if e.dxftype() == "LWPOLYLINE" and e.dxf.layer == "FRAME"]
        self.title, self.frame = sorted((box_of(self._points(e)) for e in frames), key=lambda box: box[3])

    def cell(self, label):
        """What the title block has under a label; None if it has no such label."""
        inside = [(text, box) for text, _, box, _ in self.texts if within(box, self.title)]
        for _, at in (entry for entry in inside if entry[0] == label):
            under = [(box[3], text) for text, box in inside if abs(box[0] - at[0]) < 1 and 0 < at[1] - box[1] < 12]
            return max(under)[1] if under and at[1] - max(under)[0] < 4 else ""
        return None

    def words(self, layer):
        return [e.dxf.text for e in self.entities if e.dxftype() == "TEXT" and e.dxf.layer == layer]

    def segments(self, layer):
        """The straight pieces on a layer, as an array of (start, end)."""
        paths = [points for name, points in self.strokes if name == layer]
        return np.concatenate([np.zeros((0, 2, 2)), *(np.stack([path[:-1], path[1:]], axis=1) for path in paths)])

    @cached_property
    def strokes(self):
        return [(entity.dxf.layer, points) for entity in self.entities if len(points := self._points(entity)) > 1]

    def picture(self, dimension):
        """A dimension's line, and then its extension lines."""
        return [self._points(part) for part in dimension.get_geometry_block() if part.dxftype() == "LINE"]

    def view_at(self, point):
        """The box of the outlines and centre lines that hang together round a point."""
        boxes = np.array([box_of(points) for layer, points in self.strokes if layer in ("OUTLINE", "CENTRE")])
        box, before = np.concatenate([point, point]), None
        while before is None or (box != before).any():
            near = boxes[((boxes[:, :2] < box[2:] + 1) & (boxes[:, 2:] > box[:2] - 1)).all(axis=1)]
            box, before = box_of(np.concatenate([box, *near]).reshape(-1, 2)), box
        return box

    def true_span(self, dimension):
        """What a dimension measures in mm: with what breaks leave out, or at the scale of an enlarged view."""
        axis, factor = round(dimension.dxf.angle / 90) % 2, dimension.override().get("dimlfac", 1)
        low, high = sorted(point[axis] for point in (dimension.dxf.defpoint2, dimension.dxf.defpoint3))
        if factor > 1 and axis == 0:
            return self.unbroken(high) - self.unbroken(low)
        titles = (re.search(r" \((\d+):(\d+)\)$", text) for text, *_ in self.texts)
        factors = [self.paper / self.mm * int(title[2]) / int(title[1]) for title in titles if title]
        return (high - low) * self.mm * next((own for own in factors if math.isclose(own, factor, rel_tol=1e-6)), 1)

    def unbroken(self, x):
        """An x of the file, in mm as it would be if no view were broken."""
        lines = (e for e in self.entities if e.dxftype() == "LWPOLYLINE" and e.has_xdata("PARAMPARTS"))
        breaks = {(round(line[0][0], 6), line.get_xdata("PARAMPARTS")[0].value) for line in lines}
        return x * self.mm + sum(omitted for at, omitted in breaks if at < x)

    def _points(self, entity):
        if entity.dxftype() == "LINE":
            return np.array([entity.dxf.start.vec2, entity.dxf.end.vec2]) * self.paper
        if entity.dxftype() == "LWPOLYLINE" and not entity.has_arc:
            corners = entity.get_points("xy")
            return np.array(corners + corners[: entity.closed]) * self.paper
        if entity.dxftype() not in ("LWPOLYLINE", "ARC", "CIRCLE", "SOLID"):
            return np.zeros((0, 2))
        return np.array([point.vec2 for point in make_path(entity).flattening(0.05 / self.paper)]) * self.paper


@cache
def _font():
    return ImageFont.truetype(str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")), 200)


@cache
def _ink(text):
    """The advance of a text and the box of its ink, in capital heights from the start of its baseline."""
    capital = -_font().getbbox("H", anchor="ls")[1]
    left, top, right, bottom = _font().getbbox(text, anchor="ls")
    return _font().getlength(text) / capital, np.array([left, -bottom, right, -top]) / capital


def _lettering(entity, paper):
    """Each run of letters in an entity: its text, height and box on the paper, and whether it is a deviation."""
    if entity.dxftype() == "TEXT":
        text, height = entity.dxf.text.replace("%%%", "%").replace("^ ", "^"), entity.dxf.height * paper
        at = entity.dxf.align_point if entity.dxf.halign else entity.dxf.insert
        runs = [(text, 1.0, -_ink(text)[0] / 2 * bool(entity.dxf.halign), 0.0, False)]
    elif entity.dxftype() == "MTEXT":
        text, height, at = entity.text.removeprefix(r"\A1;"), entity.dxf.char_height * paper, entity.dxf.insert
        stack, text = STACK.search(text), STACK.sub("", text).replace("%%c", "Ø")
        size, limits = (float(stack[1]), stack.groups()[1:]) if stack else (0, ())
        start = -(_ink(text)[0] + size * max((_ink(limit)[0] for limit in limits), default=0)) / 2
        runs = [(text, 1.0, start, -0.5, False)]
        after = start + _ink(text)[0] + 0.01
        runs += [(limit, size, after, up, True) for limit, up in zip(limits, (0.1, -0.1 - size), strict=False)]
    else:
        return
    for text, size, along, up, limit in runs:
        corners = (_ink(text)[1].reshape(2, 2) * size + (along, up)) * height
        corners = corners[:, ::-1] * (-1, 1) if round(entity.dxf.rotation) == 90 else corners
        yield text, size * height, box_of(corners + np.array(at.vec2) * paper), limit


def features_of(entity):
    """Points whose x or y a dimension may end on: corners, centres and the extremes of circles."""
    kind = entity.dxftype()
    if kind in ("ARC", "CIRCLE"):
        (x, y, _), radius = entity.dxf.center, entity.dxf.radius
        ends = [entity.start_point.vec2, entity.end_point.vec2] if kind == "ARC" else []
        return np.array([(x, y), (x - radius, y - radius), (x + radius, y + radius), *ends])
    if kind == "LINE":
        return np.array([entity.dxf.start.vec2, entity.dxf.end.vec2])
    return np.array(entity.get_points("xy")) if kind == "LWPOLYLINE" else np.zeros((0, 2))


def box_of(points):
    return np.concatenate([points.min(axis=0), points.max(axis=0)])


def within(box, outer):
    return min(box[0] - outer[0], box[1] - outer[1], outer[2] - box[2], outer[3] - box[3]) >= -1e-6


def crosses(starts, ends, box):
    """Which segments pass through a box."""
    steps = np.where(ends == starts, 1e-12, ends - starts)
    a, b = (box[:2] - starts) / steps, (box[2:] - starts) / steps
    return np.minimum(a, b).max(axis=1).clip(0) < np.maximum(a, b).min(axis=1).clip(max=1)


def encloses(loops, point):
    crossings = 0
    for loop in loops:
        a, b = loop, np.roll(loop, 1, axis=0)
        level = (a[:, 1] <= point[1]) != (b[:, 1] <= point[1])
        a, b = a[level], b[level]
        crossings += np.count_nonzero(a[:, 0] + (b - a)[:, 0] * (point[1] - a[:, 1]) / (b - a)[:, 1] > point[0])
    return crossings % 2 == 1

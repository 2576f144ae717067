"""What a sheet is made of. Every file format is written from these marks, in millimetres of paper."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeVar, cast

import numpy as np

from paramparts.drafting.engine.lettering import STACK, text_width

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top
Layer = Literal[
    "OUTLINE",
    "THIN",
    "CENTRE",
    "HIDDEN",
    "HATCH",
    "DIMENSIONS",
    "NOTES",
    "LEADERS",
    "TOLERANCES",
    "DATUMS",
    "TABLES",
    "FRAME",
    "WARNING",
]

TEXT, SMALL_TEXT, ARROW = 3.5, 2.5, 3.0
LINE_WEIGHTS: dict[Layer, float] = {"OUTLINE": 0.5, "FRAME": 0.7, "HATCH": 0.18}
THIN_LINE = 0.25
DASHES: dict[Layer, tuple[float, ...]] = {"CENTRE": (9, 1.5, 1.5, 1.5), "HIDDEN": (3, 1.5)}


@dataclass(frozen=True)
class Line:
    points: tuple[Point, ...]
    layer: Layer = "OUTLINE"


@dataclass(frozen=True)
class Break(Line):
    """The line that ends a piece of a broken view. All to its right stands `omitted` mm of the part too far left."""

    omitted: float = 0.0


@dataclass(frozen=True)
class Arc:
    """Anticlockwise from `start` to `end`, in degrees; a whole circle by default."""

    centre: Point
    radius: float
    start: float = 0.0
    end: float = 360.0
    layer: Layer = "OUTLINE"

    @property
    def points(self) -> tuple[Point, ...]:
        return self.sampled(5)

    def sampled(self, degrees: float) -> tuple[Point, ...]:
        steps = max(2, math.ceil((self.end - self.start) / degrees))
        (x, y), radius, step = self.centre, self.radius, (self.end - self.start) / steps
        angles = [math.radians(self.start + step * index) for index in range(steps + 1)]
        return tuple([(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles])

    @property
    def extremes(self) -> tuple[Point, ...]:
        """Its ends, and those of its topmost, lowest, leftmost and rightmost points that lie between them."""
        (x, y), quarters = self.centre, range(90 * math.ceil(self.start / 90), math.ceil(self.end), 90)
        angles = map(math.radians, (self.start, self.end, *quarters))
        return tuple([(x + self.radius * math.cos(angle), y + self.radius * math.sin(angle)) for angle in angles])


@dataclass(frozen=True)
class Fill:
    """A filled triangle: an arrowhead or a datum's foot."""

    points: tuple[Point, ...]
    layer: Layer = "NOTES"


@dataclass(frozen=True)
class Text:
    """One line of text; `at` is the start of its baseline, or the middle of it if `centred`."""

    at: Point
    text: str
    height: float = TEXT
    layer: Layer = "NOTES"
    upright: bool = False  # reads from bottom to top
    centred: bool = False
    limits: tuple[str, str] | None = None  # upper and lower deviation, stacked after the text

    @property
    def width(self) -> float:
        return text_width(self.text, self.height, self.limits)

    @property
    def points(self) -> tuple[Point, ...]:
        """The corners of the box that the lettering stays inside."""
        low, high = (-0.45, 1.45) if self.limits else (-0.25, 1.2)
        (x0, y0), (x1, y1) = self.offset(0, low * self.height), self.offset(self.width, high * self.height)
        return (x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)

    def offset(self, along: float, up: float) -> Point:
        """A point measured from the start of the baseline."""
        along -= self.width / 2 if self.centred else 0
        return (self.at[0] - up, self.at[1] + along) if self.upright else (self.at[0] + along, self.at[1] + up)

    def pieces(self) -> Iterator["Text"]:
        """The same lettering as plain texts."""
        if not self.limits:
            yield self
            return
        plain = replace(self, centred=False, limits=None)
        yield replace(plain, at=self.offset(0, 0))
        along = text_width(self.text, self.height) + 0.15 * self.height
        for text, up in zip(self.limits, (0.6, -0.32), strict=True):
            yield replace(plain, at=self.offset(along, up * self.height), text=text, height=STACK * self.height)


@dataclass(frozen=True)
class Hatch:
    """The cut face inside `loops`, by the even-odd rule."""

    loops: tuple[tuple[Point, ...], ...]
    angle: float = 45.0
    spacing: float = 3.0
    layer: Layer = "HATCH"
    crossed: bool = False  # rubber and plastics are hatched both ways

    @property
    def points(self) -> tuple[Point, ...]:
        return tuple(point for loop in self.loops for point in loop)

    def holds(self, point: Point) -> bool:
        x, y = point
        sides = (side for loop in self.loops for side in zip(loop, loop[1:] + loop[:1], strict=True))
        level = ((a, b) for a, b in sides if (a[1] <= y) != (b[1] <= y))
        return sum(a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]) > x for a, b in level) % 2 == 1

    def strokes(self) -> list[tuple[Point, Point]]:
        """The hatch lines, cut off at the loops."""
        if self.crossed:
            ways = (replace(self, angle=self.angle + turn, crossed=False) for turn in (0, 90))
            return [stroke for way in ways for stroke in way.strokes()]
        turn = complex(math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle)))
        loops = [np.array([complex(*point) for point in loop]) / turn for loop in self.loops]
        starts, ends = np.concatenate(loops), np.concatenate([np.roll(loop, -1) for loop in loops])
        first = math.ceil(starts.imag.min() / self.spacing) * self.spacing
        levels = np.arange(first, starts.imag.max(), self.spacing)
        row, side = np.nonzero((starts.imag <= levels[:, None]) != (ends.imag <= levels[:, None]))
        a, b, level = starts[side], ends[side], levels[row]
        along = a.real + (b - a).real * (level - a.imag) / (b - a).imag
        hits = ((along + 1j * level)[np.lexsort((along, row))] * turn).tolist()
        return [((p.real, p.imag), (q.real, q.imag)) for p, q in zip(hits[::2], hits[1::2], strict=True)]


@dataclass(frozen=True)
class Dimension:
    """A linear dimension between two points, with its line through `base`, and the marks that draw it, line first."""

    first: Point
    second: Point
    base: Point
    label: Text
    marks: tuple[Line | Fill, ...]
    layer: Layer = "DIMENSIONS"
    factor: float = 1.0  # its true size over what it spans at the sheet's scale, in an enlarged or a broken view

    @property
    def points(self) -> tuple[Point, ...]:
        return tuple(point for mark in (self.label, *self.marks) for point in mark.points)


Mark = Line | Arc | Fill | Text | Hatch | Dimension
_AnyMark = TypeVar("_AnyMark", bound=Mark)


class Sheet(NamedTuple):
    """A finished sheet. One millimetre of the part is `scale` millimetres of paper."""

    name: str
    size: str
    width: float
    height: float
    scale: float
    inches: bool
    marks: Sequence[Mark]


def moved(mark: _AnyMark, dx: float, dy: float, scale: float = 1.0) -> _AnyMark:
    """A mark scaled about the origin, then shifted. Lettering and hatch spacing keep their size."""
    return cast(_AnyMark, _moved(mark, dx, dy, scale))


def _moved(mark: Mark, dx: float, dy: float, scale: float) -> Mark:
    def to(points: Iterable[Point]) -> tuple[Point, ...]:
        return tuple([(x * scale + dx, y * scale + dy) for x, y in points])

    match mark:
        case Break():
            return Break(to(mark.points), mark.layer, mark.omitted)
        case Line() | Fill():
            return type(mark)(to(mark.points), mark.layer)
        case Arc():
            return Arc(to([mark.centre])[0], mark.radius * scale, mark.start, mark.end, mark.layer)
        case Text():
            return Text(to([mark.at])[0], mark.text, mark.height, mark.layer, mark.upright, mark.centred, mark.limits)
        case Hatch():
            return replace(mark, loops=tuple(map(to, mark.loops)))
    label, marks = moved(mark.label, dx, dy, scale), tuple(moved(part, dx, dy, scale) for part in mark.marks)
    first, second, base = to((mark.first, mark.second, mark.base))
    return Dimension(first, second, base, label, marks, mark.layer, mark.factor)


def plain_marks(marks: Iterable[Mark]) -> Iterator[Line | Arc | Fill | Text]:
    """Marks broken down into what a pen can draw."""
    for mark in marks:
        if isinstance(mark, Dimension):
            yield from (*mark.marks, *mark.label.pieces())
        elif isinstance(mark, Hatch):
            yield from (Line(stroke, "HATCH") for stroke in mark.strokes())
        else:
            yield from mark.pieces() if isinstance(mark, Text) else [mark]


def bounds(marks: Iterable[Mark]) -> Box:
    return box_of([point for mark in marks for point in (mark.extremes if isinstance(mark, Arc) else mark.points)])


def union(box: Box, marks: Sequence[Mark]) -> Box:
    """A box grown to hold some marks."""
    more = bounds(marks) if marks else box
    return min(box[0], more[0]), min(box[1], more[1]), max(box[2], more[2]), max(box[3], more[3])


def box_of(points: Sequence[Point]) -> Box:
    x, y = zip(*points, strict=True)
    return min(x), min(y), max(x), max(y)


def rectangle(box: Box, layer: Layer) -> Line:
    left, bottom, right, top = box
    return Line(((left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)), layer)


def arrowhead(tip: Point, towards: Point, layer: Layer = "NOTES", length: float = ARROW) -> Fill:
    """An arrowhead at `tip`, whose tail lies towards another point."""
    back = complex(*towards) - complex(*tip)
    corners = (complex(*tip) + back / abs(back) * length * complex(1, side) for side in (0.17, -0.17))
    return Fill((tip, *((corner.real, corner.imag) for corner in corners)), layer)

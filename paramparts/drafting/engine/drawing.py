"""What one sheet is to show: its views, tables and notes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import cadquery as cq

from paramparts.core.design import Design
from paramparts.drafting.engine import projection
from paramparts.drafting.engine.clipping import clear_of, within
from paramparts.drafting.engine.cutting import cut_open
from paramparts.drafting.engine.marks import Arc, Hatch, Mark, Point, bounds
from paramparts.drafting.engine.projection import Direction
from paramparts.drafting.engine.units import Units
from paramparts.drafting.engine.view import View, on_circle
from paramparts.modelling.model import Part

_SECTION_LETTERS = "CDEFGHJKLMNPRSTUVWXYZ"  # A and B are kept for datums
_LEAST_SECTION, _LEAST_DETAIL = 16.0, 36.0  # mm of paper
_SOFT_SPACING = 2.5


class DataTable(NamedTuple):
    title: str
    rows: Sequence[Sequence[str]]


def hatched_as(part: Part, hatch: Hatch) -> Hatch:
    """Hatching that suits a part's material: rubber and plastics are cross-hatched, so as not to pass for metal."""
    return replace(hatch, crossed=True, spacing=_SOFT_SPACING) if part.material.family == "non-metallic" else hatch


class Drawing:
    """The content of the sheet of one part or, with no part, of an assembly.

    The first view is the main one. Others without a title are set in projection with it. All have one scale, but for
    details and small cross-sections, whose titles give theirs.
    """

    def __init__(self, design: Design, part: Part | None = None) -> None:
        self.design, self.part = design, part
        self.name = part.name if part else "assembly"
        self.material = part.material.callout if part else "see parts list"
        self.mass: float | None = part.mass if part else None
        self.units = Units(design.spec.drawing_units == "inch")
        self.views: list[View] = []
        self.tables: list[DataTable] = []
        self.notes: list[str] = []
        self.hatching: dict[str, tuple[float, float]] = {}  # in an assembly, each part's spacing and angle
        self.least_scale = 0.0  # a scale below which some feature could not be read
        self.small = False  # true where only outlines matter, which read well at half the usual scale
        self.to_scale = True  # false where one picture stands for several sizes
        self.sheet = 1, 1  # its place in its set, and the number of sheets in that
        self._letters: set[str] = set()

    def size(self, millimetres: float) -> str:
        """A length for a note or table, in the sheet's units."""
        return self.units.size(millimetres)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def table(self, title: str, rows: Sequence[Sequence[str]]) -> None:
        self.tables.append(DataTable(title, rows))

    @property
    def datums(self) -> set[str]:
        """The letters of the datums that its views have so far."""
        return {letter for view in self.views for letter in view.datums}

    def letter(self, backwards: bool = False) -> str:
        """A letter, from C on, that no datum, section or detail of this sheet has yet."""
        taken = self._letters | self.datums | {letter for view in self.views for _, letter in view.cuts}
        letters = (letter * times for times in count(1) for letter in _SECTION_LETTERS[:: -1 if backwards else 1])
        self._letters.add(free := next(letter for letter in letters if letter not in taken))
        return free

    def view(self, direction: Direction = "side", shape: cq.Shape | None = None, axis: bool = True) -> View:
        """The part from outside. With `axis`, the Z axis gets its centre line or cross."""
        return self.add(direction, projection.visible_edges([shape or self._shape()], direction), axis)

    def section(self, direction: Direction = "side", shape: cq.Shape | None = None, axis: bool = True) -> View:
        """The part cut through the origin and hatched; a part's `hatched` shape limits the hatching."""
        cut = cut_open(shape or self._shape(), direction)
        core = self.part.hatched if self.part and shape is None else None
        _, faces, edges = cut_open(core, direction) if core else cut
        seen = clear_of(faces, projection.visible_edges(cut.beyond, direction))
        return self.add(direction, [*faces, *projection.tidy(seen + edges)], axis)

    def cross_section(
        self, z: float, shape: cq.Shape | None = None, axis: bool = True, *, behind: bool = False, turned: float = 0.0
    ) -> View:
        """A lettered section square to Z, seen from high z, with its cutting plane marked on the main view.

        It shows what lies `behind` the cut if asked, and wherever the cut alone would fall into pieces. `turned` says
        by how many degrees clockwise `shape` has been turned from the main view's.
        """
        shape = shape or self._shape()
        faces = projection.slice_at(shape, "right", z)
        hatches = [Hatch(projection.face_loops(face, "right"), spacing=2.0) for face in faces]
        edges = projection.face_edges(faces, "right")
        if behind or len(faces) > 1:
            beyond = cut_open(shape, "right", cq.Location(cq.Vector(0, 0, -z))).beyond
            edges += clear_of(hatches, projection.visible_edges(beyond, "right"))
        view, letter = self.add("right", [*hatches, *projection.tidy(edges)], axis), self.letter()
        self.views[0].cuts.append((z, letter))
        view.title, view.least_size = f"{letter}-{letter}", _LEAST_SECTION
        view.turned = (turned + 90 * (self.views[0].direction == "top") + 180) % 360 - 180
        return view

    def detail(self, view: View, centre: Point, radius: float) -> View:
        """An enlargement of a circle of `view`, which is ringed and lettered there. It has the same coordinates."""
        turns = (math.tau * step / 48 for step in range(48))
        window = [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]
        ring = Arc(centre, radius, layer="THIN")
        detail = self.add(view.direction, [*within([*view.marks, *view.axes], window), ring], axis=False)
        detail.title, detail.least_size = self.letter(backwards=True), _LEAST_DETAIL
        view.marks.append(ring)
        view.note(f"detail_{detail.title}", detail.title, on_circle(2 * radius, [centre]))
        return detail

    def add(self, direction: Direction, marks: Sequence[Mark], axis: bool = True) -> View:
        """A view from marks that are already projected."""
        if self.part:
            marks = [hatched_as(self.part, mark) if isinstance(mark, Hatch) else mark for mark in marks]
        view = View(direction, self.units, list(marks))
        if axis:
            left, bottom, right, top = bounds(marks)
            view.centre_line((left, 0), (right, 0))
            if direction in ("left", "right"):
                view.centre_line((0, bottom), (0, top))
        self.views.append(view)
        return view

    def _shape(self) -> cq.Shape:
        assert self.part, "an assembly's views need a shape"
        return self.part.drawn or self.part.solid


# An assembly may be given as a function that draws it: its views are then taken while the parts' sheets are laid out.
Draft = Drawing | Callable[[], Drawing]


def drawn(draft: Draft) -> Drawing:
    return draft if isinstance(draft, Drawing) else draft()

"""Turns a drawing into a sheet: annotates its views, and picks the smallest paper that shows them well."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from paramparts.drafting.engine.annotation import annotate, own_level
from paramparts.drafting.engine.arrangement import Block, arrange
from paramparts.drafting.engine.blocks import TITLE_WIDTH, notes_block, table_block, title_block
from paramparts.drafting.engine.dimensions import CrowdedError
from paramparts.drafting.engine.drawing import Drawing
from paramparts.drafting.engine.marks import Box, Line, Mark, Point, Sheet, bounds, moved, rectangle
from paramparts.drafting.engine.shortening import shortened
from paramparts.drafting.engine.view import View
from paramparts.errors import BuildError

PAPERS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
SCALES = (20, 10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200)  # ISO 5455
_WELL_FILLED = 0.36
_LARGER_PAPER = 0.12  # the gain in fill that is worth the next size up
_LITTLE_THRIFT, _USUAL_THRIFT, _GREAT_THRIFT = 0.1, 0.7, 4.0  # how much leader is worth a millimetre of paper


class _Trial(NamedTuple):
    """A sheet that works, and the share of its frame that is used."""

    paper: str
    scale: float
    fill: float
    views: Sequence[tuple[Block, Point]]

    @property
    def crossed(self) -> bool:
        return any(block.crossed for block, _ in self.views)


class _Trials:
    """Tries a drawing on papers at scales. Its views are annotated once for each scale."""

    def __init__(self, drawing: Drawing, number: str) -> None:
        self.drawing, self.number = drawing, number
        self.views = shortened(drawing.views)
        self.boxes = [bounds(view.marks) for view in self.views]
        self.furniture: dict[str, list[Box]] = {}  # the boxes that it takes on each paper
        self.annotated: dict[tuple[float, float], list[Block] | None] = {}

    def first(self, choices: Iterable[tuple[str, float]], thrift: float = _USUAL_THRIFT) -> _Trial | None:
        return next(filter(None, (self._attempt(paper, scale, thrift) for paper, scale in choices)), None)

    def _attempt(self, paper: str, scale: float, thrift: float) -> _Trial | None:
        drawing, (width, height) = self.drawing, PAPERS[paper]
        frame = _frame(paper)
        if any((box[2] - box[0]) * scale > width or (box[3] - box[1]) * scale > height for box in self.boxes):
            return None
        if paper not in self.furniture:
            self.furniture[paper] = _furniture(drawing, self.number, paper, scale)[1]
        taken = self.furniture[paper]
        scales = [_own_scale(view, box, scale) for view, box in zip(self.views, self.boxes, strict=True)]
        bare = [Block([], _least_box(*each)) for each in zip(self.views, self.boxes, scales, strict=True)]
        if not taken or arrange(drawing, bare, frame, taken) is None:
            return None
        if (scale, thrift) not in self.annotated:
            try:
                self.annotated[scale, thrift] = [
                    annotate(view, own, thrift, scale, drawing.part is not None)
                    for view, own in zip(self.views, scales, strict=True)
                ]
            except CrowdedError:
                self.annotated[scale, thrift] = None
        blocks = self.annotated[scale, thrift]
        if not blocks or not (origins := arrange(drawing, blocks, frame, taken)):
            return None
        fill = sum(map(_area, [*taken, *(block.box for block in blocks)])) / _area(frame)
        return _Trial(paper, scale, fill, list(zip(blocks, origins, strict=True)))


def lay_out(drawing: Drawing, number: str = "") -> Sheet:
    """The sheet of a drawing; `number` is its drawing number."""
    trials, papers = _Trials(drawing, number), list(PAPERS)
    wanted = _wanted_scale(drawing, trials.boxes)
    best = trials.first((paper, scale) for paper in papers for scale in SCALES if scale >= wanted)
    best = best or trials.first((paper, scale) for scale in SCALES if scale < wanted for paper in papers)
    if best is None:
        raise BuildError(f"the drawing of {drawing.name} does not fit an A0 sheet at any standard scale")
    if best.fill < _WELL_FILLED and best.paper != papers[0]:
        best = _better_filled(trials, best, max(0.75 * wanted, drawing.least_scale))
    best = _uncrossed(trials, best) if best.crossed else best
    furniture, _ = _furniture(drawing, number, best.paper, best.scale)
    marks = [*furniture, *(moved(mark, *origin) for block, origin in best.views for mark in block.marks)]
    return Sheet(drawing.name, best.paper, *PAPERS[best.paper], best.scale, drawing.units.inches, marks)


def _better_filled(trials: _Trials, sparse: _Trial, least_scale: float) -> _Trial:
    """A smaller paper with the notes drawn in closer; or else whichever neighbouring scale fills its paper best."""
    papers = list(PAPERS)
    size, step = papers.index(sparse.paper), SCALES.index(sparse.scale)
    if closer := trials.first([(papers[size - 1], sparse.scale)], _GREAT_THRIFT):
        return closer
    smaller = [scale for scale in SCALES[step + 1 : step + 2] if scale >= least_scale]
    down = trials.first((paper, scale) for scale in smaller for paper in papers[:size])
    larger = [scale for scale in SCALES[:step][-1:] if scale <= 1 or size < papers.index("A2")]
    up = trials.first((paper, scale) for scale in larger for paper in papers[size + 1 : size + 2])
    return max(filter(None, (sparse, down, up)), key=lambda trial: trial.fill - _LARGER_PAPER * (trial is up))


def _uncrossed(trials: _Trials, crowded: _Trial) -> _Trial:
    """Longer leaders, or else the next larger scale, if no leader then crosses a dimension line."""
    papers, step = list(PAPERS), SCALES.index(crowded.scale)
    papers = papers[papers.index(crowded.paper) :][:3]
    for scale, thrift in ((crowded.scale, _LITTLE_THRIFT), (SCALES[max(step - 1, 0)], _USUAL_THRIFT)):
        trial = trials.first(((paper, scale) for paper in papers), thrift)
        if trial and not trial.crossed:
            return trial
    return crowded


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _wanted_scale(drawing: Drawing, boxes: Sequence[Box]) -> float:
    """The least scale at which the part reads well: larger parts deserve more paper, and thin ones some depth."""
    longest = max(max(box[2] - box[0], box[3] - box[1]) for box in boxes)
    depth = min(boxes[0][2] - boxes[0][0], boxes[0][3] - boxes[0][1])
    usual = max(7.2 / math.sqrt(longest), min(14 / depth, 750 / longest))
    return min(SCALES[1], max(usual / 2 if drawing.small else usual, drawing.least_scale))


def _least_box(view: View, box: Box, scale: float) -> Box:
    """A view's box with one row of dimensions on each side that has any: what it needs at the very least."""
    left, bottom, right, top = (
        11 * any(m.side == side for m in view.measures) for side in ("left", "bottom", "right", "top")
    )
    low, high = (y - own_level(view, box) for y in (box[1], box[3]))
    return box[0] * scale - left, low * scale - bottom, box[2] * scale + right, high * scale + top


def _own_scale(view: View, box: Box, scale: float) -> float:
    """The sheet's scale, or the least larger one at which a view reaches its `least_size`."""
    size = max(box[2] - box[0], box[3] - box[1])
    return min((own for own in (50, *SCALES) if own >= scale and own * size >= view.least_size), default=50)


def _frame(paper: str) -> Box:
    width, height = PAPERS[paper]
    return 20, 10, width - 10, height - 10


def _furniture(drawing: Drawing, number: str, paper: str, scale: float) -> tuple[list[Mark], list[Box]]:
    """Frame, title block, tables and notes, and the boxes that they take; no boxes if they do not fit."""
    left, bottom, right, top = frame = _frame(paper)
    width, height = PAPERS[paper]
    marks: list[Mark] = [rectangle((0, 0, width, height), "THIN"), rectangle(frame, "FRAME")]
    ticks = [((width / 2, y), (width / 2, y + 5)) for y in (5, top)] + [
        ((x, height / 2), (x + 5, height / 2)) for x in (15, right)
    ]
    marks += [Line(tick, "FRAME") for tick in ticks]
    taken: list[Box] = []

    def put(block: Sequence[Mark], x: float, y: float) -> None:
        placed = [moved(mark, x, y) for mark in block]
        marks.extend(placed)
        taken.append(bounds([mark for mark in placed if isinstance(mark, Line)] or placed))

    put(title_block(drawing, number, paper, scale), right - TITLE_WIDTH, bottom)
    under, over = taken[0][3], top
    for table in drawing.tables:
        listing = drawing.part is None  # a parts list stands on the title block, a data table in the top corner
        block = table_block(table, TITLE_WIDTH if listing else 0)
        _, _, across, up = bounds(block)
        put(block, right - across, under if listing else over - up)
        under, over = (under + up, over) if listing else (under, over - up - 4)
    if block := notes_block(drawing.notes, drawing.design.failed, min(170, right - left - TITLE_WIDTH - 7)):
        put(block, left + 3, bottom + 3)
    clash = any(_gap(taken[-1], box) < 1 for box in taken[:-1]) if block else False
    return marks, [] if clash or under > over or min(box[0] for box in taken) < left or max(
        box[3] for box in taken
    ) > top + 1e-6 else taken


def _gap(a: Box, b: Box) -> float:
    return max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3])

"""From a model to its finished sheets."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from paramparts.drafting.assembly import drawing_number
from paramparts.drafting.engine.drawing import Draft, Drawing, drawn
from paramparts.drafting.engine.layout import lay_out
from paramparts.drafting.engine.marks import Sheet
from paramparts.drafting.stock import state_stock
from paramparts.modelling.aside import shared_out
from paramparts.modelling.model import Model
from paramparts.registry import KINDS

T = TypeVar("T")


def model_drawings(model: Model) -> list[Drawing]:
    """Any assembly and mounting drawings, and then each made part's in the order of the parts list."""
    return list(map(drawn, _drafts(model)))


def model_sheets(model: Model) -> list[Sheet]:
    """Every sheet, numbered as one set."""
    return printed_sheets(model, lambda sheet: sheet)


def printed_sheets(model: Model, printer: Callable[[Sheet], T], drawings: Sequence[Drawing] | None = None) -> list[T]:
    """What `printer` makes of each sheet, on the core that lays it out. The caller may have the `drawings` already."""
    drafts = drawings or _drafts(model)

    def printed(index: int) -> T:
        drawing = drawn(drafts[index])
        drawing.sheet = index + 1, len(drafts)
        return printer(lay_out(drawing, drawing_number(model, drawing.name)))

    return shared_out(printed, range(len(drafts)))


def _drafts(model: Model) -> list[Draft]:
    order = ["assembly", "mounting", *(part.name for part in model.listed)]
    drafts: list[Draft] = KINDS[model.design.kind].module("sheets").draw(model)
    for draft in drafts:
        if isinstance(draft, Drawing):
            state_stock(draft)
    return sorted(drafts, key=lambda draft: order.index(draft.name) if isinstance(draft, Drawing) else 0)

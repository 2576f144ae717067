"""How wide lettering is.

Each CAD program substitutes its own font, so room is kept for the widest likely one, DejaVu Sans. The widths are
held here, in capital heights, so that a sheet comes out the same on every machine.
"""

import re
import unicodedata
from bisect import bisect
from functools import lru_cache

STACK = 0.72  # height of stacked deviations; 3.5 mm text keeps them above 2.5 mm
CAP_HEIGHT = 0.729  # of the em square

_CLASSES = {
    0.4: "'ijl",
    0.45: " ,.IJ·",
    0.5: "-/:;\\f|",
    0.55: "!()[]t²",
    0.6: "r",
    0.65: '"',
    0.7: "*_`°–",
    0.75: "?sz",
    0.8: "FLck",
    0.85: "PTYaeovxy",
    0.9: "$0123456789EKSbdghnpqu{}µ",
    0.95: "ABVXZ",
    1.0: "CR",
    1.05: "HNU",
    1.1: "&DGOQØ",
    1.15: "#+<=>^w~×±",
    1.2: "M",
    1.35: "%m",
    1.4: "@W",
}
_WIDTHS = {letter: width for width, letters in _CLASSES.items() for letter in letters}
_WIDEST = 1.45

# LibreCAD's ISO lettering, in ninths of the text's height. Other letters are 4 wide, and a gap of 3 follows each.
_NARROW = {0: ".:Ii", 0.5: ",;", 1: "'()l", 2: "1j", 3: "Jcfrt", 3.5: "s", 3.75: " "}
_WIDE = {4.5: "S", 5: "4DGHKNORTUZ", 6: "AMQVXYmwØ", 8: "%W"}
_NINTHS = {letter: width for width, letters in (_NARROW | _WIDE).items() for letter in letters}


@lru_cache(maxsize=4096)
def text_width(text: str, height: float, limits: tuple[str, str] | None = None) -> float:
    """The width of one line, with any stacked deviations after it."""
    width = sum(_WIDTHS.get(letter) or _WIDTHS.get(unicodedata.normalize("NFD", letter)[0], _WIDEST) for letter in text)
    stack = max(text_width(limit, STACK * height) for limit in limits) + 0.3 * height if limits else 0.0
    return width * height + stack


def librecad_width(text: str, height: float) -> float:
    """The width of a line as LibreCAD letters it, when it redraws a dimension."""
    return (sum(_NINTHS.get(letter, 4) + 3 for letter in text) - 3) * height / 9


@lru_cache(maxsize=4096)
def room_for(text: str, height: float) -> float:
    """The width to keep for a line of words, which LibreCAD spaces more widely than DejaVu Sans does."""
    return max(text_width(text, height), librecad_width(text, height) if " " in text else 0)


def wrap(text: str, height: float, width: float) -> list[str]:
    """Text broken into lines no wider than `width`: at spaces (not in `1 × 45°` or `Z = 3`), or in a word too long."""
    lines = []
    while room_for(text, height) > width:
        fits = max(1, bisect(range(len(text)), width, key=lambda count: room_for(text[: count + 1], height)))
        end = re.sub(r" [×=≥≤] ", lambda tie: "_" * len(tie[0]), text).rfind(" ", 1, fits + 1)
        lines.append(text[: end if end > 0 else fits])
        text = text[len(lines[-1]) :].lstrip()
    return [*lines, text]

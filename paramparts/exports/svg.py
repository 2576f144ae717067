"""Sheets and diagrams as SVG, for the report."""

import math
from collections.abc import Iterable
from html import escape
from typing import NamedTuple

from paramparts.core.design import Plot
from paramparts.drafting.engine.blocks import scale_name
from paramparts.drafting.engine.lettering import CAP_HEIGHT
from paramparts.drafting.engine.marks import (
    DASHES,
    LINE_WEIGHTS,
    THIN_LINE,
    Arc,
    Fill,
    Layer,
    Point,
    Sheet,
    Text,
    plain_marks,
)
from paramparts.mechanics.formula import figure

_COLOURS = ("#1f5fa8", "#c9651a", "#222222", "#2e8b57", "#8a4fa0")
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 680, 230, 72, 664, 28, 188


class Figure(NamedTuple):
    caption: str
    svg: str


def sheet_figure(sheet: Sheet) -> Figure:
    return Figure(f"{sheet.name} ({sheet.size}, {scale_name(sheet.scale)})", sheet_svg(sheet))


def sheet_svg(sheet: Sheet) -> str:
    strokes: dict[Layer, list[str]] = {}
    fills: list[str] = []
    texts: list[str] = []
    for mark in plain_marks(sheet.marks):
        if isinstance(mark, Text):
            place = f"translate({mark.at[0]:.2f} {-mark.at[1]:.2f})" + " rotate(-90)" * mark.upright
            style = ' text-anchor="middle"' * mark.centred + ' fill="#c00"' * (mark.layer == "WARNING")
            size = mark.height / CAP_HEIGHT
            texts.append(f'<text transform="{place}" font-size="{size:.2f}"{style}>{escape(mark.text)}</text>')
            continue
        path = _arc_path(mark) if isinstance(mark, Arc) else _path((x, -y) for x, y in mark.points)
        (fills if isinstance(mark, Fill) else strokes.setdefault(mark.layer, [])).append(path)
    lines = [
        f'<path d="{"".join(paths)}" fill="none" stroke="#000" stroke-width="{LINE_WEIGHTS.get(layer, THIN_LINE)}" '
        f'stroke-linecap="round" stroke-dasharray="{" ".join(map(str, DASHES.get(layer, ["none"])))}"/>'
        for layer, paths in strokes.items()
    ]
    return (
        f'<svg viewBox="0 {-sheet.height} {sheet.width} {sheet.height}" font-family="DejaVu Sans, Arial, sans-serif" '
        f'role="img" aria-label="{escape(sheet.name)}">'
        f'{"".join(lines)}<path d="{"".join(fills)}"/>{"".join(texts)}</svg>'
    )


def plot_svg(plot: Plot) -> str:
    x_ticks = _ticks([x for curve in plot.curves.values() for x, _ in curve], 8)
    y_ticks = _ticks([0.0, *(y for curve in plot.curves.values() for _, y in curve)], 4)

    def at(x: float, y: float) -> Point:
        across, up = ((value - ticks[0]) / (ticks[-1] - ticks[0]) for value, ticks in ((x, x_ticks), (y, y_ticks)))
        return _LEFT + (_RIGHT - _LEFT) * across, _BOTTOM - (_BOTTOM - _TOP) * up

    def line(points: Iterable[Point], colour: str, width: float = 1) -> str:
        return (
            f'<path d="{_path(at(*point) for point in points)}" fill="none" stroke="{colour}" stroke-width="{width}"/>'
        )

    def text(x: float, y: float, words: str, anchor: str = "middle", turn: int = 0) -> str:
        return (
            f'<text transform="translate({x:.1f} {y:.1f}) rotate({turn})" text-anchor="{anchor}">{escape(words)}</text>'
        )

    marks = [line([(x, y_ticks[0]), (x, y_ticks[-1])], "#ddd") for x in x_ticks]
    marks += [line([(x_ticks[0], y), (x_ticks[-1], y)], "#ddd" if y else "#777") for y in y_ticks]
    marks += [text(at(x, 0)[0], _BOTTOM + 16, figure(x)) for x in x_ticks]
    marks += [text(_LEFT - 6, at(0, y)[1] + 4, figure(y), "end") for y in y_ticks]
    marks += [
        text((_LEFT + _RIGHT) / 2, _HEIGHT - 6, plot.x_label),
        text(12, (_TOP + _BOTTOM) / 2, plot.y_label, turn=-90),
    ]
    for index, (name, curve) in enumerate(plot.curves.items()):
        colour, x = _COLOURS[index % len(_COLOURS)], _LEFT + 145 * index
        marks.append(line(curve, colour, 1.8))
        marks += [f'<path d="M{x} 12h20" stroke="{colour}" stroke-width="3"/>', text(x + 26, 16, name, "start")]
    label = escape(plot.title)
    return (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" font-size="12" role="img" aria-label="{label}">{"".join(marks)}</svg>'
    )


def _path(points: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points)


def _arc_path(arc: Arc) -> str:
    """In pieces of a quarter turn at most, since rounding the ends of a half turn would move its centre far."""
    first, *rest = (f"{x:.2f} {-y:.2f}" for x, y in arc.sampled(90))
    return f"M{first}" + "".join(f"A{arc.radius:.2f} {arc.radius:.2f} 0 0 0 {end}" for end in rest)


def _ticks(values: list[float], count: int) -> list[float]:
    """About `count` steps of 1, 2 or 5 that cover the values.

    >>> _ticks([0, 730], 4)
    [0.0, 200.0, 400.0, 600.0, 800.0]
    """
    low, high = min(values), max(values)
    high = high if high - low > 1e-12 else low + 1
    decade = 10.0 ** math.floor(math.log10((high - low) / count))
    step = next(decade * size for size in (1, 2, 5, 10) if decade * size * count >= high - low - 1e-9 * decade)
    return [step * index for index in range(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1)]

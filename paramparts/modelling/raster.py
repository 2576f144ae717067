"""A depth buffer: which triangle is nearest at each pixel.

A pixel is one integer that holds its depth, its face and its shade, in that order. So the nearest is the greatest, and
one addition steps all three along a row. The work is done in bands, which stay in the processor's cache.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from paramparts.modelling.meshing import Array

_BAND = 24  # rows
_DEPTH_BITS, _FACE_BITS, _SHADE_BITS = 26, 19, 18
_SHADE_UNIT = 1 << _SHADE_BITS - 8


class Band(NamedTuple):
    """The pixels of `rows`, after those of the row above. Where nothing is drawn, all three are 0."""

    rows: slice
    face: Array
    depth: Array
    shade: Array


def bands(corners: Array, shades: Array, faces: Array, width: int, height: int) -> Iterator[Band]:
    """Draw triangles whose `corners` are x, y and nearness in pixels, and lie within the picture.

    The `shades` of the corners lie well within 0 to 255, and each triangle has a number from 1 in `faces`.
    """
    nearness = corners[:, :, 2] - corners[:, :, 2].min() + 1
    unit = (1 << _DEPTH_BITS) / (nearness.max() + 1)
    triangles = _Triangles(np.dstack([corners[:, :, :2], nearness * unit, shades * _SHADE_UNIT]))
    nearest = np.zeros((1, width), np.int64)
    for top in range(0, height, _BAND):
        rows = slice(top, min(top + _BAND, height))
        triangle, row, left, right = triangles.spans(rows)
        first, count = _covered(left[0], right[0])
        slopes = (right - left)[1:] / np.where(count > 0, right[0] - left[0], 1)
        values = _packed(left[1:] + slopes * (first + 0.5 - left[0])) | faces[triangle] << _SHADE_BITS
        along = _counting(count)
        places = np.repeat((row - top + 1) * width + first, count) + along
        drawn = np.repeat(values, count) + np.repeat(_packed(slopes * (count > 1)), count) * along
        nearest = np.concatenate([nearest[-1:], np.zeros((rows.stop - top, width), np.int64)])
        np.maximum.at(nearest.ravel(), places, drawn)
        face = (nearest >> _SHADE_BITS).astype(np.int32) & (1 << _FACE_BITS) - 1
        depth = (nearest >> _SHADE_BITS + _FACE_BITS).astype(np.float32) / np.float32(unit)
        yield Band(rows, face, depth, nearest.astype(np.int32) >> _SHADE_BITS - 8 & 255)


class _Triangles:
    """Triangles whose corners have x, y, depth and shade."""

    def __init__(self, corners: Array) -> None:
        corners = np.take_along_axis(corners, corners[:, :, 1:2].argsort(axis=1, kind="stable"), axis=1)
        y, rest = corners[:, :, 1].T, corners[:, :, (0, 2, 3)].transpose(1, 2, 0)
        self.first, count = _covered(y[0], y[2])
        self.end, self.middle = self.first + count, y[1].copy()
        sides = [
            np.vstack([y[start], rest[start], (rest[end] - rest[start]) / np.maximum(y[end] - y[start], 1e-9)])
            for start, end in ((0, 2), (0, 1), (1, 2))
        ]
        self.sides = np.hstack(sides)  # all long, upper and lower ones in turn: a corner, and the slopes from it

    def spans(self, rows: slice) -> tuple[Array, Array, Array, Array]:
        """Each triangle's stretch of each of the rows: the two, and x, depth and shade at its left and right."""
        within = np.flatnonzero((self.first < rows.stop) & (self.end > rows.start))
        first = np.maximum(self.first[within], rows.start)
        count = np.minimum(self.end[within], rows.stop) - first
        triangle, row = np.repeat(within, count), np.repeat(first, count) + _counting(count)
        level = row + 0.5
        other = triangle + len(self.first) * (1 + (level >= self.middle[triangle]))
        sides = self.sides.take(triangle, axis=1), self.sides.take(other, axis=1)
        long, short = (side[1:4] + side[4:] * (level - side[0]) for side in sides)
        return triangle, row, np.where(long[0] < short[0], long, short), np.where(long[0] < short[0], short, long)


def _packed(values: Array) -> Array:
    depth, shade = values.round().astype(np.int64)
    return (depth << _SHADE_BITS + _FACE_BITS) + shade


def _covered(low: Array, high: Array) -> tuple[Array, Array]:
    """The first pixel whose centre lies in each interval, and the number of them."""
    first = np.ceil(low - 0.5).astype(np.int64)
    return first, np.ceil(high - 0.5).astype(np.int64) - first


def _counting(counts: Array) -> Array:
    """From 0 up to each count in turn.

    >>> _counting(np.array([2, 0, 3])).tolist()
    [0, 1, 0, 1, 2]
    """
    return np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)

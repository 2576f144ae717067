"""A shaded picture of a model. It is drawn with a depth buffer in numpy, so it needs no screen or graphics driver."""

import io
from typing import TYPE_CHECKING

import cadquery as cq
import numpy as np
from PIL import Image

from paramparts.modelling.facing import front_of
from paramparts.modelling.meshing import Array, matrix_of, screen_meshes
from paramparts.modelling.raster import bands

if TYPE_CHECKING:
    from paramparts.modelling.model import Model

Image.preinit()  # or each forked process would import the file formats anew

_LIGHT = np.array([0.2, 0.55, 0.81])
_OVERSAMPLE, _MARGIN = 2, 6
_INK = (0.10, 0.12, 0.15)
_LIGHTS = np.linspace(0, 1.25, 256)  # the levels of brightness


def model_png(model: "Model", size: int | tuple[int, int] = (720, 480), turn: float = 35, tilt: float = 22) -> bytes:
    """The model with its axis level, turned by `turn` degrees to show its high end and seen from `tilt` above."""
    width, height = (_OVERSAMPLE * side for side in ((size, size * 3 // 4) if isinstance(size, int) else size))
    corners, shades, faces, owners = _facing_triangles(model, _camera(turn, tilt, model.up), max(width, height))
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    scale = min((np.array([width, height]) - 2 * _MARGIN * _OVERSAMPLE) / (high - low)[:2])
    blank = int((width - scale * (high - low)[0]) / 2) - _MARGIN  # columns on each side that need no drawing
    used = width - 2 * blank
    corners = (corners - (low + high) / 2) * (scale, -scale, scale) + (used / 2, height / 2, 0)

    colours = np.array([model.colour(part) for part in model.items.values()])[:, None] * _LIGHTS[:, None]
    palette = np.full((2 + colours.size // 3, 4), 255, np.uint8)  # paper, ink, and each part's colour at each level
    palette[1:, :3] = np.vstack([_INK, *colours]).clip(0, 1) * 255
    darkest = np.array([0, *(2 + owners * len(_LIGHTS))], np.int32)  # by face; face 0 is the paper
    pixels = np.full((height, width), palette.view(np.uint32)[0])
    for rows, face, depth, shade in bands(corners, shades * (len(_LIGHTS) - 1) / _LIGHTS[-1], faces, used, height):
        entries = (darkest[face] + shade)[1:]
        entries[_changes(face, 0)[1:] | _changes(depth, 0.03 * width)[1:]] = 1
        pixels[rows, blank:-blank] = palette.view(np.uint32).take(entries)
    image = Image.frombuffer("RGBX", (width, height), pixels, "raw", "RGBX", 0, 1).reduce(_OVERSAMPLE)
    stream = io.BytesIO()
    image.convert("RGB").save(stream, "PNG", compress_level=4)
    return stream.getvalue()


def _changes(values: Array, least: float) -> Array:
    """Where a value differs by more than `least` from the one above it or the one to its left."""
    found = np.zeros(values.shape, bool)
    found[1:] = abs(values[1:] - values[:-1]) > least
    found[:, 1:] |= abs(values[:, 1:] - values[:, :-1]) > least
    return found


def _camera(turn: float, tilt: float, up: tuple[float, float, float]) -> Array:
    """Rows: the model's directions that run right, up, and towards the viewer."""
    a, b = np.radians([turn, tilt])
    towards = np.array([-np.cos(a) * np.cos(b), np.sin(b), np.sin(a) * np.cos(b)])
    right = np.array([np.sin(a), 0, np.cos(a)])
    upright = np.array([np.cross(up, (0, 0, 1)), up, (0, 0, 1)])
    return np.array([right, np.cross(towards, right), towards]) @ upright


def _facing_triangles(model: "Model", camera: Array, pixels: int) -> tuple[Array, Array, Array, Array]:
    """For each triangle that faces the viewer: its corners, their brightness, and its face's number from 1.

    Last comes the number of the part that each face belongs to.
    """
    views = {name: [camera @ matrix_of(place)[:3] for place in part.placements] for name, part in model.items.items()}
    fronts = {
        name: front_of(solid, *(cq.Vector(*matrix[2, :3]) for matrix in views[name]))
        for name, solid in model.parts.items()
    }
    pieces, owners = [], list[int]()
    for owner, (name, mesh) in enumerate(screen_meshes(fronts, pixels, 0.8).items()):
        areas, normals = mesh.areas, mesh.normals
        for matrix in views[name]:
            facing = areas @ matrix[2, :3] > 1e-9
            triangles = mesh.triangles[facing]
            points = mesh.points @ matrix[:, :3].T + matrix[:, 3]
            shades = 0.55 + 0.6 * (normals @ (matrix[:, :3].T @ _LIGHT)).clip(0)
            pieces.append((points[triangles], shades[triangles], mesh.faces[facing] + len(owners) + 1))
            owners += [owner] * (mesh.faces[-1] + 1)
    corners, shades, faces = (np.concatenate(column) for column in zip(*pieces, strict=True))
    return corners, shades, faces, np.array(owners)

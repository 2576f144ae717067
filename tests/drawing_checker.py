"""Reads a sheet back from its DXF file and lists what is wrong with it. It shares no code with the drafting engine."""

import math
import re
from typing import NamedTuple

import numpy as np

from tests.dxf_reading import STACK, ReadSheet, box_of, crosses, encloses, features_of, within

PAPERS = [(297, 210), (420, 297), (594, 420), (841, 594), (1189, 841)]
NUMBER = r"\d+(?:\.\d+)?"
ISO_2768_M = [(6, 0.1), (30, 0.2), (120, 0.3), (400, 0.5), (1000, 0.8), (2000, 1.2), (math.inf, 2.0)]


def sheet_faults(source, sizes=None):
    """The faults of a sheet, given as a path or a document. `sizes` are lengths in mm, by name, that it must show.

    A size may be a tuple of values, any one of which will do.
    """
    sheet = Sheet(source)
    return [
        *sheet.file_faults(),
        *sheet.text_faults(),
        *sheet.dimension_faults(),
        *sheet.stray_diameters(),
        *sheet.leader_faults(),
        *sheet.view_faults(),
        *sheet.wording_faults(),
        *sheet.missing(sizes or {}),
    ]


class AxialSize(NamedTuple):
    """A length along the main view, in mm. Its ends are measured from the leftmost end of any such length."""

    start: float
    end: float
    least: float
    most: float
    general: bool  # whether its limits are those of the title block
    text: str


def axial_sizes(source):
    """The lengths along a sheet's main view, with the limits that a machinist reads for them.

    The main view is that of the longest. Diameters, reference sizes in brackets and enlarged details are left out.
    """
    sheet = Sheet(source)
    level = [
        d for d in sheet.dimensions if d.dxf.angle == 0 and re.match(r"\d", d.dxf.text) and "%%c" not in d.dxf.text
    ]
    ends = {d: np.array([d.dxf.defpoint2.vec2, d.dxf.defpoint3.vec2]) for d in level}
    view = sheet.view_at(ends[max(level, key=sheet.true_span)][0] * sheet.paper) + np.array([-1, -1, 1, 1])
    places = {
        d: sorted(map(sheet.unbroken, at[:, 0])) for d, at in ends.items() if within(box_of(at * sheet.paper), view)
    }
    origin = min(start for start, _ in places.values())
    return sorted(
        AxialSize(
            round(start - origin, 6), round(end - origin, 6), *sheet.limits(dimension.dxf.text), dimension.dxf.text
        )
        for dimension, (start, end) in places.items()
    )


def worst_case(sizes, start, end):
    """The least and the greatest distance from the face at `start` to that at `end`, along the chain of `sizes`."""
    reached, waiting = {round(start, 3): (0.0, 0.0)}, [round(start, 3)]
    for here in waiting:
        for size in sizes:
            ways = (size.start, size.end, size.least, size.most), (size.end, size.start, -size.most, -size.least)
            for first, second, least, most in ways:
                if round(first, 3) == here and round(second, 3) not in reached:
                    reached[round(second, 3)] = reached[here][0] + least, reached[here][1] + most
                    waiting.append(round(second, 3))
    if round(end, 3) not in reached:
        raise LookupError(f"no chain of sizes runs from {start:g} to {end:g}")
    return reached[round(end, 3)]


class Sheet(ReadSheet):
    def file_faults(self):
        yield from (f"audit: {entry.message}" for entry in (*self.audit.errors, *self.audit.fixes))
        if math.isnan(self.mm):
            yield "units: neither millimetres nor inches"
        if self.stated_scale and not math.isclose(self.paper / self.mm, self.stated_scale, rel_tol=1e-6):
            yield f"scale: the title block says {self.stated_scale:g}, but the geometry is not full size"
        if (round(self.frame[2] + 10), round(self.frame[3] + 10)) not in PAPERS:
            yield "frame: not that of an ISO sheet"
        layers = self.document.layers
        if layers.get("OUTLINE").dxf.lineweight <= layers.get("DIMENSIONS").dxf.lineweight:
            yield "weights: outlines are not thicker than dimensions"
        if not self.dimensions:
            yield "dimensions: there are none"

    def text_faults(self):
        strokes = self.strokes
        layers = [layer for layer, points in strokes for _ in points[1:]]
        starts, ends = (np.concatenate([points[part] for _, points in strokes]) for part in (np.s_[:-1], np.s_[1:]))
        low, high = np.minimum(starts, ends), np.maximum(starts, ends)
        hatches = [
            [np.array([vertex[:2] for vertex in path.vertices]) * self.paper for path in entity.paths]
            for entity in self.entities
            if entity.dxftype() == "HATCH"
        ]
        hatches = [(box_of(np.concatenate(loops)), loops) for loops in hatches]
        boxes = np.array([box for _, _, box, _ in self.texts])
        for index, (text, height, box, _) in enumerate(self.texts):
            if height < 2.5 - 1e-6:
                yield f"small text: {text!r} prints {height:.2f} mm high"
            if not within(box, self.frame):
                yield f"outside the frame: {text!r}"
            touching = ((boxes[:index, :2] < box[2:]) & (boxes[:index, 2:] > box[:2])).all(axis=1)
            yield from (f"text on text: {text!r} and {self.texts[other][0]!r}" for other in np.flatnonzero(touching))
            near = np.flatnonzero((low[:, 0] <= box[2]) & (high[:, 0] >= box[0]))
            for layer in sorted({layers[hit] for hit in near[crosses(starts[near], ends[near], box)]}):
                yield f"text on a line: {text!r} touches {layer}"
            x, y = (box[:2] + box[2:]) / 2
            if any(at[0] < x < at[2] and at[1] < y < at[3] and encloses(loops, (x, y)) for at, loops in hatches):
                yield f"text on hatching: {text!r}"
        for layer, points in strokes:
            if layer in ("OUTLINE", "DIMENSIONS", "NOTES", "LEADERS", "TOLERANCES", "DATUMS", "CENTRE") and not within(
                box_of(points), self.frame
            ):
                yield f"outside the frame: a line of {layer}"
            if layer in ("OUTLINE", "DIMENSIONS") and crosses(points[:-1], points[1:], self.title).any():
                yield f"in the title block: a line of {layer}"

    def dimension_faults(self):
        """A dimension prints the distance that it spans, and both its ends are level with something that is drawn."""
        drawn = [e for e in self.entities if e.dxf.layer in ("OUTLINE", "THIN", "CENTRE", "HIDDEN")]
        features = np.concatenate([features_of(entity) for entity in drawn]) * self.mm
        for dimension in self.dimensions:
            text, axis = dimension.dxf.text, round(dimension.dxf.angle / 90) % 2
            ends = [point[axis] * self.mm for point in (dimension.dxf.defpoint2, dimension.dxf.defpoint3)]
            printed, span = re.search(NUMBER, re.sub(r"^\d+ ?× ", "", text)), self.true_span(dimension)
            pictured = [part.text for part in dimension.get_geometry_block() if part.dxftype() == "MTEXT"]
            if [STACK.sub(r" \2/\3", part.removeprefix(r"\A1;")) for part in pictured] != [text.replace("+0/", "0/")]:
                yield f"wrong number: {text!r} is pictured as {pictured}"
            if (
                "\\S" in text
                or self.document.header["$DIMTXT"] * self.document.header["$DIMSCALE"] * self.paper < 2.499
            ):
                yield f"small in LibreCAD: {text!r}"
            if self.stated_scale is None:  # a tabulated sheet, with letters for numbers
                continue
            if not printed or abs(float(printed[0]) * self.mm - span) > self._rounding(printed[0]):
                yield f"wrong number: {text!r} spans {span / self.mm:.4f}"
            if any(abs(features[:, axis] - end).min() > 0.01 for end in ends):
                yield f"measures nothing: {text!r} ends where no feature is"

    def stray_diameters(self):
        """On a part's sheet no diameter's extension line runs along another outline, nor a fit's past another seat."""
        pieces = self.segments("OUTLINE")
        pieces = pieces[
            (abs(pieces[:, 0, 1] - pieces[:, 1, 1]) < 1e-4) & (abs(pieces[:, 0, 0] - pieces[:, 1, 0]) > 0.5)
        ]
        y, (start, end) = pieces[:, 0, 1], np.sort(pieces[:, :, 0]).T
        for dimension in self.dimensions if self.cell("Qty") and self.stated_scale else ():
            text, lines = dimension.dxf.text, self.picture(dimension)[1:]
            if dimension.dxf.angle != 90 or not text.startswith("%%c") or not lines:
                continue
            (x0, _), (x1, _) = lines[0]
            apart = np.min([abs(y - line[0][1]) for line in lines], axis=0)
            own = (apart < 1e-3) & (start < x0 + 2) & (end > x0 - 2)
            if not own.any():  # an end view, or a pitch circle
                continue
            low, high = (max(x0, end[own].max()), x1) if x1 > x0 else (x1, min(x0, start[own].min()))
            beside = np.minimum(end, high) - np.maximum(start, low)
            if ((apart < 1) & (beside > 4)).any() or (re.search("[/±]", text) and ((apart < 7) & (beside > 12)).any()):
                yield f"stray diameter: the extension lines of {text!r} run beside another surface"

    def leader_faults(self):
        """No leader crosses a dimension line, and every datum of a frame is on the sheet."""
        leaders = self.segments("LEADERS")
        for dimension in self.dimensions:
            line, along = self.picture(dimension)[0], round(dimension.dxf.angle / 90) % 2
            sides = leaders[:, :, 1 - along] - line[0, 1 - along]
            over = (sides.min(axis=1) < -1) & (sides.max(axis=1) > 1)
            a, b = leaders[over, :, along].T
            at = a + (b - a) * sides[over, 0] / (sides[over, 0] - sides[over, 1])
            if ((at > line[:, along].min()) & (at < line[:, along].max())).any():
                yield f"leader across a dimension: {dimension.dxf.text!r}"
        named = {
            letter for word in self.words("TOLERANCES") if re.fullmatch("[A-Z-]+", word) for letter in word.split("-")
        }
        datums = self.words("DATUMS")
        yield from (f"datum: {letter} is in a frame, but on no feature" for letter in sorted(named - set(datums)))

    def view_faults(self):
        notes = self.words("NOTES")
        for title in filter(None, (re.fullmatch(r"([A-Z]+)(-\1| \(\d+:\d+\))( .*)?", text) for text in notes)):
            if notes.count(title[1]) < (2 if title[2][0] == "-" else 1):
                yield f"unmarked view: nothing shows where {title[0]} is taken"
            if title[1] in self.words("DATUMS"):
                yield f"datum: {title[1]} names a view too"
        if self.cell("Qty") and self.dimensions:
            longest = max(self.dimensions, key=self.true_span)
            view = self.view_at(np.array(longest.dxf.defpoint2.vec2) * self.paper)
            if view[2] - view[0] > 100 and view[3] - view[1] < 5:
                yield f"sliver: the part is {view[3] - view[1]:.1f} mm deep on the paper"
        angles = {e.dxf.pattern_angle % 180 for e in self.entities if e.dxftype() == "HATCH"}
        if len(angles) == 1 and re.match(r"rubber|POM|PA6|PMMA|PLA\b|PETG|phenolic", self.cell("Material") or ""):
            yield "hatched as metal: the part is of rubber or plastic"

    def wording_faults(self):
        material, notes, tables = self.cell("Material") or "", " ".join(self.words("NOTES")), self.words("TABLES")
        place = re.fullmatch(r"(\d+) of (\d+)", self.cell("Sheet") or "")
        if not place or int(place[1]) > int(place[2]) or self.cell("Approved by") is None:
            yield "title block: it needs 'sheet n of m' and a place for the approver"
        if "Designation or drawing" in tables:
            column = next(box for text, _, box, _ in self.texts if text == "Designation or drawing")
            for text, _, box, _ in self.texts:
                if abs(box[0] - column[0]) < 1 and re.search(r"own sheet|Drawing ?$", text):
                    yield f"parts list: {text!r} gives no drawing number"
        if re.fullmatch(r"\d+\.\d", material):
            yield f"material: {material} is a class of bolts"
        if re.match(r"(42CrMo4|41Cr4|34CrNiMo6|30NiCrMo16-6)(?! ?\+)", material):
            yield f"material: {material} has no condition"
        if re.search(r"\+QT|case-hardened", material) and not re.search("(?i)temper|harden|carburi", notes):
            yield f"heat treatment: none is given for {material}"
        if re.match("EN-GJ|GE[23]", material) and not re.search("ISO 8062|from bar", notes):
            yield f"casting: no tolerance grade is given for {material}"
        if self.mm == 25.4:
            if any("ISO 2768" in text for text in tables) or "Tolerance unless stated" not in tables:
                yield "inch sheet: it needs its own block of tolerances"
            for text, *_ in self.texts:
                if re.search(r"\.\d{4,} × 45°", text) or re.search(r"[1-9]\d*\.\d{6}", text):
                    yield f"inch sheet: {text!r} is a raw conversion"

    def limits(self, text):
        """The least and greatest size in mm that a dimension's text allows, and whether by the general tolerance."""
        size = float(re.search(NUMBER, re.sub(r"^\d+ ?× ", "", text))[0])
        if both := re.search(rf"±({NUMBER})", text):
            upper, lower = float(both[1]), -float(both[1])
        elif pair := re.search(rf" ([+-]{NUMBER}|0)/([+-]{NUMBER}|0)", text):
            upper, lower = float(pair[1]), float(pair[2])
        else:
            tables = self.words("TABLES")
            tops = [float(word[3:]) for word in tables if re.fullmatch(f"to {NUMBER}", word)] + [math.inf]
            inch = zip(tops, (float(word[1:]) for word in tables if re.fullmatch(f"±{NUMBER}", word)), strict=False)
            upper = next(band for top, band in (ISO_2768_M if self.mm == 1 else inch) if size <= top)
            return (size - upper) * self.mm, (size + upper) * self.mm, True
        return (size + lower) * self.mm, (size + upper) * self.mm, False

    def missing(self, sizes):
        said = " ".join(text for text, _, box, limit in self.texts if not limit and not within(box, self.title))
        found = re.findall(rf"({NUMBER})( × 45°)?", said)
        shown = [(float(number) * self.mm, self._rounding(number, bool(chamfer))) for number, chamfer in found]
        shown += [(float(size), 1e-6) for size in re.findall(rf"\bM({NUMBER})", said)]  # metric on any sheet
        lines = "\n".join(text for text, *_ in self.texts)
        for whole, above, below in re.findall(r"(?:\b(\d)[ -])?\b(\d+)/(\d+)-\d+ UN", lines):
            shown.append((25.4 * (int(whole or 0) + int(above) / int(below)), 1e-6))
        for name, size in sizes.items():
            choices = [abs(value) for value in (size if isinstance(size, tuple) else (size,))]
            if choices[0] and all(abs(number - value) > slack for number, slack in shown for value in choices):
                yield f"missing size: {name} = {choices[0]:g}"

    def _rounding(self, number, chamfer=False):
        """How far in mm a printed number may be from its size. Inch limits go inwards by up to a unit."""
        if self.mm == 1:
            return 0.00051
        return 25.4 * (0.00501 if chamfer else 10.0 ** -max(3, len(number.partition(".")[2])))

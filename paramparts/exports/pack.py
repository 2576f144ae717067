"""Every file of a model, made in memory, so that nothing is written until all of it exists."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from paramparts.drafting.engine.drawing import Drawing
from paramparts.drafting.engine.marks import Sheet
from paramparts.drafting.sheets import printed_sheets
from paramparts.exports import step
from paramparts.exports.cut import cutter_paths, outlines_svg
from paramparts.exports.dxf import cut_dxf, sheet_dxf
from paramparts.exports.folder import BOM_HEADER, RECORD
from paramparts.exports.formats import DEFAULT_FORMATS
from paramparts.exports.meshes import glb_bytes, stl_bytes
from paramparts.exports.record import ASSEMBLY_FILES, BOM, PACK_FILES, PART_FILES, design_json
from paramparts.exports.svg import Figure, sheet_figure
from paramparts.exports.tables import csv_bytes
from paramparts.modelling.aside import aside, shared_out
from paramparts.modelling.meshing import mesh_of
from paramparts.modelling.model import Model, Part
from paramparts.modelling.picture import model_png

Files = Iterator[tuple[str, bytes]]


class _Print(NamedTuple):
    """A sheet in the forms that were asked for."""

    sheet: Sheet
    dxf: bytes | None
    figure: Figure | None


def pack_files(
    model: Model,
    formats: Collection[str] = DEFAULT_FORMATS,
    progress: Callable[[str], object] | None = None,
    drawings: Sequence[Drawing] | None = None,
) -> dict[str, bytes]:
    """The files by name.

    `progress` is told of each file, and `drawings` are the model's if the caller has them already.
    """
    tell = progress or (lambda what: None)
    if {"dxf", "pdf", "report"} & set(formats):
        with aside(lambda: (dict(_solid_files(model, formats)), _picture(model, formats))) as made:
            prints = printed_sheets(model, partial(_print, formats), drawings)
            drawn = dict(_told(_sheet_files(model, formats, prints), tell))
            solids, picture = made()
        files = dict(_told(solids.items(), tell)) | drawn
        if picture:
            from paramparts.exports.report import report_html  # jinja2 is slow to import

            figures = [each.figure for each in prints if each.figure]
            files |= _told([(PACK_FILES["report"], report_html(model, figures, picture))], tell)
    else:
        files = dict(_told(_solid_files(model, formats), tell))
    parts = [_entry(part, formats) for part in model.listed]
    return files | {BOM: _bom(model), RECORD: design_json(model.design, parts).encode()}


def _told(files: Iterable[tuple[str, bytes]], tell: Callable[[str], object]) -> Files:
    for name, content in files:
        yield name, content
        tell(name)


def _picture(model: Model, formats: Collection[str]) -> bytes | None:
    return model_png(model) if "report" in formats else None


def _solid_files(model: Model, formats: Collection[str]) -> Files:
    made = [part for part in model.listed if part.made]
    if "step" in formats:
        bodies = {name: step.translate(part) for name, part in model.items.items()}
        for part in made:
            yield PART_FILES["step"].format(part.name), step.part_step(model, part, bodies[part.name])
        if model.is_assembly:
            yield ASSEMBLY_FILES["step"], step.assembly_step(model, bodies)
    meshed = list(model.items.values()) if "glb" in formats else made if "stl" in formats else []
    meshed = sorted(meshed, key=lambda part: -len(part.solid.Faces()))  # so that both cores end together
    meshes = dict(shared_out(lambda part: (part.name, mesh_of(part.solid)), meshed))
    if "stl" in formats:
        yield from ((PART_FILES["stl"].format(part.name), stl_bytes(meshes[part.name])) for part in made)
    if "glb" in formats:
        yield PACK_FILES["glb"], glb_bytes(model, meshes)
    writers = {name: write for name, write in (("cut", cut_dxf), ("svg", outlines_svg)) if name in formats}
    for part in (part for part in made if writers and part.cut is not None):
        paths = cutter_paths(part, model.design.spec.kerf)
        yield from ((PART_FILES[name].format(part.name), write(paths)) for name, write in writers.items())


def _print(formats: Collection[str], sheet: Sheet) -> _Print:
    dxf = sheet_dxf(sheet) if "dxf" in formats else None
    return _Print(sheet, dxf, sheet_figure(sheet) if "report" in formats else None)


def _sheet_files(model: Model, formats: Collection[str], prints: list[_Print]) -> Files:
    yield from ((PART_FILES["dxf"].format(each.sheet.name), each.dxf) for each in prints if each.dxf)
    if "pdf" in formats:  # matplotlib is slow to import, so it waits until it is needed
        from paramparts.exports.pdf import sheets_pdf

        yield PACK_FILES["pdf"], sheets_pdf([each.sheet for each in prints], model.design.spec.title)


def _entry(part: Part, formats: Collection[str]) -> dict[str, Any]:
    """A part as `design.json` lists it."""
    entry = {"name": part.name, "quantity": part.quantity, "material": part.material.name, "mass": _mass(part.mass)}
    if part.designation:
        entry["designation"] = part.designation
    for format, pattern in PART_FILES.items():
        if part.made and format in formats:
            entry[format] = None if format in ("cut", "svg") and part.cut is None else pattern.format(part.name)
    return entry


def _bom(model: Model) -> bytes:
    rows: list[Any] = [BOM_HEADER]
    for item, part in enumerate(model.listed, 1):
        masses = _mass(part.mass), _mass(part.mass * part.quantity)
        what = part.name, part.designation, part.material.name
        rows.append(
            (item, part.quantity, *what, *masses, "buy" if part.designation else "make", model.design.spec.title)
        )
    return csv_bytes(rows)


def _mass(kilograms: float) -> float:
    return float(f"{kilograms:.5g}")

"""The family at a glance: `summary.csv` and `index.html`. Members' records are read one at a time."""

import os
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import resources
from typing import Any
from urllib.parse import quote

import jinja2

from paramparts.core.text import show
from paramparts.exports.folder import EARLIER, SIGNATURE
from paramparts.exports.tables import csv_bytes
from paramparts.families.members import INDEX, SUMMARY, THUMBNAILS
from paramparts.families.results import FamilyResult, MemberResult
from paramparts.registry import KINDS
from paramparts.version import __version__

_FIXED = ("row", "name", "kind", "verdict", "message", "folder", "governing_check", "utilisation", "total_mass")
_VERDICT = ("method", "warnings", "not_checked")
_MOST_SHOWN = 6


def overview_files(title: str, result: FamilyResult) -> dict[str, bytes]:
    return {SUMMARY: csv_bytes(_summary_rows(result)), INDEX: _index(title, result)}


def _summary_rows(result: FamilyResult) -> Iterator[list[Any]]:
    remarks = list(dict.fromkeys(heading for member in result for heading in member.remarks))
    numbers = [
        name
        for name in dict.fromkeys(n for member in result for n in _numbers(member.record()))
        if name not in ("name", "method")
    ]
    used = {*_FIXED, *_VERDICT, *numbers}
    yield [*_FIXED, *_VERDICT, *(f"#{heading}" if heading in used else heading for heading in remarks), *numbers]
    for member in result:
        record = member.record()
        check, utilisation = _governing(record)
        own, mass = _numbers(record), _mass(record)
        yield [
            *(member.row, member.name, member.kind, member.verdict, member.message),
            *(member.folder.name if member.folder else "", check),
            *("" if value is None else round(value, 3) for value in (utilisation, mass)),
            record.get("method", ""),
            *(" | ".join(record.get(name, ())) for name in _VERDICT[1:]),
            *(member.remarks.get(heading, "") for heading in remarks),
            *(own.get(name, "") for name in numbers),
        ]


def _numbers(record: Mapping[str, Any]) -> dict[str, Any]:
    """The spec's fields, then the design's values down to those of its main components (`pinion.teeth`)."""
    cells: dict[str, Any] = {}
    for name, value in record.get("spec", {}).items():
        cells[name] = show(value) if isinstance(value, dict | list) else value
    for name, value in record.get("values", {}).items():
        inner = {f"{name}.{key}": item for key, item in value.items()} if isinstance(value, dict) else {name: value}
        cells |= {key: item for key, item in inner.items() if not isinstance(item, dict | list)}
    return {name: _cell(value) for name, value in cells.items()}


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(f"{value:.8g}")
    return show(value) if isinstance(value, bool) else value


def _governing(record: Mapping[str, Any]) -> tuple[str, float | None]:
    """The check that is nearest to its limit, or furthest past it."""
    checks = [
        (name, check["utilisation"]) for name, check in record.get("checks", {}).items() if check["ok"] is not None
    ]
    return max(checks, key=lambda check: check[1], default=("", None))


def _mass(record: Mapping[str, Any]) -> float | None:
    return sum(part["mass"] * part["quantity"] for part in record["parts"]) if record.get("parts") else None


@cache
def _template() -> jinja2.Template:
    source = resources.files("paramparts.families").joinpath("index.html.j2").read_text(encoding="utf-8")
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["link"] = quote
    return environment.from_string(source)


def _index(title: str, result: FamilyResult) -> bytes:
    pieces = _template().generate(
        title=title,
        result=result,
        cards=(_card(member) for member in result),
        summary=SUMMARY,
        signature=f"{SIGNATURE} {__version__}",
    )
    page = bytearray()
    for piece in pieces:
        page += piece.encode(errors="replace")
    return bytes(page)


def _card(member: MemberResult) -> dict[str, Any]:
    if member.folder is None:
        return {"member": member}
    record, fields = member.record(), KINDS[member.kind].spec_class.fields()
    given = [
        f"{name.replace('_', ' ')} {show(value)} {fields[name].unit}".rstrip()
        for name, value in record["spec"].items()
        if fields[name].role != "label" and not isinstance(value, dict | list)
    ]
    check, utilisation = _governing(record)
    files = [name for name in sorted(os.listdir(member.folder)) if not name.startswith(".") and name != EARLIER]
    return {
        "member": member,
        "picture": f"{THUMBNAILS}/{member.folder.name}.png" if "parts" in record else "",
        "given": given[:_MOST_SHOWN] + ["…"] * (len(given) > _MOST_SHOWN),
        "check": check,
        "utilisation": utilisation,
        **{name: record.get(name) for name in _VERDICT},
        "mass": _mass(record),
        "files": files,
    }

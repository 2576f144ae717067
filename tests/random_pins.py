"""Pins a sample's sizes at random, implausibly too, and lists what is wrong with the numbers of a design."""

import json
import math
import re
from collections.abc import Mapping
from contextlib import suppress

import paramparts as pp
from paramparts.core.design import value_rows
from paramparts.inputs.spec_files import merge_fields
from tests.samples import sample

SIZED_LISTS = "stages", "shafts"  # their entries exist whether or not they are given
# Places, forces and angles have a sense; so have shifts and the deviations of a tolerance.
SIGNED = re.compile(
    r"(^|[._])(x|y|z|start|end|at|along|across|hole|low|high|shoulder|position|centre|offset|side|way|holds|entry"
    r"|opens|horizontal|vertical|axial|thrust|torque|power|moment|angle|sense|slope|deflection|sliding|temperature"
    r"|shift|deviation|upper|lower)s?($|[._])"
)


def pinnable(table, values, path=""):
    """The dotted path and the value of each number in a design that a field of `table` can pin."""
    for name, doc in table.fields().items():
        value = values.get(name)
        if doc.role == "pin" and doc.quantity and isinstance(value, int | float) and value:
            yield path + name, value, doc.quantity
        elif doc.table and isinstance(value, Mapping):
            inner = pinnable(doc.table, value, f"{path}{name}.")
            yield from (size for size in inner if table.takes(size[0].removeprefix(path)))
        elif doc.table and name in SIZED_LISTS:
            for index, entry in enumerate(value or ()):
                yield from pinnable(doc.table, entry, f"{path}{name}.{index}.")


def pinned_sample(kind, rng, reach):
    """A kind's sample with one to three sizes pinned within a factor `reach` of what they were sized to."""
    fields = sample(kind, rng)
    design = pp.size(fields)
    sizes, pins = list(pinnable(type(design.spec), design.values)), {}
    for path, value, quantity in rng.sample(sizes, min(len(sizes), rng.randint(1, 3))):
        moved = value * reach ** rng.uniform(-1, 1)
        pins[path] = round(moved) if quantity.whole or (moved > 5 and rng.random() < 0.7) else round(moved, 2)
    for name in SIZED_LISTS:
        if any(path.startswith(f"{name}.") for path in pins) and name not in fields:
            fields[name] = [{} for _ in design.values[name]]
    return merge_fields(fields, pins)


def _unkept(design):
    """Pins, at any depth, that have another value in the design."""
    fields = design.spec.given()
    for path, value, _ in pinnable(type(design.spec), design.values):
        given = fields
        with suppress(LookupError):
            for step in path.split("."):
                given = given[int(step) if step.isdecimal() else step]
            if not math.isclose(given, value, rel_tol=1e-6, abs_tol=1e-6):
                yield f"{path} is given as {given:g}, and is {value:g}"


def number_faults(design):
    """Negative or endless numbers, pins that are not kept, and parts that are called OK below their rating."""
    yield from _unkept(design)
    try:
        json.dumps(design.to_dict(), allow_nan=False)
    except ValueError:
        yield "a number is not finite"
    for name, check in design.checks.items():
        if check.value < 0 or (check.limit or 0) < 0:
            yield f"check {name} is {check.value:g} against {check.limit}"
    least = {"fatigue_safety": 1.2, "yield_safety": 1.2, "pitting_safety": 1.0, "root_safety": 1.4}
    least = {name: design.spec.given().get(f"least_{name}", usual) for name, usual in least.items()}
    is_called_safe = design.ok and not (design.method == "textbook" and design.warnings)
    for path, value, _ in value_rows(design):
        if not isinstance(value, int | float):
            continue
        if value < 0 and not SIGNED.search(path):
            yield f"{path} is {value:g}"
        if is_called_safe and value < least.get(path.rpartition(".")[2], -float("inf")) - 1e-6:
            yield f"OK with {path} at {value:.3f}"

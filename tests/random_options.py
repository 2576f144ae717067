"""Adds to a kind's sample any of its other fields, found from the spec itself, so that none goes untried."""

import math
import random
import re
from contextlib import suppress
from functools import lru_cache

import paramparts as pp
from paramparts.cli.printing import nested_fields
from paramparts.core.groups import is_group
from paramparts.inputs.spec_files import make_spec, merge_fields
from paramparts.standards.bearings import listed_bearings
from tests.random_pins import SIZED_LISTS
from tests.samples import sample
from tests.samples.teeth import spread

_MOST_ADDED = 6
_NEAR = 1.4  # the factor within which a number strays from its usual value
_LENGTHS = 1, 200  # mm, where nothing says what is usual
_MATERIALS = ["C45", "42CrMo4", "16MnCr5", "EN-GJL-250", "EN-GJS-500-7", "GE240", {"base": "C45", "shear": 45}]
_VALUES = {
    "bolt_material": ["4.6", "8.8", "10.9"],
    "designation": ["6208", "6312"],
    "fit": ["h6", "k6", "n6", "f7"],
    "cross_pin_diameter": [2, 3, 4, 6],
    "key_number": ["404", "606", "808"],
    "motor": ["IEC", "IEC 132M", "NEMA 215T"],
    "name": ["drum"],
    "set_screw_size": ["M3", "M5", "M8", "1/4-20"],
    "thickness_series": ["e25", "f24", "c27"],
    "thread": [True],
    **dict.fromkeys(("input_coupling", "output_coupling"), ("flange", "muff", "oldham")),
}
_RANGES = {  # of the numbers that have no default, and that a design does not always report
    "addendum": (0.8, 1.1),
    "axial_load": (50, 5000),
    "bearing_life": (1000, 40_000),
    "bending_moment": (5, 5000),
    "bore_ratio": (0.2, 0.7),
    "contact_angle": (5, 40),
    "cutter_radius": (0.15, 0.38),
    "dedendum": (1.15, 1.4),
    "deflection_limit": (0.02, 1),
    "face_width_ratio": (6, 20),
    "force": (50, 50_000),
    "helix_angle": (5, 35),
    "life": (500, 50_000),
    "oil_viscosity": (32, 680),
    "overhung_load": (100, 10_000),
    "peak_factor": (1, 3),
    "power": (0.5, 50),
    "pressure_angle": (14.5, 25),
    "ratio": (2, 5),
    "reliability": (0.8, 0.999),
    "shaft_slope": (0.002, 0.05),
    "slope_limit": (0.02, 0.2),
    "speed": (30, 3000),
    "temperature": (20, 120),
    "torque": (5, 5000),
    "velocity": (0.05, 3),
    "weight": (10, 2000),
    **dict.fromkeys(("horizontal", "vertical"), (50, 5000)),
    **dict.fromkeys(("shift", "mate_shift", "pinion_shift", "gear_shift"), (0.05, 0.5)),
}


def _power_for_torque(given, values):
    speed = values.get("speed") or 300
    return {"power": given["torque"] * speed / 9549.3, "torque": None} | ({} if "x" in given else {"speed": speed})


def _tensions(given, values):
    slack = abs(given["torque"]) * 1000 / given["pulley_diameter"]
    return {"tight_tension": 3 * slack, "slack_tension": slack, "tension_ratio": None}


def _own_spline(given, values):
    minor = round(0.85 * given["diameter"], 1)
    return {"spline": True, "spline_count": 6, "spline_minor_diameter": minor, "spline_width": round(minor / 4, 1)}


_TOGETHER = {  # fields that stand in place of another, or that come in pairs
    "power": _power_for_torque,
    "torque": lambda given, _: {"torque": given["power"] * 9549.3 / given["speed"], "power": None},
    "gear_speed": lambda given, _: {"gear_speed": given["speed"] / given["ratio"], "ratio": None},
    "output_speed": lambda given, _: {"output_speed": given["speed"] / given["ratio"], "ratio": None},
    "circular_pitch": lambda _, values: {"circular_pitch": round(math.pi * values["module"], 1), "module": None},
    "bearing_bores": lambda _, values: {"bearing_bores": [each["seat_diameter"] + 5 for each in values["supports"]]},
    "bearings": lambda _, values: {"bearings": [_bearing(each["seat_diameter"]) for each in values["supports"]]},
    **dict.fromkeys(("spline_count", "spline_minor_diameter", "spline_width"), _own_spline),
    **dict.fromkeys(("tight_tension", "slack_tension"), _tensions),
    **dict.fromkeys(("radial_factor", "axial_factor"), lambda *_: {"radial_factor": 0.56, "axial_factor": 1.6}),
}


def every_field(table):
    """The dotted path of each field that bears on a design, with no numbers for the entries of lists."""
    for top in table.fields().values():
        for path, doc in nested_fields(top):
            if not is_group(doc) and doc.role != "label" and table.takes(path):
                yield path.replace(".0.", ".")


def given_fields(given, path=""):
    """The same of the fields that a spec was given."""
    for name, value in given.items():
        yield from [path + name] if value != [] else []
        for each in value if isinstance(value, list) else [value]:
            yield from given_fields(each, f"{path}{name}.") if isinstance(each, dict) else ()


def varied_sample(kind, seed, only=None):
    """The sample of a seed with a few more fields, or with `only` that one where it has a place.

    The spec takes them, but they may well be beyond sizing.
    """
    rng, (fields, design) = random.Random(f"{seed} {only}"), _sized_sample(kind, seed)
    values, wanted = design.values | dict(design.assumed), {only} if only else set(every_field(type(design.spec)))
    free = _free(type(design.spec), design.spec.given(), values)
    free = [each for each in free if re.sub(r"\.\d+", "", each[0] + each[1].name) in wanted]
    for path, doc, given, found in rng.sample(free, min(len(free), 1 if only else rng.randint(1, _MOST_ADDED))):
        listed, padded = path.partition(".")[0], dict(fields)
        if listed in SIZED_LISTS:
            padded[listed] = [*fields.get(listed, []), *({} for _ in values[listed])][: len(values[listed])]
        with suppress(pp.SpecError):
            changes = {path + name: value for name, value in _changes(rng, doc, given, found).items()}
            make_spec(trial := merge_fields(padded, changes))
            fields = trial
    return fields


def swept_sample(kind, seed):
    """What the sweep of packs builds: half as drawn, and half with more fields."""
    return varied_sample(kind, seed) if seed % 4 > 1 else sample(kind, random.Random(seed))


@lru_cache(maxsize=256)
def _sized_sample(kind, seed):
    fields = sample(kind, random.Random(seed))
    return fields, pp.size(fields)


def _free(table, given, values, path=""):
    """Each field that is not given: its table's path, itself, and what that table was given and was sized to."""
    for name, doc in table.fields().items():
        stated, found = given.get(name), values.get(name)
        if not is_group(doc):
            yield from [(path, doc, given, values)] if stated is None else []
        elif not doc.is_list:
            yield from _free(doc.table, stated or {}, found, f"{path}{name}.") if isinstance(found, dict) else ()
        else:
            stated, found = stated or [], found or []
            for index in range(len(found if name in SIZED_LISTS else stated)):
                entry, sized = (each[index] if index < len(each) else {} for each in (stated, found))
                yield from _free(doc.table, entry, {"speed": values.get("speed")} | sized, f"{path}{name}.{index}.")


def _changes(rng, doc, given, values):
    with suppress(KeyError):
        return _TOGETHER[doc.name](given, values)
    return {doc.name: _value(rng, doc, values.get(doc.name) or doc.default)}


def _value(rng, doc, usual):
    name, limits = doc.name.removeprefix("driven_"), doc.quantity
    if doc.choices:
        return rng.choice(doc.choices)
    if name in _VALUES or doc.table:
        return rng.choice(_VALUES.get(name, _MATERIALS))
    if not limits:
        return rng.random() < 0.5
    if name in _RANGES:
        low, high = _RANGES[name]
    elif usual and isinstance(usual, int | float):
        if rng.random() < 0.2:  # some sizes may only be confirmed
            return usual
        low, high = abs(usual) / _NEAR, abs(usual) * _NEAR
    else:
        low, high = _LENGTHS if limits.unit == "mm" else (max(limits.least, 0.1), limits.most)
    value = min(max(spread(rng, low, high), limits.least), limits.most)
    return round(value) if limits.whole or (limits.unit == "mm" and value > 5) else value


def _bearing(bore):
    return next((each.designation for each in listed_bearings("deep-groove", "modern") if each.bore >= bore), "6340")

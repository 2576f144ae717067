"""Sizes seeded random specs of every kind: as drawn, with further options, pinned near their sizes, and pinned wildly.

A fault is a traceback, a message of more than one line, a negative or endless number, a pin that is not kept, or an
"OK" below a rating. Each field that is in none of the designs is then tried alone until it gives one.
Last, 200 loaded shafts are rated by the DIN 743 that the tests have written apart.
"""

import argparse
import os
import random
import sys
import traceback
from collections import Counter
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from statistics import median
from typing import NamedTuple

import paramparts as pp
from paramparts.registry import KINDS
from tests.random_options import every_field, given_fields, varied_sample
from tests.random_pins import number_faults, pinned_sample
from tests.samples import sample
from tests.shafts.rating import loaded, safety_of

_SIZINGS, _FEWER = 1625, {"reducer": 90, "gear-pair": 410}
_TRIES_OF_A_FIELD = 200
_ALWAYS_REFUSED = {"rack": {"hand", "helix_angle"}}  # it has them only to say that its teeth are straight
_COLUMNS = "Sizings", "OK", "Fail", "Refused", "With a fault", "Fields", "In no design"


class Sizing(NamedTuple):
    outcome: str
    faults: list[str]
    fields: set[str]  # those that were given, if there is a design


def try_sizing(draw: Callable[[], dict]) -> Sizing:
    fields, given = {}, set()
    try:
        design = pp.size(fields := draw())
        outcome, faults = "OK" if design.ok else "Fail", list(number_faults(design))
        given = set(given_fields(design.spec.given()))
    except pp.SpecError as error:
        outcome, faults = "Refused", [repr(str(error))] if "\n" in str(error) else []
    except Exception:
        outcome, faults = "Refused", traceback.format_exc(limit=-2).splitlines()[1:]
    return Sizing(outcome, [*faults[:6], str(fields)] if faults else [], given)


def try_seed(kind: str, seed: int) -> Sizing:
    rng = random.Random(seed)
    pinned = (partial(pinned_sample, kind, rng, reach) for reach in (1.4, 20))
    return try_sizing((partial(sample, kind, rng), partial(varied_sample, kind, seed), *pinned)[seed % 4])


def try_field(kind: str, field: str) -> Sizing:
    """The first sizing with this field that gives a design or a fault."""
    for seed in range(_TRIES_OF_A_FIELD):
        sizing = try_sizing(partial(varied_sample, kind, seed, field))
        if sizing.faults or field in sizing.fields:
            break
    return sizing


def try_kind(pool: Executor, kind: str, seeds: range) -> Counter[str]:
    sizings = list(pool.map(partial(try_seed, kind), seeds, chunksize=10))
    counts = Counter(sizing.outcome for sizing in sizings) + Counter(Sizings=len(sizings))
    fields = set(every_field(KINDS[kind].spec_class)) - _ALWAYS_REFUSED.get(kind, set())
    missed = sorted(fields.difference(*(sizing.fields for sizing in sizings)))
    sizings += pool.map(partial(try_field, kind), missed)
    missed = sorted(fields.difference(*(sizing.fields for sizing in sizings)))
    faulty = [sizing.faults for sizing in sizings if sizing.faults]
    for faults in faulty + [[f"in no design: {', '.join(missed)}"]] * bool(missed):
        print(f"{kind}:", *faults, sep="\n    ", file=sys.stderr, flush=True)
    return counts + Counter({"With a fault": len(faulty), "Fields": len(fields), "In no design": len(missed)})


def rated_apart(seed: int) -> float:
    return safety_of(pp.size(pp.Shaft(**loaded(random.Random(seed)))))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=list(KINDS))
    parser.add_argument("--sizings", type=int, help="of each kind")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    total = Counter[str]()
    print("| Kind | " + " | ".join(_COLUMNS) + " |", "| --- " * (1 + len(_COLUMNS)) + "|", sep="\n")
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for kind in arguments.kinds:
            seeds = range(arguments.first, arguments.first + (arguments.sizings or _FEWER.get(kind, _SIZINGS)))
            total += (counts := try_kind(pool, kind, seeds))
            print(f"| {kind} | " + " | ".join(str(counts[name]) for name in _COLUMNS) + " |", flush=True)
        safeties = list(pool.map(rated_apart, range(200), chunksize=10))
    print("| All | " + " | ".join(str(total[name]) for name in _COLUMNS) + " |")
    print(f"\nShafts rated apart: least fatigue safety {min(safeties):.3f}, median {median(safeties):.2f}")
    return 1 if total["With a fault"] or total["In no design"] or min(safeties) < 1.2 else 0


if __name__ == "__main__":
    sys.exit(main())

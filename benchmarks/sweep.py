"""Seeded random specs of every kind through the whole pipeline: validity, STEP read back, overlap, drawing checker.

`make sweep` runs 1,000 packs. To look at one: `python -m tests.look KIND --seed N -o FOLDER`.
"""

import argparse
import logging
import os
import sys
import tempfile
import time
import traceback
from concurrent.futures import ProcessPoolExecutor
from itertools import count, islice

import paramparts as pp
from paramparts.exports.formats import DEFAULT_FORMATS, FORMATS
from paramparts.registry import KINDS
from tests.packs import pack_faults
from tests.random_options import swept_sample

_ALL_FORMATS_EVERY = 6
# Of each kind. Shafts and gears have the most options; toothed assemblies are slow to read back.
_PACKS, _OTHERS = (
    50,
    {"shaft": 200, "spur-gear": 170, "key": 100, "flange-coupling": 80, "gear-pair": 35, "reducer": 15},
)


def sizable(kind: str, seed: int) -> bool:
    try:
        design = pp.size(swept_sample(kind, seed))
        return kind != "bearing" or bool(design.seat)  # one that is known only by its ratings has no solid
    except pp.SpecError:
        return False


def try_pack(job: tuple[str, int]) -> tuple[list[str], float]:
    """The faults of one pack, and the seconds that it took."""
    (kind, seed), start = job, time.perf_counter()
    logging.disable()  # such as the warning on a blank's cut file
    formats = DEFAULT_FORMATS if seed % _ALL_FORMATS_EVERY else tuple(FORMATS)
    try:
        with tempfile.TemporaryDirectory() as folder:
            faults = pack_faults(pp.build(swept_sample(kind, seed)), folder, formats)
    except Exception:
        faults = traceback.format_exc(limit=-2).splitlines()[1:]
    return faults, time.perf_counter() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=list(KINDS))
    parser.add_argument("--packs", type=int, help="of each kind")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    rows, faulty = [], 0
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for kind in arguments.kinds:
            packs = arguments.packs or _OTHERS.get(kind, _PACKS)
            seeds = list(islice((seed for seed in count(arguments.first) if sizable(kind, seed)), packs))
            times, before = [], faulty
            for seed, (faults, taken) in zip(seeds, pool.map(try_pack, [(kind, s) for s in seeds]), strict=True):
                times.append(taken)
                if faults:
                    faulty += 1
                    print(f"{kind} --seed {seed}:", *faults[:6], sep="\n    ", flush=True)
            refused = seeds[-1] + 1 - arguments.first - len(seeds)
            timing = f"{sum(times) / len(times):.1f} | {max(times):.1f}"
            rows.append(f"| {kind} | {len(seeds)} | {refused} | {faulty - before} | {timing} |")
            print(rows[-1], file=sys.stderr, flush=True)
    print(
        "\n| Kind | Packs | Specs refused | Packs with a fault | Mean s | Longest s |",
        "| --- " * 6 + "|",
        *rows,
        sep="\n",
    )
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())

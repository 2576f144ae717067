"""Builds seeded housed reducers of 1 to 250 kW and one to three stages, and lists the faults of their housings.

python -m benchmarks.housing [--duties 30] [--first 0] [--quick] [--sizes] [--pinned]
"""

import argparse
import random
import sys
import tempfile
from contextlib import suppress

import paramparts as pp
from paramparts.reducers.housing.spec import SCREWS, Housing
from paramparts.standards.housing import SPANNER_ROOM
from tests.reducers.housing_audit import (
    casting_faults,
    housing_overlaps,
    housing_sheet_faults,
    lifting_faults,
    oil_space,
    spanner_faults,
)
from tests.samples.reducer import housed_duty


def with_pins(spec: dict, rng: random.Random) -> dict:
    """With five of the housing's sizes pinned within a factor of 1.7, less those that are refused."""
    sized, pins = pp.size(spec).values["housing"], {"kind": "cast"}
    for name in rng.sample([name for name, doc in Housing.fields().items() if doc.role == "pin" and doc.quantity], 5):
        near = sized[name] * 1.7 ** rng.uniform(-1, 1)
        size = min((abs(size - near), size) for size in SPANNER_ROOM)[1] if name in SCREWS else float(f"{near:.2g}")
        with suppress(pp.SpecError):
            pp.size(spec | {"housing": pins | {name: size}})
            pins[name] = size
    return spec | {"housing": pins}


def model_faults(model: pp.Model, quick: bool) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        faults = housing_overlaps(model) + housing_sheet_faults(model, folder) + spanner_faults(model)
    if not quick:
        faults += lifting_faults(model) + casting_faults(model) + ["the cavity is open"] * (oil_space(model) is None)
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--duties", type=int, default=30)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--quick", action="store_true", help="leave out lifting, moulding and leaks")
    parser.add_argument("--sizes", action="store_true", help="only size them")
    parser.add_argument("--pinned", action="store_true", help="pin sizes of the housing, which may then fail checks")
    arguments, count = parser.parse_args(), 0
    for seed in range(arguments.first, arguments.first + arguments.duties):
        spec = housed_duty(rng := random.Random(seed)) | {"toothed": False}
        line = f"{seed:3}: {spec['power']:g} kW, {spec['speed']} rpm, ratio {spec['ratio']:g}"
        try:
            design = pp.size(with_pins(spec, rng) if arguments.pinned else spec)
            housing = design.housing
            line += f"; {design.stage_count} stages, {housing.length:g} long, {housing.sump_temperature:.0f} °C"
            line += f" ({housing.cooling}), {len(design.warnings)} warnings"
            faults = [] if arguments.pinned else design.failed
            faults += [] if arguments.sizes else model_faults(pp.build(design), arguments.quick)
        except (pp.SpecError, pp.BuildError) as error:
            faults = [str(error)]
        print(line, *faults, sep="\n     FAULT ", flush=True)
        count += bool(faults)
    print(f"{count} of {arguments.duties} have faults")
    return bool(count)


if __name__ == "__main__":
    sys.exit(main())

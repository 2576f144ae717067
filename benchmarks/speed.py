"""Speed, as ratios measured side by side in one run: `make bench`, or `python -m benchmarks.speed [PART ...]`."""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import paramparts as pp
from benchmarks.page import edit_seconds
from benchmarks.peers import gearworks, peer
from paramparts.couplings.flange import solids as flange_coupling
from paramparts.couplings.flange.sheets import half_drawing
from paramparts.drafting.engine.layout import lay_out
from paramparts.exports.dxf import sheet_dxf

COMMAND = (sys.executable, "-m", "paramparts")
IMPORT = (sys.executable, "-c", "import cadquery")
DUTY = ("flange-coupling", "--power", "15", "--speed", "900")
POWERS = (5.5, 7.5, 11, 15, 22, 30, 45, 75)  # kW; each gives another design, and the first only warms up


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def warm(works: Iterable[Callable[[], object]]) -> float:
    """The median time of all but the first."""
    return median(list(map(seconds, works))[1:])


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def import_seconds() -> float:
    return seconds(partial(run, *IMPORT))


def medians(rounds: Iterable[Iterable[float]]) -> list[float]:
    """The median of each column, without the first round. Things are timed in turn, as a machine's speed drifts."""
    return list(map(median, zip(*list(rounds)[1:], strict=True)))


def report(work: str, measured: str, target: str, met: bool) -> None:
    print(f"| {work} | {measured} | {target} | {'met' if met else 'MISSED'} |", flush=True)


def against_import(work: str, taken: float, most: float, unit: float) -> None:
    measured = f"{taken / unit:.2f}× `import cadquery` ({taken:.2f} s, {unit:.2f} s)"
    report(work, measured, f"at most {most}×", taken <= most * unit)


def cold(folder: Path) -> None:
    """Whole commands in turn, nine times over, after one round that fills the disk cache."""
    build = (*COMMAND, "build", *DUTY, "--formats", "step,dxf", "-o", folder / "cold")
    commands = IMPORT, (*COMMAND, "size", *DUTY), build
    unit, sized, built = medians([seconds(partial(run, *command)) for command in commands] for _ in range(10))
    against_import("`paramparts size`, cold", sized, 0.3, unit)
    against_import("Flange coupling, STEP and DXF, cold", built, 1.4, unit)


def _packs(work: str, specs: Iterable[pp.Spec], folder: Path, most: float) -> None:
    """From each spec to its files on the disk, in a new folder."""
    exports = (partial(pp.export, spec, folder / str(index)) for index, spec in enumerate(specs))
    taken, unit = medians((seconds(export), import_seconds()) for export in exports)
    against_import(f"{work}, default formats, warm", taken, most, unit)


def flange(folder: Path) -> None:
    _packs("Flange coupling", (pp.FlangeCoupling(power=power, speed=900) for power in POWERS), folder, 0.25)


def reducer(folder: Path) -> None:
    _packs("Two-stage reducer", (pp.Reducer(power=power, speed=1440, ratio=11) for power in POWERS[:6]), folder, 1.5)


def housed(folder: Path) -> None:
    specs = (pp.Reducer(power=power, speed=960, ratio=12.5, housing="cast") for power in POWERS[:6])
    _packs("Two-stage reducer with its housing", specs, folder, 5)


def page(folder: Path) -> None:
    numbers, model, unit = medians((*edit, import_seconds()) for edit in edit_seconds(POWERS))
    against_import("In the browser, from an edit to new numbers", numbers, 0.1, unit)
    against_import("In the browser, from an edit to the new model", model, 0.4, unit)


def gears(folder: Path) -> None:
    """Ours is sized and checked, with a bore, a keyway and its usual body; the peer's is a plain toothed disc."""

    def own(teeth: int, helix: float, width: float) -> float:
        gear = pp.SpurGear(module=4, teeth=teeth, helix_angle=helix, face_width=width, bore=30, toothed=True)
        return seconds(partial(pp.export, gear, folder / f"{teeth}-{helix}-{width}", "step"))

    with gearworks(folder / "peer.step") as other:
        for (name, helix), teeth in product((("Spur", 0), ("Helical", 20)), (20, 80, 200)):
            ours, theirs = medians([make(teeth, helix, width) for make in (own, other)] for width in range(25, 41))
            size = next((folder / f"{teeth}-{helix}-40").glob("*.step")).stat().st_size
            measured = f"{ours / theirs:.2f}× py-gearworks ({ours:.2f} s, {theirs:.2f} s); "
            measured += f"file {size / (folder / 'peer.step').stat().st_size:.2f}× ({size / 1e6:.2f} MB)"
            work = f"{name} gear z {teeth}: built, checked and written, warm"
            report(work, measured, "at most 0.7×", ours <= 0.7 * theirs)


def sheet(folder: Path) -> None:
    def solid_and_sheet(power: float) -> None:
        design = pp.size(pp.FlangeCoupling(power=power, speed=900))
        half = flange_coupling.halves(design)[0]
        drawing = half_drawing(design, flange_coupling.half_part(design, half), half)
        (folder / "half.dxf").write_bytes(sheet_dxf(lay_out(drawing)))

    step = pp.export(pp.FlangeCoupling(power=15, speed=900), folder / "sheet", "step")[0]
    ours = warm(partial(solid_and_sheet, power) for power in POWERS)
    drafter = peer("draftwright", "draftwright"), step, "--out-dir", folder, "--format", "dxf"
    theirs = median(seconds(lambda: run(*drafter)) for _ in range(3))
    measured = f"{theirs / ours:.0f}× as fast as draftwright ({ours:.2f} s, {theirs:.1f} s)"
    report("One flange half, solid and sheet, warm", measured, "at least 30×", theirs >= 30 * ours)


def sizing(folder: Path) -> None:
    powers = [0.5 * 1000 ** (index / 2000) for index in range(2000)]
    taken = median(
        seconds(lambda: all(pp.size(pp.FlangeCoupling(power=power, speed=900)).ok for power in powers))
        for _ in range(5)
    )
    rate = len(powers) / taken
    report("Sizing flange couplings of 0.5 to 500 kW, warm", f"{rate:,.0f} a second", "2,000", rate >= 2000)


def main() -> None:
    parts = {part.__name__: part for part in (sizing, cold, flange, reducer, housed, page, gears, sheet)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)} (default: all)")
    names = parser.parse_args().parts or list(parts)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}; medians\n")
    print("| Work | Measured | Target | |\n| --- | --- | --- | --- |", flush=True)
    for name in names:  # each in a new process, as the peers are, so that no row depends on those before it
        with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1, get_context("spawn")) as process:
            process.submit(parts[name], Path(folder)).result()


if __name__ == "__main__":
    main()

"""Reads the STEP files of every template and a few more designs with arris, which shares no code with OpenCascade."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import cadquery as cq

import paramparts as pp
from benchmarks.peers import peer
from paramparts.inputs.bundled import templates
from paramparts.registry import KINDS

_PATIENCE = 600  # seconds for one file
_FREE_FORM = "BSPLINE", "EXTRUSION"  # arris takes too long to integrate over these faces, so their solids are meshed
_CHORD = 0.002  # mm
_MORE = {
    "helical": pp.SpurGear(module=3, teeth=19, helix_angle=20, face_width=25, bore=20, toothed=True),
    "herringbone": pp.SpurGear(module=3, teeth=19, herringbone=True, face_width=50, bore=20, toothed=True),
    "armed": pp.SpurGear(module=8, teeth=90, bore=60, material="EN-GJL-250", construction="arms", detailed=True),
    "housing": pp.Reducer(power=7.5, speed=1440, ratio=11, housing="cast", toothed=False, detailed=True),
}
_READER = """
import json, sys, arris
model = arris.Model()
solids = model.read_step(open(sys.argv[1]).read()).solids
chord = float(sys.argv[2])
def volume(body):
    return model.tessellate(body, chord).signed_volume() or "open" if chord else model.mass_properties(body).volume
print(json.dumps([volume(s.body) if s.ok else str(s.refusal) for s in solids]))
"""


def difference(path: Path, solids: list[cq.Solid]) -> float | str:
    """The greatest relative difference in volume of a file's solids, or why there is none."""
    volumes = [solid.Volume() for solid in solids]
    chord = _CHORD * any(face.geomType() in _FREE_FORM for solid in solids for face in solid.Faces())
    try:
        words = [peer("arris"), "-c", _READER, str(path), str(chord)]
        done = subprocess.run(words, capture_output=True, text=True, timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        return "not read in time"
    found = json.loads(done.stdout) if done.returncode == 0 else done.stderr.splitlines()[-1:]
    if refusals := [volume for volume in found if isinstance(volume, str)]:
        return refusals[0][:160]
    if len(found) != len(volumes):
        return f"{len(found)} solids for {len(volumes)}"
    return max(abs(read / built - 1) for read, built in zip(sorted(found), sorted(volumes), strict=True))


def main() -> None:
    print("| Kind | Files measured | Greatest difference in volume | Not measured |\n| --- | --- | --- | --- |")
    for kind in sys.argv[1:] or (*KINDS, *_MORE):
        model = pp.build(_MORE.get(kind) or templates()[kind])
        solids = {name: [solid] for name, solid in model.parts.items()} | {"assembly": list(model.placed().values())}
        with tempfile.TemporaryDirectory() as folder:
            paths = [path for path in pp.export(model, folder, "step") if path.suffix == ".step"]
            results = {path.stem: difference(path, solids[path.stem]) for path in paths}
        read = [result for result in results.values() if isinstance(result, float)]
        unread = "; ".join(f"{name}: {result}" for name, result in results.items() if isinstance(result, str))
        print(
            f"| {kind} | {len(read)} of {len(results)} | {f'{max(read):.0e}' if read else ''} | {unread} |", flush=True
        )


if __name__ == "__main__":
    main()

"""What an editor sees: mypy and pyright accept the good lines of a user's program, and flag just the bad ones."""

import json
import random
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

import paramparts as pp
from paramparts.inputs.bundled import templates
from paramparts.registry import KINDS
from tests.samples import sample

ROOT = Path(__file__).parents[1]
# The libraries that take longest to read have no part in these types.
MYPY_SETTINGS = """[mypy]
follow_imports = silent
cache_dir = .mypy_cache/program
[mypy-cadquery.*,OCP.*,ezdxf.*,numpy.*,matplotlib.*,PIL.*,distributed.*,openpyxl.*,rich.*]
follow_imports = skip
follow_imports_for_stubs = true
"""
PROGRAM = """from typing import assert_type
import paramparts as pp
spec = pp.FlangeCoupling(power="15 kW", speed=900)
design = pp.size(spec)
assert_type(design.hub_diameter, float)
assert_type(design.key_width, float)
assert_type(spec.power, float | None)
assert_type(pp.size(spec.replace(speed=750)).hub_length, float)
pp.FlangeCoupling(power=15, speed=900, shaft_material="C45", bolt_material=pp.Material(base="8.8", shear=60))
pp.FlangeCoupling(torque=200, material={"shear": "8 MPa"}, bolt_diameter="M12", style="marine")
pp.Shaft(speed=300, supports=[0, 200], loads=[{"x": 70, "vertical": 100}, pp.ShaftLoad(x="3 in", weight=40)])
pp.export(pp.build(pp.size("pump.toml")))
pp.size({"kind": "rack", "module": 2}).length
design.hub_diamter  # bad
pp.size(pp.GearPair(power=4, speed=1440, ratio=3)).gear.face_widht  # bad
pp.FlangeCoupling(powr=15, speed=900)  # bad
pp.FlangeCoupling(power=[15], speed=900)  # bad
pp.FlangeCoupling(power=15, speed=900, style="protectd")  # bad
pp.ShaftLoad(x=70, vertcal=100)  # bad
pp.NoSuchThing  # bad
"""


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    """That program, with every public name, and with every field and value of every kind."""
    lines = PROGRAM.splitlines() + [f"pp.{name}" for name in pp.__all__]
    for kind in KINDS.values():
        values = set(pp.size(templates()[kind.name]).values)
        for seed in range(0 if kind.name == "reducer" else 8):
            with suppress(pp.SpecError):
                values |= set(pp.size(sample(kind.name, random.Random(seed))).values)
        lines.append(f"def use_{kind.class_name}(spec: pp.{kind.class_name}) -> None:")
        lines += [f"    pp.{kind.class_name}({name}=spec.{name})" for name in kind.spec_class.fields()]
        lines += [f"    pp.size(spec).{name}" for name in sorted(values)]
    path = tmp_path_factory.mktemp("typed") / "program.py"
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def mypy_errors(path):
    (path.parent / "mypy.ini").write_text(MYPY_SETTINGS)
    words = [sys.executable, "-m", "mypy", "--config-file", path.parent / "mypy.ini", path]
    out = subprocess.run(words, cwd=ROOT, capture_output=True, text=True).stdout
    return {int(line): text for line, text in re.findall(r"program\.py:(\d+): error: (.*)", out)}


def pyright_errors(path):
    (path.parent / "pyrightconfig.json").write_text(json.dumps({"extraPaths": [str(ROOT)]}))
    words = [sys.executable, "-m", "pyright", "--outputjson", "--pythonpath", sys.executable, path]
    out = subprocess.run(words, cwd=path.parent, capture_output=True, text=True).stdout
    errors = (one for one in json.loads(out)["generalDiagnostics"] if one["severity"] == "error")
    return {one["range"]["start"]["line"] + 1: one["message"] for one in errors}


@pytest.mark.parametrize("errors", [mypy_errors, pyright_errors])
@pytest.mark.one_in(2)
def test_just_the_bad_lines_are_flagged(program, errors):
    found, lines = errors(program), program.read_text(encoding="utf-8").splitlines()
    bad = {number for number, line in enumerate(lines, 1) if line.endswith("# bad")}
    assert {lines[number - 1]: text for number, text in found.items() if number not in bad} == {}
    assert set(found) == bad

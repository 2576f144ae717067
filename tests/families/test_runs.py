"""Families from end to end: what is written, what is written again, and what a crash, a hang or a kill costs."""

import csv
import json
import os
import random
import re
import runpy
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from urllib.parse import unquote

import ezdxf
import psutil
import pytest

import paramparts as pp
from paramparts.cli.main import main
from paramparts.families import store, workers
from paramparts.families.members import read_members
from paramparts.inputs.spec_files import make_spec
from paramparts.registry import KINDS

ROOT = Path(__file__).parents[2]
posix_only = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
TABLE = """name,kind,power,speed,shaft_diameter,# use
good,flange-coupling,15,900,,=pump <b>
weak,flange-coupling,15,900,20,
bad,flange-coupling,lots,900,,
huge,flange-coupling,90000,1,,
ü #2,flange-coupling,30,900,,
"""


def couplings(count):
    return [{"kind": "flange-coupling", "name": f"c{n}", "torque": 100 + n} for n in range(count)]


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def summary(folder):
    with open(folder / "summary.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def redone(result):
    return [member.name for member in result if not member.reused]


def own_workers(parent=None):
    found = []
    for child in (parent or psutil.Process()).children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            found += [child] * ("serve()" in " ".join(child.cmdline()))
    return found


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


@pytest.fixture
def table(tmp_path):
    (tmp_path / "range.csv").write_text(TABLE, encoding="utf-8")
    return tmp_path / "range.csv"


def test_a_built_family_and_its_second_run(table, tmp_path, without_workers):
    out, rows = tmp_path / "out", TABLE.replace("flange", "muff")
    table.write_text(rows, encoding="utf-8")
    result = pp.family(table, out, "step", jobs=1)
    assert [member.verdict for member in result] == ["ok", "fails", "error", "error", "ok"]
    assert (out / "good" / "assembly.step").is_file() and not (out / "good" / "assembly.dxf").exists()
    assert not own_workers()
    without_workers()

    page = (out / "index.html").read_text(encoding="utf-8")
    links = [unquote(link) for link in re.findall(r'(?:href|src)="([^"]*)"', page)]
    assert all((out / link).is_file() for link in links) and "thumbnails/ü #2.png" in links
    assert "<b>" not in page and "Not for manufacture" in page

    sheet = ezdxf.readfile(out / "tabulated-muff-coupling.dxf")
    texts = {entity.plain_text() for layout in sheet.layouts for entity in layout.query("TEXT MTEXT")}
    assert {"good", "weak", "ü #2", "FAIL - DO NOT MAKE", "NTS"} <= texts
    assert f"{result.members[0].record()['values']['sleeve_diameter']:g}" in texts

    before, stamps = contents(out), {path: path.stat().st_mtime_ns for path in out.rglob("*.*") if path.is_file()}
    for options in ({"formats": "step"}, {"size_only": True}):  # sizing alone does not throw built files away
        assert redone(pp.family(table, out, **options)) == ["bad", "huge"]
        assert {path: path.stat().st_mtime_ns for path in stamps} == stamps

    (out / "good" / "assembly.step").unlink()
    (out / "weak" / "sleeve.step").write_bytes(before["weak/sleeve.step"][:5000])
    (out / "tabulated-muff-coupling.dxf").unlink()
    assert redone(pp.family(table, out, "step", jobs=1)) == ["good", "weak", "bad", "huge"]
    assert contents(out) == before | {"weak/earlier/1/sleeve.step": before["weak/sleeve.step"][:5000]}

    assert redone(pp.family(table, out, "stl", jobs=1)) == ["good", "weak", "bad", "huge", "ü #2"]
    assert set(before) < set(contents(out)) and (out / "good" / "sleeve.stl").is_file()
    assert redone(pp.family(table, out, "step,stl", jobs=1)) == ["bad", "huge"]

    table.write_text(rows.replace("30,900", "31,900"), encoding="utf-8")
    assert not pp.family(table, out, size_only=True).sheets
    assert not list(out.glob("tabulated-*")) and sorted(os.listdir(out / "ü #2")) == ["design.json", "earlier"]
    assert (out / "ü #2/earlier/1/assembly.step").read_bytes() == before["ü #2/assembly.step"]


def test_a_lost_cut_file_is_made_again_and_a_part_without_one_is_not(tmp_path, without_workers):
    without_workers()
    members = [
        {"kind": "rack", "name": "rack", "module": 2, "teeth": 5},
        {"kind": "shaft", "name": "pin", "torque": 50},
    ]
    pp.family(members, tmp_path, "cut", jobs=1)
    (path,) = tmp_path.rglob("*-cut.dxf")
    assert len(ezdxf.readfile(path).modelspace()) > 0
    path.unlink()
    assert redone(pp.family(members, tmp_path, "cut", jobs=1)) == ["rack"] and path.is_file()


def test_the_command_reports_each_row_and_sizes_without_the_kernel(table, tmp_path):
    for module in ("cadquery", "OCP", "ezdxf"):
        (tmp_path / f"{module}.py").write_text("raise ImportError('no kernel here')")
    command = [sys.executable, "-m", "paramparts", "family", "range.csv", "--size-only", "--set", "company=Acme"]
    environment = os.environ | {"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}"}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    out = tmp_path / "output" / "range"
    assert done.returncode == 2 and "5 members: 3 sized, 0 up to date, 2 not made; 1 failing a check." in done.stdout
    assert sorted(re.findall(r"range.csv: row (\d)", done.stderr)) == ["3", "4", "5"]
    assert os.listdir(out / "good") == ["design.json"] and not (out / "bad").exists()
    alone = pp.size(pp.FlangeCoupling(name="good", power=15, speed=900, company="Acme"))
    assert json.loads((out / "good" / "design.json").read_bytes())["values"] == alone.values
    good, weak, bad, *_ = summary(out)
    assert (good["row"], good["use"], float(good["hub_diameter"])) == ("2", "'=pump <b>", alone.hub_diameter)
    assert weak["verdict"] == "fails" and float(weak["utilisation"]) > 1 and "lots" in bad["message"]


@pytest.mark.parametrize(("rows", "status"), [(2, 0), (3, 1)])
def test_exit_status(table, tmp_path, rows, status, without_workers):
    without_workers()
    table.write_text("\n".join(TABLE.splitlines()[:rows]), encoding="utf-8")
    assert main(["family", str(table), "-o", str(tmp_path / "out"), "--size-only"]) == status


def test_only_what_changed_is_done_again(tmp_path, monkeypatch, without_workers):
    without_workers()
    specs = couplings(4)
    pp.family(specs, tmp_path, size_only=True, jobs=1)
    specs[0]["torque"] = "0.1 kN m"  # the same duty in other words
    specs[1]["torque"] = 500
    (tmp_path / "c2" / "design.json").unlink()
    assert redone(pp.family(specs[::-1], tmp_path, size_only=True, jobs=1)) == ["c2", "c1"]
    monkeypatch.setattr(store, "__version__", "99")
    result = pp.family(specs[:3], tmp_path, size_only=True, jobs=1)
    assert redone(result) == ["c0", "c1", "c2"] and "left alone: c3" in result.notes[0]
    assert redone(pp.family(specs[:1], tmp_path, "step", jobs=1)) == ["c0"]


@pytest.mark.parametrize(
    ("members", "options", "cause"),
    [
        ([*couplings(2), couplings(1)[0] | {"name": "C1"}], {}, "clash"),
        (couplings(1), {"jobs": 0}, "jobs"),
        (couplings(1), {"formats": "stpe"}, 'did you mean "step"'),
        (couplings(1), {"timeout": "soon"}, "timeout"),
        (iter(lambda: couplings(1)[0], None), {}, "at most 20000"),
        ([], {}, "no members"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, members, options, cause):
    with pytest.raises(pp.SpecError, match=cause):
        pp.family(members, tmp_path / "out", **options)
    assert not os.listdir(tmp_path)


def test_a_users_own_files_are_not_overwritten(tmp_path, without_workers):
    without_workers()
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(pp.OutputError, match="in the way"):
        pp.family(couplings(2), tmp_path, size_only=True)
    assert contents(tmp_path) == {"index.html": b"mine"}
    (tmp_path / "index.html").rename(tmp_path / "c1")
    assert [member.verdict for member in pp.family(couplings(2), tmp_path, size_only=True, jobs=1)] == ["ok", "error"]


@posix_only
@pytest.mark.parametrize(("blow", "cause"), [("SIGKILL", "died"), ("SIGSTOP", "no result in 3 s")])
def test_a_worker_that_dies_or_hangs_costs_one_row(tmp_path, monkeypatch, blow, cause):
    call = workers.Worker.call

    def struck(worker, timeout, function, *arguments):
        if arguments and arguments[0].fields["name"] == "c2":
            own_workers()[0].send_signal(getattr(signal, blow))
        return call(worker, timeout, function, *arguments)

    with monkeypatch.context() as patch:
        patch.setattr(workers.Worker, "call", struck)
        result = pp.family(couplings(6), tmp_path, size_only=True, jobs=1, timeout=3)
    (lost,) = [member for member in result if not member.ok]
    assert (lost.row, result.exit_status) == (3, 2) and cause in lost.message
    assert redone(pp.family(couplings(6), tmp_path, size_only=True, jobs=1)) == ["c2"]


def test_a_worker_is_kept_through_errors_and_replaced_when_worn_or_dead(monkeypatch):
    monkeypatch.setattr(workers, "WORN_JOBS", 4)
    monkeypatch.setattr(workers, "WORN_SECONDS", 0)
    crew = workers.Crew()
    try:
        first = crew.run(60, int, os.getpid)
        assert crew.run(60, int, os.write, 1, b"the kernel's chatter") == 20
        with pytest.raises(pp.BuildError, match="ValueError"):
            crew.run(60, int, float, "x")
        assert crew.run(60, int, os.getpid) == first != crew.run(60, int, os.getpid)
        with pytest.raises(pp.BuildError, match="status 7"):
            crew.run(60, int, os._exit, 7)
        assert crew.run(60, int, abs, -1) == 1
    finally:
        crew.stop()


@posix_only
@pytest.mark.parametrize("blow", ["SIGINT", "SIGKILL"])
def test_the_next_run_finishes_a_killed_one(tmp_path, blow, without_workers):
    table, out, whole = tmp_path / "t.csv", tmp_path / "out", tmp_path / "whole"
    table.write_text("name,kind,torque\n" + "".join(f"c{n},flange-coupling,{100 + n}\n" for n in range(100)))
    command = [sys.executable, "-m", "paramparts", "family", table, "-o", out, "--size-only", "-j", "1"]
    run = psutil.Popen(
        command, cwd=ROOT, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )
    children = wait_for(lambda: own_workers(run))
    wait_for((out / "c5" / "design.json").exists)
    run.send_signal(getattr(signal, blow))
    assert b"Traceback" not in run.communicate()[1] and run.returncode != 0
    wait_for(lambda: not any(map(is_at_work, children)))
    records = [json.loads(path.read_bytes()) for path in out.glob("*/design.json")]
    assert 5 <= len(records) < 100 and not (out / "summary.csv").exists()

    without_workers()
    assert 0 < len(redone(pp.family(table, out, size_only=True, jobs=1))) <= 95
    pp.family(table, whole, size_only=True, jobs=1)
    assert contents(out) == contents(whole)


def is_at_work(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))])
def test_any_executor_gives_the_same_files(tmp_path, pool):
    with pool(2) as executor:
        assert pp.family(couplings(5), tmp_path / "a" / "f", size_only=True, executor=executor).ok
        assert executor.submit(abs, -1).result() == 1
    pp.family(couplings(5), tmp_path / "b" / "f", size_only=True, jobs=1)
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    assert pp.family(couplings(2), tmp_path / "c", size_only=True, executor=executor).count("error") == 2


def test_dask_workers_need_no_shared_disk(tmp_path, monkeypatch, thorough):
    distributed = pytest.importorskip("distributed")
    for name in ("there", "here"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "there")
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    quiet = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **loopback, **quiet) as cluster:
        monkeypatch.chdir(tmp_path / "here")
        specs = [{"kind": "muff-coupling", "name": f"c{n}", "torque": at} for n, at in enumerate((100, 200, 1e7))]
        result = pp.family(specs, "out", size_only=not thorough, scheduler=cluster.scheduler_address)
    assert [member.verdict for member in result] == ["ok", "ok", "error"] and "torque" in result.members[2].message
    built = ["out/c1/assembly.step", "out/tabulated-muff-coupling.dxf"] * thorough
    assert {"out/c1/design.json", *built} <= set(contents(tmp_path / "here"))
    assert not os.listdir(tmp_path / "there")


@posix_only
def test_a_terminal_gets_a_progress_bar(table, tmp_path):
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "paramparts", "family", table, "-o", tmp_path / "out", "--size-only", "-j", "1"]
    shown = b""
    with subprocess.Popen(command, cwd=ROOT, stderr=theirs, stdout=theirs, env=os.environ | {"TERM": "xterm"}):
        os.close(theirs)
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    assert b"5/5" in shown and b"row 4 (bad)" in shown


def flatten(name, value):
    if not isinstance(value, dict | list | tuple):
        return {name: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    cells = {key: cell for step, item in items for key, cell in flatten(f"{name}.{step}".lstrip("."), item).items()}
    return cells or {name: json.dumps(value)}


@pytest.mark.parametrize("kind", KINDS)
def test_every_field_of_every_kind_can_be_a_column(tmp_path, kind, some):
    sample = import_module(f"tests.samples.{kind.replace('-', '_')}").sample
    specs = [sample(random.Random(seed)) | {"name": f"m{seed}"} for seed in some(range(30), 2)]
    rows = [flatten("", spec) for spec in specs]
    with open(tmp_path / "t.csv", "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    for spec, member in zip(specs, read_members(tmp_path / "t.csv", {})[0], strict=True):
        assert member.error is None
        assert make_spec(member.fields) == KINDS[kind].spec_class(**spec)


@pytest.mark.parametrize("template", sorted(ROOT.glob("templates/family-*")), ids=lambda path: path.name)
def test_templates_pass(template):
    assert all(pp.size(member.fields).ok for member in read_members(template, {})[0])


def test_the_example_script(tmp_path, monkeypatch, capsys):
    family = pp.family
    monkeypatch.setattr(pp, "family", lambda *arguments: family(*arguments, size_only=True, jobs=1))
    monkeypatch.setattr(sys, "argv", ["example", str(tmp_path)])
    with pytest.raises(SystemExit, match="0"):
        runpy.run_path(str(ROOT / "examples" / "motor_couplings.py"))
    assert capsys.readouterr().out.count(" ok ") == 3

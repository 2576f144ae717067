"""Writing leaves earlier output whole when it fails, and never touches a file that is not ours."""

import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import paramparts as pp
from paramparts import api
from paramparts.exports.folder import SIGNATURE, Change, folder_name, write_files
from paramparts.exports.locks import locked
from paramparts.exports.record import write_pack
from tests.conftest import PUMP


def pack(version, *names):
    record = json.dumps({"format": 1, "kind": "shaft", "spec": {}, "values": {"version": version}})
    return {name: f"{SIGNATURE} {version}".encode() for name in names} | {"design.json": record.encode()}


def write(folder, files, stale=()):
    return write_files(folder, Change(files, stale))


def contents(folder):
    return {path.name: path.read_bytes() if path.is_file() else None for path in folder.iterdir()}


@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(28, "No space left on device")])
@pytest.mark.parametrize("failing", range(6))
def test_a_failure_at_any_step_leaves_the_earlier_files(tmp_path, monkeypatch, error, failing):
    write(tmp_path, pack(1, "a.step", "old.step"))
    calls, replace = iter(range(99)), os.replace

    def flaky(source, target):
        if next(calls) == failing:
            raise error
        replace(source, target)

    monkeypatch.setattr(os, "replace", flaky)
    with pytest.raises(pp.OutputError if isinstance(error, OSError) else KeyboardInterrupt):
        write(tmp_path, pack(2, "a.step", "b.step"), stale=["old.step"])
    assert contents(tmp_path) == pack(1, "a.step", "old.step")


@pytest.mark.parametrize("steps", [0, 1, 3])
def test_after_a_kill_no_record_vouches_for_a_mix_and_the_next_run_finishes(tmp_path, steps):
    write(tmp_path, pack(1, "a.step"))
    script = f"""
import os
from paramparts.exports.folder import Change, write_files
calls, replace = iter(range(99)), os.replace
os.replace = lambda *move: os._exit(9) if next(calls) == {steps} else replace(*move)
write_files({str(tmp_path)!r}, Change({pack(2, "a.step", "b.step")!r}))
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9
    left = {name: content for name, content in contents(tmp_path).items() if content}
    assert left == pack(1, "a.step") or "design.json" not in left
    write(tmp_path, pack(2, "a.step", "b.step"))
    assert contents(tmp_path) == pack(2, "a.step", "b.step") | {"earlier": None}
    assert {path.name: path.read_bytes() for path in tmp_path.glob("earlier/*/*")} == pack(1, "a.step")


@pytest.mark.parametrize("name", ["a.step", "design.json", "bom.csv"])
def test_a_foreign_file_of_the_same_name_is_refused(tmp_path, name):
    (tmp_path / name).write_text('{"mine": "about paramparts"}')
    with pytest.raises(pp.OutputError, match=f"{name}: is in the way"):
        write(tmp_path, pack(1, "a.step", "bom.csv"))
    assert contents(tmp_path) == {name: b'{"mine": "about paramparts"}'}


def test_stale_names_cannot_reach_other_files(tmp_path):
    write(tmp_path, pack(1, "outside.step"))
    write(tmp_path / "in", {"notes.txt": b"mine"})
    write(tmp_path / "in", pack(1), stale=["../outside.step", "notes.txt"])
    assert (tmp_path / "outside.step").exists() and (tmp_path / "in" / "notes.txt").exists()


def test_a_file_in_place_of_the_folder(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(pp.OutputError, match="a file stands where a folder is needed"):
        write(tmp_path / "out" / "pump", pack(1))
    assert contents(tmp_path) == {"out": b"mine"}


def test_formats_of_one_design_add_up_and_another_design_sets_them_aside(tmp_path, caplog):
    muff = PUMP | {"kind": "muff-coupling"}
    model = pp.build(muff)
    pp.export(model, tmp_path, "stl")
    pp.export(model, tmp_path, "step,cut")
    first = contents(tmp_path)
    assert first == api.pack(model, "step,stl,cut") and not caplog.text
    (tmp_path / "copy.step").write_bytes(first["sleeve.step"])
    pp.export(muff | {"shaft_diameter": 45}, tmp_path, "glb")
    assert set(contents(tmp_path)) == {"bom.csv", "copy.step", "design.json", "model.glb", "earlier"}
    assert contents(tmp_path / "earlier" / "1") == first and str(tmp_path / "earlier" / "1") in caplog.text


@pytest.mark.parametrize(
    "header", ["item,quantity,name,designation,price", '"price";"item";"quantity";"name";"designation"']
)
def test_prices_added_to_the_parts_list_are_set_aside(tmp_path, header):
    files = pack(1, "a.step") | {"bom.csv": b"item,quantity,name,designation\r\n"}
    write_pack(tmp_path, files)
    (tmp_path / "bom.csv").write_text(header)
    assert [path.read_text() for path in write_pack(tmp_path, files).set_aside] == [header]
    assert not write_pack(tmp_path, files).set_aside


def test_two_runs_into_one_folder_never_leave_a_mix(tmp_path, monkeypatch):
    packs, replace = [pack(version, "a.step", "b.step", "c.step") for version in range(4)], os.replace
    monkeypatch.setattr(os, "replace", lambda *move: (time.sleep(0.002), replace(*move)))
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda files: write_pack(tmp_path, files), packs))
    found = [contents(folder) for folder in (tmp_path, *tmp_path.glob("earlier/*"))]
    del found[0]["earlier"]
    assert sorted(found, key=lambda files: files["a.step"]) == packs
    with locked(tmp_path), pytest.raises(pp.OutputError, match="another run"), locked(tmp_path, patience=0):
        pass


@pytest.mark.skipif(os.name != "posix", reason="reads POSIX rights")
def test_files_are_staged_with_the_rights_of_their_folder(tmp_path, monkeypatch):
    """On Windows a file keeps the rights of the folder that it was made in."""
    modes, replace = set(), os.replace
    monkeypatch.setattr(os, "replace", lambda old, new: (modes.add(old.parent.stat().st_mode), replace(old, new)))
    write(tmp_path / "out", pack(1, "a.step"))
    assert modes == {(tmp_path / "out").stat().st_mode}


def test_every_format_is_known_as_ours_again(pump_pack):
    files = contents(pump_pack)
    assert write(pump_pack, files).set_aside == [] and len(files) > 10


@pytest.mark.parametrize("name", ["../x", "/etc/x", "a\\..\\b", "C:x", ".", " ", "CON.txt", "x" * 300, "𝔸" * 80])
def test_a_name_is_one_harmless_folder(name, tmp_path):
    folder = tmp_path / folder_name(name)
    folder.mkdir()
    assert folder.resolve().parent == tmp_path.resolve() and not set(folder.name) & set("\\:")

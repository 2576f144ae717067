"""Each worked job of the manual runs as it is printed, and prints the lines that the page shows."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[1] / "docs" / "jobs.md").read_text(encoding="utf-8")
JOBS = dict(job.split("\n", 1) for job in PAGE.split("\n## ")[1:])


@pytest.mark.parametrize("job", JOBS)
def test_job(job, run, without_workers):
    without_workers()
    for text in re.findall(r"```toml\n(.*?)```", JOBS[job], re.DOTALL):
        Path(f"{tomllib.loads(text)['name']}.toml").write_text(text, encoding="utf-8")
    runs = re.findall(r"^\$ paramparts (.*)\n((?:[^$`].*\n)+)", JOBS[job], re.MULTILINE)
    assert len(runs) == JOBS[job].count("\n$ ") > 0
    for command, shown in runs:
        status, out, err = run(*shlex.split(command))
        assert status == ("FAILS" in shown) and "Warnings" not in out, out + err
        assert [line for line in shown.splitlines() if " ".join(line.split()) not in " ".join(out.split())] == []

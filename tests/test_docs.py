"""The manual's examples run, its links lead somewhere, and its field tables are those of the specs."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

import paramparts as pp
from paramparts.registry import KINDS
from tools.update_docs import updated

ROOT = Path(__file__).parents[1]
PAGES = {path.relative_to(ROOT).as_posix(): path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]}
each_page = pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def test_every_kind_has_a_page_with_an_example_and_its_fields():
    for kind in KINDS:
        page = ROOT / "docs" / "kinds" / f"{kind}.md"
        assert blocks(page, "toml") and "<!-- fields -->" in page.read_text(encoding="utf-8")


@each_page
def test_links_and_field_tables(page):
    text = page.read_text(encoding="utf-8")
    links = re.findall(r"\]\((?!https?:)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert text == updated(page), "run `make docs`"


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES.values() if blocks(page, "(?:toml|python)") and page.stem != "jobs"],  # see test_jobs.py
    ids=lambda page: page.stem,
)
def test_examples(page, run, without_workers):
    """Specs pass their checks, `paramparts size` lines succeed, and the Python blocks run as one script."""
    without_workers()
    for text in blocks(page, "toml"):
        fields = tomllib.loads(text)
        if "sweep" in fields:
            Path("sweep.toml").write_text(text, encoding="utf-8")
            assert run("family", "sweep.toml", "--size-only")[0] == 0
        elif "kind" in fields:
            assert pp.size(fields).ok
            Path(f"{fields.get('name', fields['kind'])}.toml").write_text(text, encoding="utf-8")
    for line in (line for text in blocks(page, "console") for line in text.splitlines()):
        words = shlex.split(line.removeprefix("$ "), comments=True) if "paramparts" in line else []
        if words[:2] in (["paramparts", "size"], ["paramparts", "new"], ["paramparts", "list"]):
            assert run(*words[1:])[0] == 0, line
    exec(compile("\n".join(blocks(page, "python")), page.name, "exec"), {"__name__": "__main__"})

"""Tabulated drawings: each letter's column holds what the members' own sheets say, on sheets that can be read."""

import random
from importlib import import_module

import ezdxf
import pytest

import paramparts as pp
from paramparts.drafting.engine.marks import Dimension, Text
from paramparts.drafting.sheets import model_drawings
from paramparts.drafting.size_table import Facts, Row, paginate
from paramparts.drafting.tabulated import member_facts, tabulated_sheet
from paramparts.exports.dxf import sheet_dxf
from tests.drawing_checker import Sheet


def row_of(name, model):
    return Row(name, model.design.ok, member_facts(model, model_drawings(model)))


def table_of(sheet, names):
    """The table of sizes as a reader sees it: for each member, the cell that stands under each heading."""
    texts = [mark for mark in sheet.marks if isinstance(mark, Text) and mark.layer == "TABLES"]

    def line(first):
        return {round(text.at[0], 3): text.text for text in texts if abs(text.at[1] - first.at[1]) < 1e-6}

    table = {name: {} for name in names}
    for text in (text for text in texts if text.text in names):
        above = (each for each in texts if each.text == "Member" and each.at[1] > text.at[1])
        header = line(min(above, key=lambda each: each.at[1]))
        table[text.text] |= {header[x]: cell for x, cell in line(text).items() if x in header}
    return table


def test_the_letters_lead_to_each_members_sizes():
    duties = {"small": {"torque": 80}, "large": {"torque": 4000, "style": "unprotected", "material": "C45"}}
    models = {name: pp.build(pp.FlangeCoupling(**duty)) for name, duty in duties.items()}
    (page,) = paginate("range", [row_of(name, model) for name, model in models.items()])
    sheet = tabulated_sheet(models[page.pictured], page)
    table, drawn = table_of(sheet, models), models[page.pictured].design
    dimensions = [mark for mark in sheet.marks if isinstance(mark, Dimension)]
    assert all(mark.label.text.lstrip("Ø").isalpha() for mark in dimensions)
    for value, axis in (("overall_length", 0), ("outside_diameter", 1)):
        span = pytest.approx(getattr(drawn, value) * sheet.scale)
        (letter,) = [mark.label.text for mark in dimensions if abs(mark.first[axis] - mark.second[axis]) == span]
        assert all(float(table[name][letter]) == getattr(models[name].design, value) for name in models)
    assert [table[name]["Style"] for name in models] == ["protected", "unprotected"]
    assert table["large"]["Driving-half: material"] == "C45 +N, Rm ≥ 580"


def made_up(number, form="a", notes=(), wide=0):
    data = {f"Heading number {column}": str(number) for column in range(wide)}
    facts = Facts(form=form, mass=number, sizes={form: f"Ø{number}"}, callouts={}, data=data, notes=list(notes))
    return Row(f"m{number}", True, facts)


@pytest.mark.parametrize("wide", [0, 40])
def test_long_tables_continue_and_unlike_members_stand_apart(wide):
    pages = paginate("t", [made_up(number, "ab"[number == 7], wide=wide) for number in range(100)])
    assert sorted(name for page in pages for name in page.names) == sorted(f"m{number}" for number in range(100))
    assert pages[-1].names == ["m7"] and pages[-1].number == pages[0].total >= 3
    for page in pages:
        assert len(page.names) * len(page.bands) <= 54 and page.bands[0][1].cells == [name[1:] for name in page.names]


def test_parts_named_by_their_size_do_not_flood_the_table():
    rows = [made_up(number, wide=2) for number in range(30)]
    for row in rows:
        row.facts["data"][f"Bearing-{row.name}: quantity, size"] = "2 × Deep-groove ball bearing"
    (page,) = paginate("t", rows)
    assert [len(band) for band in page.bands] == [5]
    assert page.omitted == [f"Bearing-{page.pictured}: quantity, size"]


def test_a_note_is_kept_only_as_far_as_it_holds_for_every_member():
    rows = [made_up(1, notes=["4 bolts at 90°.", "Deburr."]), made_up(2, notes=["6 bolts at 90°.", "Deburr.", "Ream."])]
    (page,) = paginate("t", rows)
    (numbers,) = [column for column in page.bands[0] if column.key.startswith("note")]
    assert ["".join(note) for note in page.notes] == [f"{numbers.key} bolts at 90°.", "Deburr."]
    assert numbers.cells == ["4", "6"] and page.other_notes


@pytest.mark.parametrize("kind", ["bearing", "muff-coupling"])
@pytest.mark.one_in(2)
def test_a_full_page_fits_a_sheet(kind, tmp_path):
    sample = import_module(f"tests.samples.{kind.replace('-', '_')}").sample
    models = [pp.build(sample(random.Random(seed))) for seed in range(2)]
    rows = [row_of("", model) for model in models]
    page = paginate("t", [rows[n % 2]._replace(name=f"member {n}") for n in range(90)])[0]
    sheet = tabulated_sheet(models[int(page.pictured.split()[1]) % 2], page)
    assert all({"Checks", "Mass, kg"} <= set(cells) for cells in table_of(sheet, page.names).values())
    (tmp_path / "sheet.dxf").write_bytes(sheet_dxf(sheet))
    assert not list(Sheet(ezdxf.readfile(tmp_path / "sheet.dxf")).text_faults())

"""The page, used in a real browser as a person would; and the server's guards."""

import json
import shlex
import urllib.error
import urllib.request
import zipfile
from io import BytesIO
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import paramparts as pp
from paramparts.modelling.meshing import mesh_of
from paramparts.modelling.operations import Corner, turned
from paramparts.registry import KINDS
from paramparts.web.server import LARGEST_UPLOAD
from tests.web.serving import SETTLED, browser, chromium_path, served

PUMP = {"kind": "flange-coupling", "power": "15 kW", "speed": "900"}
expect.set_options(timeout=120_000)


@pytest.fixture(scope="module")
def address():
    with served() as address:
        yield address


@pytest.fixture(scope="module")
def window(address):
    """A laptop's."""
    if not chromium_path():
        pytest.skip("needs chromium")
    with browser() as chromium:
        screen = {"viewport": {"width": 1280, "height": 680}, "device_scale_factor": 0.5}  # it is drawn in software
        window = chromium.new_context(**screen, base_url=address)
        window.new_page()  # a window closes with its last tab, and a new one takes seconds
        yield window


@pytest.fixture
def page(window, address):
    """A new tab. It must log no error, and ask no other host for anything."""
    page, faults = window.new_page(), []
    page.set_default_timeout(120_000)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("request", lambda asked: asked.url.startswith((address, "blob:", "data:")) or faults.append(asked.url))
    yield page
    page.close()
    assert faults == []


def hold_back_models(page, but=()):
    """Leave the requests for a model unanswered, `but` for those of some kinds. Builds take most of a page's time."""
    page.route("**/api/build/model", lambda route: route.request.post_data_json["kind"] in but and route.continue_())


def visit(page, entries):
    page.goto("/?" + urlencode(entries))
    expect(page.locator("#verdict")).to_be_visible()


def size_shown(page, name):
    return page.locator("#sizes tr", has=page.get_by_role("rowheader", name=name, exact=True)).locator("td")


def drawn(page):
    """The canvas, once it shows the current model."""
    page.wait_for_function(f"() => {SETTLED} && document.querySelector('#model').dataset.triangles > 0")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return np.asarray(Image.open(BytesIO(page.locator("#model").screenshot())).convert("L"))


def test_a_duty_is_changed_a_size_pinned_and_back_undoes_it(page):
    hold_back_models(page)
    visit(page, PUMP)
    page.get_by_label("Power").fill("40 hp")
    design = pp.size(PUMP | {"power": "40 hp"})
    expect(size_shown(page, "Shaft diameter")).to_have_text(f"{design.shaft_diameter:g} mm")
    page.get_by_label("Search the fields").fill("hub diam")
    hub = page.locator("#field-hub_diameter")
    expect(hub).to_have_attribute("placeholder", f"{design.hub_diameter:g}")
    hub.fill("4 in")
    expect(size_shown(page, "Hub diameter")).to_have_text("101.6 mm")
    page.reload()
    expect(size_shown(page, "Hub diameter")).to_have_text("101.6 mm")
    page.go_back()
    expect(size_shown(page, "Hub diameter")).to_have_text(f"{design.hub_diameter:g} mm")


def test_an_error_stands_at_its_field_and_a_failing_check_comes_first(page):
    visit(page, PUMP)
    before = size_shown(page, "Outside diameter").inner_text()
    page.locator("#field-speed").fill("<b>9</b> mm")
    expect(page.locator(".field", has=page.locator("#field-speed")).locator(".error")).to_contain_text("Speed:")
    expect(page.locator("#error")).to_contain_text("<b>9</b> mm")
    expect(size_shown(page, "Outside diameter")).to_have_text(before)
    page.locator("#field-speed").fill("900")
    page.locator("#field-shaft_diameter").fill("18")
    expect(page.locator("#verdict")).to_contain_text("FAILS")
    design = pp.size(PUMP | {"shaft_diameter": 18})
    worst = max(design.checks.values(), key=lambda check: check.utilisation or 0)
    expect(page.locator("#checks li.fails").first).to_contain_text(worst.title)
    expect(page.locator("#not-checked")).to_contain_text(design.not_checked[0])


def test_a_load_is_added_by_keyboard_and_removed(page):
    hold_back_models(page)
    visit(page, {"kind": "shaft", "supports": "0, 400", "loads.0.x": "120", "loads.0.vertical": "900"})
    page.get_by_role("button", name="Add a row").first.press("Enter")
    for text in ("280", "drum", "12 kN"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    loads = [{"x": 120, "vertical": 900}, {"x": 280, "vertical": 12_000}]
    design = pp.size(pp.Shaft(supports=[0, 400], loads=loads))
    expect(size_shown(page, "Max diameter")).to_have_text(f"{design.max_diameter:g} mm")
    page.get_by_role("tab", name="Diagrams").click()
    expect(page.locator(".diagrams img")).to_have_count(len(design.plots))
    page.get_by_label("Remove row 1").click()
    expect(page.get_by_label("Name, row 1")).to_have_value("drum")
    assert "loads.1" not in page.url


def test_the_model_is_drawn_cut_exploded_hidden_and_turned(page):
    visit(page, {"kind": "gear-pair", "module": "3", "pinion_teeth": "18", "gear_teeth": "20", "toothed": "true"})
    pictures = [drawn(page)]
    assert 0.03 < (pictures[0] < 250).mean() < 0.9
    page.get_by_text("Parts", exact=True).click()
    for act in (
        lambda: page.locator("#section").select_option("x"),
        lambda: page.locator("#explode").fill("0.4"),
        lambda: page.locator("#model").press("ArrowLeft"),
        lambda: page.get_by_label("Gear", exact=True).uncheck(),
        lambda: (page.locator("#turn").check(), page.wait_for_timeout(500), page.locator("#turn").uncheck()),
    ):
        act()
        pictures.append(drawn(page))
        assert (pictures[-1] != pictures[-2]).mean() > 0.001


def test_only_sharp_edges_are_drawn(page):
    """A ring with two of its four rims rounded, meshed as the page meshes it."""
    mesh = mesh_of(turned([Corner(20, 0), Corner(50, 0), Corner(50, 30, 1.5), Corner(20, 30, 1.5)]), 0.1, 0.4)
    script = """async ([points, normals, triangles]) => {
        const [{ THREE }, { sharpEdges }] = await Promise.all([import("/static/three.js"), import("/static/edges.js")]);
        const triples = (values) => new THREE.Float32BufferAttribute(values, 3), geometry = new THREE.BufferGeometry();
        geometry.setAttribute("position", triples(points)).setAttribute("normal", triples(normals)).setIndex(triangles);
        return [...sharpEdges(geometry).attributes.position.array];
    }"""
    page.goto("/")
    ends = page.evaluate(script, [values.ravel().tolist() for values in (mesh.points, mesh.normals, mesh.triangles)])
    lengths = np.linalg.norm(np.diff(np.reshape(ends, (-1, 2, 3)), axis=1), axis=2)
    assert lengths.sum() == pytest.approx(2 * np.pi * (20 + 50), rel=0.005) and not any(ends[2::3])


def test_the_pack_has_the_same_bytes_as_the_commands(page, run):
    visit(page, PUMP | {"kind": "muff-coupling", "name": "<i>pump's ü", "material": '{ base = "C45", shear = 40 }'})
    page.get_by_role("tab", name="Sheets").click()
    page.wait_for_function("() => document.querySelector('#sheet')?.naturalWidth > 0")
    page.get_by_role("tab", name="Report").click()
    expect(page.frame_locator("iframe").locator("h1")).to_have_text("<i>pump's ü")
    page.get_by_role("tab", name="Files").click()
    assert run(*shlex.split(page.locator("#command").inner_text())[1:], "-o", "pack")[0] == 0
    written = {path.name: path.read_bytes() for path in Path("pack").iterdir() if not path.name.startswith(".")}
    with zipfile.ZipFile(download(page, "Download the pack")) as pack:
        assert {name: pack.read(name) for name in pack.namelist()} == written
    assert download(page, "assembly.step").read_bytes() == written["assembly.step"]
    Path("saved.toml").write_bytes(download(page, "Save the spec").read_bytes())
    assert pp.load("saved.toml") == pp.load("pack/design.json")


def download(page, button):
    with page.expect_download() as coming:
        page.get_by_role("button", name=button).click()
    return coming.value.path()


def test_a_stored_design_opens_and_says_what_differs(page, tmp_path):
    stored = json.loads((Path(__file__).parents[1] / "data/released/0.1/muff-coupling.json").read_bytes())
    stored["values"]["sleeve_diameter"] = 99
    (tmp_path / "old.json").write_text(json.dumps(stored))
    (tmp_path / "bad.toml").write_text('kind = "key"\npowr = 3')
    page.goto("/")
    page.locator("#upload").set_input_files(tmp_path / "bad.toml")
    expect(page.locator(".notices")).to_contain_text("bad.toml: powr")
    page.locator("#upload").set_input_files(tmp_path / "old.json")
    expect(page.locator(".notices")).to_contain_text("sleeve_diameter was 99 and is now 103")
    expect(page.locator("#verdict")).to_contain_text("textbook")


def test_every_kind_opens_from_the_gallery_on_a_working_example(page, some):
    hold_back_models(page, but=(built := some(KINDS, 10)))
    page.goto("/")
    for index, kind in enumerate(KINDS):
        card = page.locator(".gallery a").nth(index)
        expect(card.locator("img")).not_to_have_js_property("naturalWidth", 0)
        card.click()
        expect(page.locator("#verdict")).to_contain_text("OK")
        assert kind not in built or (drawn(page) < 250).mean() > 0.005
        assert not page.locator(".error").count()
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        page.go_back()


def status(address, path, body=None, **headers):
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(urllib.request.Request(address + path, body, headers), timeout=120) as answer:
            return answer.status
    except urllib.error.HTTPError as error:
        return error.code


def test_the_server_answers_only_its_own_page(address):
    pump = json.dumps(PUMP).encode()
    assert status(address, "api/size", pump, Origin=address.rstrip("/")) == 200
    assert status(address, "", Host="example.org") == 403
    assert status(address, "api/size", pump, Origin="http://example.org") == 403
    assert status(address, "api/size", pump, Origin="null") == 403
    assert status(address, "api/size", b'["pump.toml"]') == 400
    assert status(address, "api/open", b"#" * (LARGEST_UPLOAD + 1)) == 413
    assert status(address, "api/build/file?formats=step&name=../pyproject.toml", pump) == 404
    assert status(address, "static/%2e%2e/server.py") == status(address, "pictures/%2e%2e/api.md") == 404


def test_a_port_in_use_gets_one_message(address, run):
    status, _, error = run("serve", "--no-browser", "--port", address.rstrip("/").rpartition(":")[2])
    assert status == 2 and "cannot be used (address already in use); give another" in error

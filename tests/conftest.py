import gc
import threading
from collections import Counter

import pytest

import paramparts as pp
from paramparts.cli.main import main
from paramparts.families.workers import Crew

HOSTILE = '=<b>50% {A}\\P "x" ../ü'
PUMP = {"kind": "flange-coupling", "power": 15, "speed": 900, "shaft_diameter": 40}
STARTED_FIRST = "tests/web/", "tests/test_types.py"  # at the end, one core would wait for the other to finish these


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="take every case of the long lists, as `make sweep` does")


def pytest_collection_modifyitems(config, items):
    """Of a test that is marked `one_in(n)`, keep the first case and every nth, unless the run is thorough."""
    items.sort(key=lambda item: not item.nodeid.startswith(STARTED_FIRST))
    seen = Counter()

    def is_kept(item):
        marker, test = item.get_closest_marker("one_in"), item.nodeid.partition("[")[0]
        seen[test] += 1
        return not marker or (seen[test] - 1) % marker.args[0] == 0

    if not config.getoption("thorough"):
        items[:] = filter(is_kept, items)


def pytest_collection_finish():
    gc.freeze()  # the imported libraries would be searched for garbage all through the run


@pytest.fixture(scope="session")
def thorough(request):
    return request.config.getoption("thorough")


@pytest.fixture(scope="session")
def some(thorough):
    """Thins a long list of like cases to one in `every`, unless the run is thorough."""
    return lambda cases, every: list(cases)[:: 1 if thorough else every]


@pytest.fixture
def without_workers(monkeypatch):
    """Call it to have a family's members built in this process, one at a time. A worker takes seconds to start."""
    lock = threading.Lock()

    def run(crew, timeout, prepare, function, *arguments):
        with lock:
            return function(*arguments)

    return lambda: monkeypatch.setattr(Crew, "run", run)


@pytest.fixture(scope="session")
def pump():
    """A flange coupling whose name and title block hold everything that a file format might misread."""
    labels = {"company": "O'Neil & %%c Söhne", "drawn_by": "<i>AB", "drawing_number": "P-7", "revision": "C"}
    return pp.build(PUMP | labels | {"name": HOSTILE, "date": "2031-04-05"})


@pytest.fixture(scope="session")
def pump_pack(pump, tmp_path_factory):
    """The folder of that coupling's files, in every format."""
    folder = tmp_path_factory.mktemp("pump")
    pp.export(pump, folder, "step,dxf,pdf,report,stl,glb,cut")
    return folder


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder; gives its exit status, output and error text."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as leaving:
            status = leaving.code
        return status, *capsys.readouterr()

    return run

import os

import pytest
import real_calc

from nsm_xl.cli import main
from nsm_xl.hosts.calc import setup


@pytest.fixture(scope="session")
def calc_profile(tmp_path_factory):
    """A settings folder, with spaces and accents in its name, in which the extension is installed."""
    if reason := real_calc.why_not():
        pytest.skip(reason)
    profile = tmp_path_factory.mktemp("calc") / "Zoë's settings"
    setup.install(setup.find_office(profile))
    return profile


@pytest.fixture(scope="session")
def calc(calc_profile):
    with real_calc.running(calc_profile, NSM_XL_TIMEOUT="8") as running:
        yield running


@pytest.fixture(scope="session")
def plain_calc(tmp_path_factory):
    """A checker's Calc, which has no add-in."""
    if reason := real_calc.why_not():
        pytest.skip(reason)
    with real_calc.running(tmp_path_factory.mktemp("plain")) as running:
        yield running


@pytest.fixture(scope="session", autouse=True)
def own_workbooks(tmp_path_factory):
    """No test writes to the folder of workbooks of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("NSM_XL_WORKBOOKS", str(folder := tmp_path_factory.mktemp("workbooks")))
        yield folder


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command in an empty folder, and gives its status, output and messages."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NSM_XL_DEBUG", "1")
    return lambda *arguments: (main([str(argument) for argument in arguments]), *capsys.readouterr())


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run the tests that are marked slow too")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("NSM_XL_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"Skipped, which NSM_XL_NO_SKIPS forbids: {report.longrepr}"
    return report

"""The app in process, and real servers on loopback."""

import os
import shutil
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack

import pytest
from flask import Flask
from flask.testing import FlaskClient

from api.app import create_app
from api.settings import Settings
from tools.processes import Server, running_gunicorn


def pytest_configure() -> None:
    # A developer's own settings must not reach the tests.
    for name in [name for name in os.environ if name.startswith("GEARWISE_")]:
        del os.environ[name]


@pytest.fixture
def make_app() -> Callable[..., Flask]:
    """`make_app(contact_url=...)` takes the fields of Settings. The rate limit is off unless it is given."""
    return lambda **fields: create_app(Settings(**{"rate_limit": None, **fields}))


@pytest.fixture
def app(make_app: Callable[..., Flask]) -> Flask:
    return make_app()


@pytest.fixture
def client(app: Flask) -> FlaskClient:
    return app.test_client()


@pytest.fixture(scope="module")
def start_server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Callable[..., Server]]:
    """`start_server(GEARWISE_CONTACT_URL=...)` runs gunicorn until the module's tests end, with no rate limit."""
    with ExitStack() as stack:

        def start(workers: int = 1, **environment: str) -> Server:
            log = tmp_path_factory.mktemp("server") / "log"
            return stack.enter_context(running_gunicorn(log, workers, {"GEARWISE_RATE_LIMIT": "off", **environment}))

        yield start


@pytest.fixture(scope="module")
def server(start_server: Callable[..., Server]) -> Server:
    return start_server()


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter) -> None:
    if not (skipped := terminalreporter.stats.get("skipped")):
        return
    terminalreporter.section(f"{len(skipped)} tests were SKIPPED", yellow=True, bold=True)
    for program, tests in (("chromium", "browser"), ("redis-server", "Redis")):
        if not shutil.which(program):
            terminalreporter.line(f"The {tests} tests were skipped: {program} is not on PATH.")


def _fail_a_skip_in_ci(report: pytest.TestReport | pytest.CollectReport) -> None:
    if report.skipped and not hasattr(report, "wasxfail") and os.environ.get("CI", "").lower() in ("true", "1"):
        report.outcome = "failed"
        report.longrepr = f"With CI=true a skip is a failure. {report.longrepr[2]}"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport() -> Generator[None, pytest.TestReport, pytest.TestReport]:
    _fail_a_skip_in_ci(report := (yield))
    return report


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report() -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    _fail_a_skip_in_ci(report := (yield))
    return report

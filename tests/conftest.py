"""What all tests share: the two builds, and the closing line of totals."""

from pathlib import Path

import pytest

from support.programs import BUILDS

# Each support/*_fixtures.py offers its fixtures to every test.
pytest_plugins = [f"support.{path.stem}"
                  for path in sorted(Path(__file__).parent.glob("support/*_fixtures.py"))]
pytest.register_assert_rewrite(*pytest_plugins)


@pytest.fixture(params=BUILDS)
def build(request):
    """The build folder. A test that uses it runs plain, and again under ASan and UBSan."""
    return BUILDS[request.param]


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or hasattr(config, "workerinput"):
        return

    def count(*outcomes):
        return sum(len(reporter.stats.get(outcome, [])) for outcome in outcomes)

    skipped = f", {count('skipped')} skipped" if count("skipped") else ""
    reporter.write_line(f"{count('passed')} passed, {count('failed', 'error')} failed{skipped}")

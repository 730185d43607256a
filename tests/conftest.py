import os
import textwrap
from itertools import count

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import rulebook
from rulebook.cli.main import commands

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_environment(tmp_path_factory):
    """Keeps the tests out of the user's cache, and in English."""
    os.environ["RULEBOOK_CACHE"] = str(tmp_path_factory.mktemp("cache"))
    os.environ["LC_ALL"] = "C.UTF-8"
    os.environ["PYTHONIOENCODING"] = "utf-8"


@pytest.fixture
def run():
    """Runs the command line in this process. The result has exit_code, stdout and stderr."""
    return lambda *words: CliRunner().invoke(commands, [str(word) for word in words], catch_exceptions=False)


@pytest.fixture
def write(tmp_path):
    def write_file(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text), encoding="utf-8", newline="")
        return path

    return write_file


@pytest.fixture
def make_book(write):
    """Loads a book from its text."""
    numbers = count(1)
    return lambda text: rulebook.load(write(f"book{next(numbers)}.rules", text))

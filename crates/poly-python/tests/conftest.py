import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    """Every test runs in a folder of its own, with copies of the manual's examples."""
    (tmp_path / "docs/examples").mkdir(parents=True)
    for example in (ROOT / "docs/examples").iterdir():
        for folder in (tmp_path, tmp_path / "docs/examples"):
            (folder / example.name).write_bytes(example.read_bytes())
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def program():
    return str(Path(sys.executable).with_name("polysched"))


@pytest.fixture
def command(program):
    """Runs the wheel's command."""
    return lambda line: subprocess.run([program, *line.split()], capture_output=True, check=False)


@pytest.fixture
def manual():
    return ROOT / "docs/python.md"

"""These test the installed wheel. scripts/test-package python runs them."""
import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest

import cubist

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working folder, with the example files and a skin, me.png."""
    shutil.copytree(ROOT / "assets/examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    cubist.Image(64, 64, random.Random(1).randbytes(64 * 64 * 4)).save("me.png")
    return tmp_path


@pytest.fixture
def skin():
    return Path("me.png").read_bytes()


@pytest.fixture
def command():
    """Runs the ordinary build's command, which shares no binary with the wheel."""
    def run(line, status=0):
        done = subprocess.run([os.environ["CUBIST_COMMAND"], *line.split()], capture_output=True)
        assert done.returncode == status, done.stderr
        return done.stderr.decode() if status == 2 else done.stdout
    return run

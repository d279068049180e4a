"""What is installed, and the examples in its manual."""
import importlib.metadata
import re
import subprocess
import sys
import urllib.error
import urllib.request
from pathlib import Path

import pytest

import cubist

PACKAGE = Path(cubist.__file__).parent
MANUAL = Path(__file__).resolve().parents[3] / "docs/python.md"
*EXAMPLES, SERVER = re.findall(r"^```python\n(.*?)^```", MANUAL.read_text("utf-8"), re.M | re.S)


def test_it_needs_only_the_c_library():
    for binary in "libcubist.so", "bin/cubist":
        report = subprocess.check_output(["readelf", "--dynamic", PACKAGE / binary], text=True)
        needed = {name.split(".")[0] for name in re.findall(r"\(NEEDED\).*\[(.*)\]", report)}
        assert {name for name in needed if not name.startswith("ld-")} == {"libc", "libm"}
    subprocess.check_call([sys.executable, "-c", "import cubist, sys; cubist.render(size=8).png();"
                           "assert 'numpy' not in sys.modules"])


def test_what_it_declares():
    wheel = importlib.metadata.distribution("cubist")
    assert re.search(r"^Tag: py3-none-manylinux_2_\d+_", wheel.read_text("WHEEL"), re.M)
    assert (wheel.version, wheel.requires) == (cubist.__version__, None)
    assert "License" not in wheel.read_text("METADATA")
    for library in "jansson", "libspng", "zlib", "libdeflate", "giflib", "stb":
        assert f"\n{library}\n" in wheel.read_text("NOTICES")
    assert (PACKAGE / "py.typed").exists()


@pytest.mark.parametrize("program", [[Path(sys.executable).with_name("cubist")],
                                     [sys.executable, "-m", "cubist"]])
def test_it_has_the_command(command, skin, program):
    line = "--size 40x30 --format rgba -o -"
    pixels = subprocess.check_output([*program, "render", "-", *line.split()], input=skin)
    assert pixels == command(f"render me.png {line}")
    assert subprocess.call([*program, "compare", "me.png", "cape.png"]) == 1
    assert subprocess.call([*program, "rendre"]) == 2


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_manual_s_examples(example):
    exec(example, {})


def test_the_manual_s_server(command, skin):
    post = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
    with subprocess.Popen([sys.executable, "-c", SERVER, "0"], stdout=subprocess.PIPE) as server:
        try:
            address = server.stdout.readline().decode().strip()
            with pytest.raises(urllib.error.HTTPError) as refused:
                post(address, b"no picture")
            assert refused.value.code == 400
            assert b"not a PNG" in refused.value.read()
            assert cubist.read_png(post(address, skin).read()).pixels == command(
                "render me.png --alone --crop bust --size 256 --format rgba -o -")
        finally:
            server.terminate()

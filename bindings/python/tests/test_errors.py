import io
import json
import math
import pickle
import warnings
from pathlib import Path

import numpy
import pytest

import cubist


@pytest.mark.parametrize("options, line, status", [
    ({"samples": 5}, "--samples 5", "invalid"),
    ({"sampels": 4}, "--sampels 4", "invalid"),
    ({"skin": "none.png"}, "--skin none.png", "file"),
    ({"skin": "dance.bvh"}, "--skin dance.bvh", "invalid"),
    ({"pose": "wav"}, "--pose wav", "invalid"),
    ({"size": 99999}, "--size 99999", "limit"),
])
def test_the_message_is_the_command_s(command, options, line, status):
    with pytest.raises(cubist.Error) as caught:
        cubist.render(**options)
    error = pickle.loads(pickle.dumps(caught.value))
    assert f"cubist: {error}" == command(f"render {line}", status=2).splitlines()[0]
    assert error.status == status


@pytest.mark.parametrize("name", ["me.png", "../me.png", "{folder}/me.png"])
def test_bytes_and_dicts_name_no_file_on_disk(folder, name):
    scene = {"nodes": [{"model": "cube-person", "skin": name.format(folder=folder)}]}
    for given in scene, json.dumps(scene).encode():
        with pytest.raises(cubist.Error, match="can name no file on disk"):
            cubist.render(given)


def test_a_bad_file_does_not_spoil_the_next_call(skin):
    expected = cubist.render(skin=skin, size=16)
    for bad in b"", skin[:30], skin[:-20], b"{", b"glTF", b"HIERARCHY":
        for attempt in cubist.render, cubist.load, cubist.export, cubist.read_png:
            with pytest.raises(cubist.Error):
                attempt(bad)
        assert cubist.render(skin=skin, size=16) == expected


def test_the_limit_on_memory_is_for_one_call(skin):
    with pytest.raises(cubist.Error, match="--max-memory"):
        cubist.render(size=4000, max_memory=20)
    assert cubist.render(size=2500, samples=1, alone=True).width == 2500
    assert cubist.render(skin=skin, size=16, max_memory=20).width == 16


def test_the_limit_on_memory_holds_for_a_file_given_before_it(skin):
    large, messages = skin + bytes(8 << 20), set()
    for options in {"skin": large, "max_memory": 4}, {"max_memory": 4, "skin": large}:
        with pytest.raises(cubist.Error, match="--max-memory") as caught:
            cubist.render(**options)
        messages.add(str(caught.value))
    assert len(messages) == 1


def test_no_png_is_saved_under_another_format_s_name(folder):
    image = cubist.render(size=8)
    for name in "a.jpg", "a.GIF":
        with pytest.raises(cubist.Error, match=f"{name}: .* PNG"):
            image.save(name)
        assert not (folder / name).exists()
    image.save("a.png.part")
    assert cubist.read_png("a.png.part") == image


@pytest.mark.parametrize("attempt", [
    lambda: cubist.render(skin="me\0.png"),
    lambda: cubist.render(pose="\ud800"),
    lambda: cubist.render(time=math.nan),
    lambda: cubist.render({"light": {"ambient": math.inf}}),
    lambda: cubist.render(files={"a": "none.png"}),
    lambda: cubist.animate(format="mp4"),
    lambda: cubist.Image(2, 2, b"1234"),
    lambda: cubist.Image(2, 3, numpy.zeros((2, 3, 4), numpy.uint8)),
    lambda: cubist.render(size=8).save("none/a.png"),
    lambda: cubist.compare("me.png", "me.png", tolerance=-1),
    lambda: cubist.load().figures[0].pose("hed"),
    lambda: cubist.load().figures[0].pose("head", (0, 90, 0)),
    lambda: cubist.load().figures[0].matrix("head", math.nan),
])
def test_bad_values(attempt):
    with pytest.raises(cubist.Error):
        attempt()


@pytest.mark.parametrize("attempt", [
    lambda: cubist.render(5),
    lambda: cubist.render(skin=io.BytesIO()),
    lambda: cubist.render(skin=numpy.zeros((64, 64, 4), numpy.uint8)),
    lambda: cubist.render({"nodes": {1, 2}}),
    lambda: cubist.render(files=["me.png"]),
    lambda: cubist.read_png(None),
    lambda: cubist.Image(1, 1, "1234"),
    lambda: cubist.load().figures[0].matrix(3),
    lambda: cubist.load().figures[0].matrix("head", "now"),
])
def test_wrong_types(attempt):
    with pytest.raises(TypeError):
        attempt()


def test_a_closed_scene_is_refused():
    with cubist.load() as scene:
        [person] = scene.figures
    scene.close()
    for attempt in scene.render, lambda: person.joints:
        with pytest.raises(cubist.Error, match="closed"):
            attempt()


def test_warnings_point_at_the_caller():
    with pytest.warns(cubist.Warning, match="does nothing without a BVH file") as caught:
        image = cubist.render(clip_up="z", size=8)
        scene = cubist.load(clip_up="z", size=8)
    assert [Path(warning.filename).name for warning in caught] == ["test_errors.py"] * 2
    assert image.warnings == scene.warnings == (str(caught[0].message),)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert scene.render().warnings == cubist.render(size=8).warnings == ()

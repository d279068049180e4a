"""The package gives what the command gives."""
import base64
import copy
import io
import json
import math
import pickle
from pathlib import Path

import numpy
import PIL.Image
import pytest

import cubist


@pytest.mark.parametrize("inputs, options, line", [
    ((), {}, ""),
    ((), {"skin": "me.png", "alone": True, "crop": "bust"}, "--skin me.png --alone --crop bust"),
    (("me.png", Path("dance.bvh")), {"time": 0.7}, "me.png dance.bvh --time 0.7"),
    ((["dance.bvh"],), {"frames": range(9, 10), "samples": 8 / 2},
     "dance.bvh --frames 9 --samples 4"),
    (("worn.json",), {"shadows": False, "samples": 4}, "worn.json --shadows off --samples 4"),
    ((), {"armor": (None, Path("leggings.png")), "angle": (-30, 12.5), "right_hand": "sword.png"},
     "--armor ,leggings.png --angle=-30,12.5 --right-hand sword.png"),
    ((), {"clip": "walk", "clip_range": (0.25, None), "frames": (3, 3), "fps": numpy.float32(10)},
     "--clip walk --clip-range 0.25: --frames 3:3 --fps 10"),
    ((), {"alone": False, "pose": None, "view": "normals"}, "--view normals"),
])
def test_pixels(command, inputs, options, line):
    image = cubist.render(*inputs, size=(80, 60), **options)
    assert (image.width, image.height) == (80, 60)
    assert image.pixels == command(f"render {line} --size 80x60 --format rgba -o -")


def test_goldens(root):
    for name in "default", "bent", "blockbench":
        goldens = root / "tests/goldens"
        image = cubist.render(goldens / f"{name}.json")
        assert cubist.compare(goldens / f"{name}.golden.png", image).different_pixels == 0


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview, cubist.read_png])
def test_bytes_are_as_good_as_a_path(skin, kind):
    expected = cubist.render(skin="me.png", size=32)
    assert cubist.render(skin=kind(skin), size=32) == expected
    assert cubist.render(kind(skin), size=32) == expected


def test_a_scene_may_be_a_dict_or_bytes(skin):
    def scene(file):
        return {"size": numpy.array([40, 30]), "nodes": [{"model": "cube-person", "skin": file}]}
    text = json.dumps(scene("me.png"), default=numpy.ndarray.tolist)
    Path("scene.json").write_text(text)
    expected = cubist.render("scene.json")
    assert cubist.render(scene(skin)) == expected
    assert cubist.render(scene=scene(Path("me.png"))) == expected
    assert cubist.render(text.encode(), files={"me.png": skin}) == expected


def test_a_model_inside_a_dict_names_the_files_given(root):
    whole = root / "docs/figures/strip.gltf"
    model = json.loads(whole.read_text())
    [buffer] = model["buffers"]
    files = {"strip.bin": base64.b64decode(buffer["uri"].partition(",")[2])}
    buffer["uri"] = "strip.bin"
    parted = cubist.render({"nodes": [{"model": json.dumps(model).encode()}]}, files=files, size=32)
    assert parted == cubist.render({"nodes": [{"model": whole}]}, size=32)


@pytest.mark.parametrize("name", ["walk", "-", "a b,c#é\udcff.png", "--alone"])
def test_odd_paths(name):
    expected = cubist.render(clip="dance.bvh", time=0.5, size=32)
    Path("dance.bvh").rename(name)
    assert cubist.render(clip=Path(name), time=0.5, size=32) == expected
    assert cubist.render(name, time=0.5, size=32) == expected


def test_animations(command):
    line = "render --clip wave --size 32 --fps 4 -o - --format"
    assert cubist.animate(clip="wave", size=32, fps=4) == command(f"{line} gif")
    apng = PIL.Image.open(io.BytesIO(cubist.animate(clip="wave", size=32, fps=4, format="apng")))
    frames = b""
    for index in range(apng.n_frames):
        apng.seek(index)
        frames += apng.convert("RGBA").tobytes()
    assert apng.n_frames > 1
    assert frames == command(f"{line} rgba --frames 0:{apng.n_frames - 1}")


def test_exports(command, skin):
    assert cubist.export(clip="walk", format="bvh", scale=2) == command(
        "export --clip walk --format bvh --scale 2 -o -")
    glb = cubist.export(skin=skin, clip="wave")
    command("export --skin me.png --clip wave -o me.glb")
    assert cubist.render(glb, clip=0, time=0.5, size=48).pixels == command(
        "render me.glb --clip 0 --time 0.5 --size 48 --format rgba -o -")


def test_compare(command):
    a, b = cubist.render(size=32), cubist.render(size=32, pose="wave")
    a.save("a.png")
    b.save(Path("b.png"))
    expected = json.loads(command("compare a.png b.png --json --tolerance 3", status=1))
    found = cubist.compare("a.png", b.png(), tolerance=3)
    assert found.psnr == pytest.approx(expected.pop("psnr"), abs=1e-4)
    assert json.loads(json.dumps({key: getattr(found, key) for key in expected})) == expected
    assert not found
    assert cubist.compare(a, b, tolerance=3, max_pixels=found.different_pixels)
    assert cubist.compare(a, a).bounds is None


def test_an_image_goes_to_other_libraries():
    image = cubist.render(size=(200, 100), alone=True)
    array = numpy.asarray(image)
    assert (array.shape, array.dtype) == ((100, 200, 4), numpy.uint8)
    assert numpy.shares_memory(array, numpy.frombuffer(image.pixels, numpy.uint8))
    assert PIL.Image.open(io.BytesIO(image._repr_png_())).tobytes() == image.pixels
    assert PIL.Image.fromarray(image).tobytes() == image.pixels
    assert pickle.loads(pickle.dumps(image)) == copy.deepcopy(image) == image
    assert cubist.Image(200, 100, array) == image
    pixels = bytes(bytearray(image.pixels))
    del image
    cubist.render(size=(200, 100))
    assert array.tobytes() == pixels


def test_a_figure_is_listed_and_posed(command):
    scene = cubist.load(clip="walk", size=48)
    [person] = scene.figures
    listed = json.loads(command("inspect --clip walk --time 0.25 --json"))["figures"][0]["joints"]
    assert list(person.joints) == list(listed)
    for joint in person.joints:
        place = [row[3] for row in person.matrix(joint, time=0.25)]
        assert place == pytest.approx([*listed[joint]["world"], 1], abs=1e-4)

    before = scene.render()
    person.pose("torso", (0, math.sqrt(0.5), 0, math.sqrt(0.5)), offset=(1, 0, 0))
    assert [row[2] for row in person.matrix("torso")] == pytest.approx([1, 0, 0, 0])
    posed = scene.render()
    assert posed != before
    assert scene.export(format="bvh", scale=2) != cubist.export(clip="walk", format="bvh", scale=2)
    assert scene.render() == posed


def test_a_model_s_clips_are_listed():
    [clip] = cubist.load(cubist.export(clip="wave")).figures[0].clips
    assert clip.duration == pytest.approx(cubist.load(clip="wave").duration)


def test_a_scene_s_options_last_for_one_call():
    scene = cubist.load(clip="walk", size=32, fps=4)
    first = scene.render()
    assert scene.render(time=0.3, fps=9) == cubist.render(clip="walk", size=32, time=0.3) != first
    for bad in {"size": 16}, {"view": "depth", "time": "soon"}:
        with pytest.raises(cubist.Error):
            scene.render(**bad)
    assert scene.render() == first
    assert scene.animate() == cubist.animate(clip="walk", size=32, fps=4)

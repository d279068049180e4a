"""Draws cube-people, skins and models, with the same pixels on every machine.

    image = cubist.render(skin="me.png", alone=True, size=(512, 512))
    image.save("avatar.png")

Options have the names of `cubist render --help`, with "_" for "-". A file is a path or its bytes,
and a scene may also be a dict. Bytes and dicts can name the entries of `files`, but nothing on
disk. Any thread may call any function.
"""
from __future__ import annotations

from ._errors import Error, Warning
from ._image import Comparison, File, Image, compare, read_png
from ._request import Files, Input, Inputs, Value, borrow
from ._scene import Clip, Figure, Scene, load
from ._version import __version__

__all__ = ["Clip", "Comparison", "Error", "Figure", "File", "Image", "Input", "Scene", "Value",
           "Warning", "__version__", "animate", "compare", "export", "load", "read_png", "render"]


def render(scene: Inputs = None, *more: Input, files: Files = None, **options: Value) -> Image:
    """Draws one moment of any mix of a scene, a model, a skin and a BVH file.

    With none of them, it is the cube-person on the default stage.
    """
    with borrow(scene, more, files, options) as request:
        return request.draw()


def animate(scene: Inputs = None, *more: Input, format: str = "gif", files: Files = None,
            **options: Value) -> bytes:
    """The whole clip or turn, or the `frames` given, as a "gif" or "apng" file."""
    with borrow(scene, more, files, options) as request:
        return request.encode(format)


def export(scene: Inputs = None, *more: Input, format: str = "glb", files: Files = None,
           **options: Value) -> bytes:
    """The figures and their motion, as a "glb", "gltf" or "bvh" file."""
    with borrow(scene, more, files, options) as request:
        return request.encode(format)

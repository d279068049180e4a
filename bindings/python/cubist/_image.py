"""Images: their pixels, their PNG files, and comparing them."""
from __future__ import annotations

import ctypes
import operator
import os
from dataclasses import dataclass, field
from typing import Any, Union

from ._errors import Error
from ._native import CImage, CTolerance, c_path, call, copy_of, file_from, image_from, lib

BYTES = (bytes, bytearray, memoryview)

_OTHER_FORMATS = ".avif .bmp .gif .heic .ico .jpeg .jpg .pdf .svg .tga .tif .tiff .webp".split()

File = Union[str, "os.PathLike[str]", bytes, bytearray, memoryview, "Image"]


@dataclass(frozen=True, repr=False)
class Image:
    """8-bit sRGB with straight alpha. `pixels` is R, G, B and A for each, from the top left."""

    width: int
    height: int
    pixels: bytes
    warnings: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        width, height = operator.index(self.width), operator.index(self.height)
        if not isinstance(self.pixels, bytes):
            view, shape = memoryview(self.pixels), (height, width, 4)
            if view.ndim == 3 and view.shape != shape:
                raise Error(f"an image of {width}x{height} has the shape {shape}, not {view.shape}")
            object.__setattr__(self, "pixels", view.tobytes())
        if min(width, height) < 1 or len(self.pixels) != 4 * width * height:
            raise Error(f"{len(self.pixels)} bytes are not an RGBA image of {width}x{height}")

    def png(self) -> bytes:
        """The image as a PNG file."""
        return file_from(lib.cb_png_to_bytes, _lend(self))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a PNG file, whole or not at all."""
        name = os.fsdecode(path)
        if name.lower().endswith(tuple(_OTHER_FORMATS)):
            raise Error(f"{name}: an image is saved as PNG; write a .png, and convert that",
                        "unsupported")
        call(lib.cb_png_write, c_path(path), _lend(self))

    def tobytes(self) -> bytes:
        """The pixels, under the name that Pillow's `fromarray` asks for."""
        return self.pixels

    @property
    def __array_interface__(self) -> dict[str, Any]:
        return {"version": 3, "typestr": "|u1", "shape": (self.height, self.width, 4),
                "strides": (4 * self.width, 4, 1), "data": self.pixels}

    def _repr_png_(self) -> bytes:
        return self.png()

    def __repr__(self) -> str:
        return f"<cubist.Image {self.width}x{self.height}>"


def _lend(image: Image) -> CImage:
    """Only for reading, and while the image lasts."""
    address = ctypes.cast(ctypes.c_char_p(image.pixels), ctypes.c_void_p).value
    return CImage(image.width, image.height, address)


def adopt(image: CImage, warnings: tuple[str, ...] = ()) -> Image:
    pixels = copy_of(image.pixels, 4 * image.width * image.height)
    return Image(image.width, image.height, pixels, warnings)


def read_png(file: File) -> Image:
    """Decodes a PNG file of any colour type and depth, from its path or its bytes."""
    if isinstance(file, Image):
        return file
    if isinstance(file, BYTES):
        data = bytes(file)
        reading = image_from(lib.cb_png_from_bytes, data, len(data))
    else:
        reading = image_from(lib.cb_png_read, c_path(file))
    with reading as image:
        return adopt(image)


@dataclass(frozen=True)
class Comparison:
    """What `cubist compare --json` prints. It is true if the images are equal."""

    equal: bool
    different_pixels: int
    total_pixels: int
    max_difference: int
    expected_size: tuple[int, ...]
    actual_size: tuple[int, ...]
    bounds: tuple[int, ...] | None  # x, y, width and height of the pixels that differ
    psnr: float  # infinite when nothing is off

    def __bool__(self) -> bool:
        return self.equal


def _count(name: str, value: int, most: int) -> int:
    if not 0 <= operator.index(value) <= most:
        raise Error(f"{name}: expected a whole number from 0 to {most}, not {value}")
    return value


def compare(expected: File, actual: File, *, tolerance: int = 0, max_pixels: int = 0) -> Comparison:
    """Compares two images or PNG files, as `cubist compare` does.

    A pixel differs when a channel is off by more than `tolerance`, and the images do when more than
    `max_pixels` pixels do. Colour under zero alpha does not count.
    """
    allowed = CTolerance(_count("tolerance", tolerance, 255),
                         _count("max_pixels", max_pixels, 2**31 - 1))
    first, second = read_png(expected), read_png(actual)
    found = lib.cb_compare(_lend(first), _lend(second), allowed)
    return Comparison(found.equal, found.pixels, found.total_pixels, found.most,
                      tuple(found.expected_size), tuple(found.actual_size),
                      tuple(found.bounds) if found.pixels else None, found.psnr)

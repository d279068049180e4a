"""The part of include/cubist that the package calls. ctypes lets go of the GIL for each call."""
from __future__ import annotations

import ctypes
import os
from contextlib import contextmanager
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_ssize_t
from ctypes import c_void_p
from typing import Any, Callable, Iterator

from ._errors import Error, Status


class CError(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", ctypes.c_char * 1024)]


class CImage(ctypes.Structure):
    _fields_ = [("width", c_int), ("height", c_int), ("pixels", c_void_p)]


class CBuffer(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("size", c_size_t)]


class CVector(ctypes.Structure):
    _fields_ = [(axis, c_double) for axis in "xyz"]


class CQuaternion(ctypes.Structure):
    _fields_ = [(axis, c_double) for axis in "xyzw"]


class CTolerance(ctypes.Structure):
    _fields_ = [("levels", c_int), ("pixels", c_int)]


class CDifference(ctypes.Structure):
    _fields_ = [
        ("equal", c_bool),
        ("same_size", c_bool),
        ("expected_size", c_int * 2),
        ("actual_size", c_int * 2),
        ("pixels", c_int64),
        ("total_pixels", c_int64),
        ("bounds", c_int * 4),
        ("most", c_int),
        ("place_of_most", c_int * 2),
        ("psnr", c_double),
    ]


CMatrix = c_double * 4 * 4

_ERROR, _IMAGE, _BUFFER = POINTER(CError), POINTER(CImage), POINTER(CBuffer)
_FIGURE = (c_void_p, c_size_t)

# The result, and then the parameters.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "cb_buffer_destroy": (None, _BUFFER),
    "cb_compare": (CDifference, _IMAGE, _IMAGE, CTolerance),
    "cb_image_destroy": (None, _IMAGE),
    "cb_png_from_bytes": (c_bool, c_char_p, c_size_t, _IMAGE, _ERROR),
    "cb_png_read": (c_bool, c_char_p, _IMAGE, _ERROR),
    "cb_png_to_bytes": (c_bool, _IMAGE, _BUFFER, _ERROR),
    "cb_png_write": (c_bool, c_char_p, _IMAGE, _ERROR),
    "cb_request_add_file": (c_char_p, c_void_p, c_char_p, c_char_p, c_size_t, _ERROR),
    "cb_request_create": (c_void_p, _ERROR),
    "cb_request_destroy": (None, c_void_p),
    "cb_request_draw": (c_bool, c_void_p, _IMAGE, _ERROR),
    "cb_request_encode": (c_bool, c_void_p, c_char_p, _BUFFER, _ERROR),
    "cb_request_reset": (None, c_void_p),
    "cb_request_scene": (c_void_p, c_void_p, _ERROR),
    "cb_request_set": (c_bool, c_void_p, c_char_p, c_char_p, _ERROR),
    "cb_request_warnings": (c_char_p, c_void_p),
    "cb_scene_clip_name": (c_char_p, *_FIGURE, c_int, POINTER(c_double)),
    "cb_scene_destroy": (None, c_void_p),
    "cb_scene_duration": (c_double, c_void_p),
    "cb_scene_figure_count": (c_size_t, c_void_p),
    "cb_scene_height": (c_int, c_void_p),
    "cb_scene_joint_matrix": (c_bool, *_FIGURE, c_char_p, c_double, POINTER(CMatrix), _ERROR),
    "cb_scene_joint_name": (c_char_p, *_FIGURE, c_int),
    "cb_scene_parse": (c_void_p, c_char_p, c_size_t, c_char_p, _ERROR),
    "cb_scene_pose_joint": (c_bool, *_FIGURE, c_char_p, CQuaternion, CVector, _ERROR),
    "cb_scene_width": (c_int, c_void_p),
}

_STATUSES: tuple[Status, ...] = ("invalid", "limit", "memory", "file", "unsupported")


def _open_library() -> ctypes.CDLL:
    library = ctypes.CDLL(os.path.join(os.path.dirname(__file__), "libcubist.so"))
    for name, (result, *parameters) in _SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, parameters
    # Jansson seeds its tables on first use, and the child of a fork in the middle of that would
    # wait for ever.
    empty = b'{"nodes": []}'
    library.cb_scene_destroy(library.cb_scene_parse(empty, len(empty), None, None))
    return library


lib = _open_library()

# Each picture allocates and frees a few times its size, and glibc gives freed memory back to the
# system, to be faulted in again, until it has seen a block this large freed. It is never touched.
bytes(16 << 20)


def call(function: Any, *arguments: object) -> Any:
    """Calls a function whose last parameter is a cb_error, and raises that if it fails."""
    error = CError()
    result = function(*arguments, error)
    if not result:
        raise Error(error.message.decode(errors="replace"), _STATUSES[error.status - 1])
    return result


# ctypes.string_at stops at 2 GiB.
copy_of: Callable[[int, int], bytes] = ctypes.PYFUNCTYPE(ctypes.py_object, c_void_p, c_ssize_t)(
    ("PyBytes_FromStringAndSize", ctypes.pythonapi))


def file_from(function: Any, *arguments: object) -> bytes:
    """Calls a function that fills a cb_buffer."""
    buffer = CBuffer()
    try:
        call(function, *arguments, buffer)
        return copy_of(buffer.data, buffer.size)
    finally:
        lib.cb_buffer_destroy(buffer)


@contextmanager
def image_from(function: Any, *arguments: object) -> Iterator[CImage]:
    """Calls a function that creates a cb_image, which lasts for the `with` block."""
    image = CImage()
    try:
        call(function, *arguments, image)
        yield image
    finally:
        lib.cb_image_destroy(image)


def c_text(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    try:
        if "\0" not in text:
            return os.fsencode(text)
    except UnicodeEncodeError:
        pass
    raise Error(f"{text[:200]!a}: no name or path can hold these characters")


def c_path(path: str | os.PathLike[str]) -> bytes:
    """Spelled so that it is taken neither for standard input nor for a built-in name."""
    spelled = c_text(os.fsdecode(path))
    return spelled if b"." in spelled or b"/" in spelled or not spelled else b"./" + spelled

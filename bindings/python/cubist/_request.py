"""A cb_request, and Python's values spelled as the text that its options take."""
from __future__ import annotations

import json
import numbers
import os
import warnings
import weakref
from contextlib import contextmanager
from typing import Any, Iterator, Mapping, Sequence, Union

from ._errors import Error, Warning
from ._image import BYTES, File, Image, adopt
from ._native import c_path, c_text, call, file_from, image_from, lib

Input = Union[File, Mapping[str, Any]]
Inputs = Union[Input, Sequence[Input], None]
Value = Union[Input, bool, float, Sequence[Union[File, float, None]], None]
Files = Union[Mapping[str, File], None]


def _wrong_type(name: str, expected: str, value: object) -> TypeError:
    hint = ""
    if hasattr(value, "read"):
        hint = "; pass what its read() returns"
    elif hasattr(value, "__array_interface__"):
        hint = "; for RGBA pixels, pass cubist.Image(width, height, pixels)"
    return TypeError(f"{name}: expected {expected}, not {type(value).__name__}{hint}")


def _content(name: str, file: File) -> bytes:
    if isinstance(file, Image):
        return file.png()
    if isinstance(file, BYTES):
        return bytes(file)
    if not isinstance(file, (str, os.PathLike)):
        raise _wrong_type(name, "a path or bytes", file)
    try:
        with open(c_path(file), "rb") as opened:
            return opened.read()
    except OSError as error:
        raise Error(f"{os.fsdecode(file)}: cannot read: {error.strerror}", "file") from None


def _plain(value: Any) -> object:
    """A range, and NumPy's numbers and short arrays, as the numbers that they stand for."""
    if isinstance(value, range):
        return (value[0], value[-1], value.step) if value else ""
    is_short = getattr(value, "shape", None) in [(), (1,), (2,), (3,)]
    return value.tolist() if is_short and not isinstance(value, BYTES) else value


class Request:
    """For one thread at a time."""

    def __init__(self) -> None:
        self._handle = call(lib.cb_request_create)
        self._announced = 0
        self._inline_files = 0
        self._destroy = weakref.finalize(self, lib.cb_request_destroy, self._handle)
        self._destroy.atexit = False  # a daemon thread may still be using it

    def close(self) -> None:
        self._destroy()

    @property
    def closed(self) -> bool:
        return not self._destroy.alive

    def reset(self) -> None:
        lib.cb_request_reset(self._handle)
        self._announced = self._inline_files = 0

    def fill(self, scene: Inputs, more: Sequence[Input], files: Files,
             options: Mapping[str, Value]) -> None:
        # The limit on memory goes first, since it also counts the files.
        for name in sorted(options, key=lambda name: name.replace("-", "_") != "max_memory"):
            if options[name] is not None:
                self.set(name, options[name])
        if not isinstance(files, (Mapping, type(None))):
            raise _wrong_type("files", "a dict of names and their bytes", files)
        for name, file in (files or {}).items():
            self._add_file(os.fspath(name), _content(name, file))
        inputs = (*scene, *more) if isinstance(scene, (list, tuple)) else (scene, *more)
        for number, given in enumerate(inputs, 1):
            if isinstance(given, (str, os.PathLike, Mapping, Image, *BYTES)):
                name = "scene" if len(inputs) == 1 else f"input-{number}"
                call(lib.cb_request_set, self._handle, b"file", self._spell(name, given))
            elif given is not None:
                raise _wrong_type("scene", "a path, bytes or a dict", given)

    def set(self, name: str, value: Value) -> None:
        """None restores the default, if the option is one that keeps the scene."""
        text = None if value is None else self._spell(name, value)
        call(lib.cb_request_set, self._handle, c_text(name), text)

    def load(self) -> tuple[int, tuple[str, ...]]:
        """The cb_scene, and the warnings."""
        return call(lib.cb_request_scene, self._handle), self._announce()

    def draw(self) -> Image:
        with image_from(lib.cb_request_draw, self._handle) as image:
            return adopt(image, self._announce())

    def encode(self, format: str) -> bytes:
        file = file_from(lib.cb_request_encode, self._handle, c_text(format))
        self._announce()
        return file

    def _announce(self) -> tuple[str, ...]:
        """Issues the new warnings, at the line that called the package."""
        text = lib.cb_request_warnings(self._handle)
        new, self._announced = text[self._announced:], len(text)
        messages = tuple(line.decode(errors="replace") for line in new.splitlines())
        for message in messages:
            warnings.warn(message, Warning, stacklevel=4)
        return messages

    def _add_file(self, name: str, data: bytes) -> bytes:
        path: bytes = call(lib.cb_request_add_file, self._handle, c_text(name), data, len(data))
        return path

    def _spell(self, name: str, value: object) -> bytes:
        value = _plain(value)
        if isinstance(value, bool):
            return b"on" if value else b"off"
        if isinstance(value, int):
            return b"%d" % value
        if isinstance(value, numbers.Real):
            return repr(float(value)).removesuffix(".0").encode()
        if isinstance(value, str) and value != "-":
            return c_text(value)
        if isinstance(value, (str, os.PathLike)):
            return c_path(value)
        if isinstance(value, (Image, *BYTES)):
            return self._add_file(name, _content(name, value))
        if isinstance(value, Mapping):
            return self._add_file(name, json.dumps(value, default=self._as_json).encode())
        if isinstance(value, (tuple, list)):
            return b",".join(b"" if item is None else self._spell(f"{name}-{number}", item)
                             for number, item in enumerate(value, 1))
        raise _wrong_type(name, "text, a number, a tuple, a path or bytes", value)

    def _as_json(self, value: Any) -> object:
        """No parsed upload holds a Path, so here one is the caller's own, and may be read."""
        if isinstance(value, (os.PathLike, Image, *BYTES)):
            self._inline_files += 1
            name = f"inline-{self._inline_files}"  # in no folder, so that it can name the `files`
            self._add_file(name, _content(name, value))
            return name
        if isinstance(value, Mapping):
            return dict(value)
        if hasattr(value, "tolist"):
            return value.tolist()
        raise _wrong_type("scene", "what JSON can hold, a Path or bytes", value)


# Requests between calls, kept for their renderers' threads and memory. One that is in use is not
# here, so no lock is needed, and the child of a fork finds only those that are safe to use.
_idle: list[Request] = []
_MOST_IDLE = os.cpu_count() or 1


@contextmanager
def borrow(scene: Inputs, more: Sequence[Input], files: Files,
           options: Mapping[str, Value]) -> Iterator[Request]:
    try:
        request = _idle.pop()
    except IndexError:
        request = Request()
    try:
        request.fill(scene, more, files, options)
        yield request
    finally:
        request.reset()
        if len(_idle) < _MOST_IDLE:
            _idle.append(request)

"""A loaded scene, and its figures."""
from __future__ import annotations

import ctypes
import os
from contextlib import contextmanager
from typing import Iterator, Mapping, NamedTuple, Sequence

from ._errors import Error
from ._image import Image
from ._locks import ForkSafeLock
from ._native import CMatrix, CQuaternion, CVector, c_text, call, lib
from ._request import Files, Input, Inputs, Request, Value


class Clip(NamedTuple):
    name: str
    duration: float  # in seconds


class Scene:
    """What `cubist.load` gives. Threads that share one take turns.

    Its methods take the options that need no new load, for that call alone: `time`, `frames`,
    `fps`, `view`, `threads`, `simd`, `smallest` and `scale`.
    """

    def __init__(self, request: Request, handle: int, options: Mapping[str, Value],
                 warnings: tuple[str, ...]) -> None:
        self._request = request
        self._handle = handle
        self._options = options
        self._lock = ForkSafeLock()
        self._figure_count: int = lib.cb_scene_figure_count(handle)
        self.width: int = lib.cb_scene_width(handle)
        self.height: int = lib.cb_scene_height(handle)
        self.duration: float = lib.cb_scene_duration(handle)
        self.warnings = warnings

    @property
    def figures(self) -> tuple[Figure, ...]:
        """In drawing order."""
        return tuple(Figure(self, index) for index in range(self._figure_count))

    def render(self, **options: Value) -> Image:
        """Draws one moment."""
        with self._using(options) as request:
            return request.draw()

    def animate(self, *, format: str = "gif", **options: Value) -> bytes:
        """As `cubist.animate`."""
        with self._using(options) as request:
            return request.encode(format)

    def export(self, *, format: str = "glb", **options: Value) -> bytes:
        """As `cubist.export`."""
        with self._using(options) as request:
            return request.encode(format)

    def close(self) -> None:
        """Frees its memory and threads now, and not when it is collected."""
        with self._lock.held():
            self._request.close()

    def __enter__(self) -> Scene:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<cubist.Scene {self.width}x{self.height}, {self.duration:g} s>"

    @contextmanager
    def _using(self, options: Mapping[str, Value]) -> Iterator[Request]:
        with self._lock.held():
            request, changed = self._request, []
            if request.closed:
                raise Error("the scene has been closed")
            try:
                for name, value in options.items():
                    if value is not None:
                        request.set(name, None)  # refuses an option that would drop the scene
                        changed.append(name)
                        request.set(name, value)
                yield request
            finally:
                for name in () if request.closed else changed:
                    request.set(name, self._options.get(name))

    @contextmanager
    def _open(self) -> Iterator[int]:
        with self._using({}):
            yield self._handle


def _numbers(name: str, values: Sequence[float], parts: str) -> Sequence[float]:
    if len(values) != len(parts):
        raise Error(f"{name}: expected ({', '.join(parts)}), not {len(values)} numbers")
    return values


class Figure:
    """A node with a model."""

    def __init__(self, scene: Scene, index: int) -> None:
        self._scene = scene
        self._index = index

    @property
    def joints(self) -> tuple[str, ...]:
        """Their names, each after its parent's."""
        names: list[str] = []
        with self._scene._open() as scene:
            while (name := lib.cb_scene_joint_name(scene, self._index, len(names))) is not None:
                names.append(os.fsdecode(name))
        return tuple(names)

    @property
    def clips(self) -> tuple[Clip, ...]:
        """The animations in its model's file."""
        clips: list[Clip] = []
        seconds = ctypes.c_double()
        with self._scene._open() as scene:
            while (name := lib.cb_scene_clip_name(scene, self._index, len(clips),
                                                  seconds)) is not None:
                clips.append(Clip(os.fsdecode(name), seconds.value))
        return tuple(clips)

    def pose(self, joint: str, rotation: Sequence[float] = (0, 0, 0, 1),
             offset: Sequence[float] = (0, 0, 0)) -> None:
        """Moves a joint and then turns it by a quaternion, whatever its clip says."""
        turn = CQuaternion(*_numbers("rotation", rotation, "xyzw"))
        move = CVector(*_numbers("offset", offset, "xyz"))
        with self._scene._open() as scene:
            call(lib.cb_scene_pose_joint, scene, self._index, c_text(joint), turn, move)

    def matrix(self, joint: str, time: float = 0) -> tuple[tuple[float, ...], ...]:
        """From the joint to the world, as four rows of four. The last column is where it is."""
        matrix, moment = CMatrix(), ctypes.c_double(time)
        with self._scene._open() as scene:
            call(lib.cb_scene_joint_matrix, scene, self._index, c_text(joint), moment, matrix)
        return tuple(map(tuple, matrix))

    def __repr__(self) -> str:
        return f"<cubist.Figure {self._index}>"


def load(scene: Inputs = None, *more: Input, files: Files = None, **options: Value) -> Scene:
    """Loads what `render` would draw, to list and pose its figures or to draw it many times."""
    request = Request()
    request.fill(scene, more, files, options)
    handle, warnings = request.load()
    return Scene(request, handle, options, warnings)

"""Locks that a fork waits for, so that what they guard is whole in the child."""
from __future__ import annotations

import os
import threading
import weakref
from contextlib import contextmanager
from typing import Iterator

# A fork holds this, which keeps a busy thread from taking its lock again and again.
_gate = threading.RLock()
_locks: weakref.WeakSet[ForkSafeLock] = weakref.WeakSet()
_held_for_fork: list[ForkSafeLock] = []


class ForkSafeLock:
    def __init__(self) -> None:
        self.inner = threading.RLock()
        with _gate:
            _locks.add(self)

    @contextmanager
    def held(self) -> Iterator[None]:
        with _gate:
            pass
        with self.inner:
            yield


def _take_all() -> None:
    _gate.acquire()
    for lock in list(_locks):
        lock.inner.acquire()
        _held_for_fork.append(lock)


def _release_all() -> None:
    while _held_for_fork:
        _held_for_fork.pop().inner.release()
    _gate.release()


def _renew_all() -> None:
    """The old locks may remember waiting threads, which the child does not have."""
    global _gate
    _gate = threading.RLock()
    while _held_for_fork:
        _held_for_fork.pop().inner = threading.RLock()


os.register_at_fork(before=_take_all, after_in_parent=_release_all, after_in_child=_renew_all)

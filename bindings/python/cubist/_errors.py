from __future__ import annotations

from typing import Literal

Status = Literal["invalid", "limit", "memory", "file", "unsupported"]


class Error(Exception):
    """What the command would refuse. The message names the file, the place and the cause."""

    __module__ = "cubist"

    def __init__(self, message: str, status: Status = "invalid") -> None:
        super().__init__(message)
        self.status = status


class Warning(UserWarning):
    """Something about the input was odd, but the work went on."""

    __module__ = "cubist"

"""Python's values as the engine takes them, and its results and messages as Python's."""

from __future__ import annotations

import inspect
import json
import math
import numbers
import os
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _engine


class Error(ValueError):
    """Bad input or a failed write. The message is one line with the place and the cause."""

    __module__ = "ifsrender"


class Notice(UserWarning):
    """What the command would say beside a picture, such as that it is empty."""

    __module__ = "ifsrender"


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message.removeprefix("warning: "), Notice, stacklevel=level)


def plain(key: str, value: object) -> Any:
    """The value as JSON holds it, with numpy's kinds of array and number undone."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if value is None or isinstance(value, (bool, int)):
        return value
    if isinstance(value, str):
        return text(key, value)
    if isinstance(value, numbers.Real):
        if not math.isfinite(value):
            raise Error(f"{key}: {value} is not a finite number")
        return float(value)
    if isinstance(value, Mapping):
        return {str(name): plain(key, item) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(key, item) for item in value]
    raise Error(f"{key}: expected a number, text or a list, not {type(value).__name__}")


def spelled(key: str, value: object) -> str:
    """The value as `--set` takes it."""
    value = plain(key, value)
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**64:
        value = int(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def text(key: str, value: object) -> str:
    if not isinstance(value, str):
        raise Error(f"{key}: expected text, not {type(value).__name__}")
    try:
        value.encode()
    except UnicodeError:
        raise Error(f"{key}: {value!r} is not valid Unicode") from None
    return value


def whole(key: str, value: object, most: int = 2**64 - 1) -> int:
    """Takes 1e6 too, as the command does."""
    number = plain(key, value)
    if not isinstance(number, (int, float)) or number % 1 != 0 or not 0 <= number <= most:
        raise Error(f"{key}: expected a whole number from 0 to {most}, not {value!r}")
    return int(number)


def thread_count(value: object) -> int:
    return whole("threads", value, 2**31 - 1)


def file_name(path: object) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise Error(f"expected the name of a file, not {type(path).__name__}")
    name = os.fsencode(path)
    if b"\0" in name:
        raise Error(f"{path!r}: the name of a file cannot hold a NUL")
    return name


def pixels(picture: _engine.Picture) -> npt.NDArray[Any]:
    array = np.asarray(picture)
    if picture.depth == 16:
        array = array.view(">u2").astype(np.uint16)
    return array[:, :, 0] if array.shape[2] == 1 else array

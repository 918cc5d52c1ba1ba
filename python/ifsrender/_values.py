"""Checking Python's values, and spelling them as the engine takes them."""

from __future__ import annotations

import json
import math
import numbers
import os
from collections.abc import Callable, Mapping
from typing import Any, Optional, Union

import numpy as np

from . import _engine
from ._colors import with_colors_spelled
from ._errors import Error

FileName = Union[str, "os.PathLike[str]"]
Progress = Optional[Callable[[float], object]]

# The engine checks the real limit of a whole number, but the number must first fit in a C++ int.
MAX_INT = 2**31 - 1


def plain(key: str, value: object) -> Any:
    """The value as JSON holds it, with numpy's kinds of array and number undone."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if value is None or isinstance(value, (bool, int)):
        return value
    if isinstance(value, (str, os.PathLike)):
        return text(key, os.fspath(value))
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
    value = plain(key, with_colors_spelled(key, value))
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**64:
        value = int(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def picture_options(options: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(text("key", key), spelled(key, value)) for key, value in options.items()]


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


def real(key: str, value: object) -> float:
    number = plain(key, value)
    if isinstance(number, bool) or not isinstance(number, (int, float)) or abs(number) > 1e300:
        raise Error(f"{key}: expected a number, not {value!r}")
    return float(number)


def truth(key: str, value: object) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise Error(f"{key}: expected True or False, not {value!r}")
    return bool(value)


def caller(threads: object, progress: Progress = None) -> _engine.Caller:
    if progress is not None and not callable(progress):
        raise Error(f"progress: expected a function, not {type(progress).__name__}")
    return _engine.Caller(whole("threads", threads, MAX_INT), progress)


def is_file_name(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def file_name(key: str, path: Any) -> bytes:
    if not is_file_name(path):
        raise Error(f"{key}: expected the name of a file, not {type(path).__name__}")
    name = os.fsencode(path)
    if b"\0" in name:
        raise Error(f"{key}: the name of a file cannot hold a NUL, as {path!r} does")
    return name

"""The package's errors and warnings."""

from __future__ import annotations

import difflib
import functools
import inspect
import warnings
from collections.abc import Callable
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


class Error(ValueError):
    """Bad input or a failed write. The message is one line with the place and the cause."""

    __module__ = "ifsrender"


class MissingFileError(FileNotFoundError, Error):
    """A file to read does not exist, or the folder of a file to write does not."""

    __module__ = "ifsrender"


class KeywordError(Error, TypeError):
    """An unknown keyword. Python's own error for that is a TypeError, so this is one too."""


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


def checks_keywords(function: Function) -> Function:
    """Makes a function raise an Error for a keyword that it does not take."""
    known = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def checked(*arguments: object, **keywords: object) -> Any:
        for key in keywords:
            if key not in known:
                near = difflib.get_close_matches(key, known, 1)
                hint = f' (did you mean "{near[0]}"?)' if near else ""
                raise KeywordError(f'{function.__name__}() has no keyword "{key}"{hint}')
        return function(*arguments, **keywords)

    return cast(Function, checked)

"""Comparing two pictures, or a preset's picture with its golden image."""

from __future__ import annotations

from dataclasses import dataclass

import numpy.typing as npt

from . import _engine
from ._errors import checks_keywords
from ._pictures import picture_of
from ._preset import Preset, as_preset
from ._values import (
    FileName, Progress, caller, file_name, is_file_name, picture_options, spelled, truth, whole
)


@dataclass(frozen=True)
class Comparison:
    """How two pictures differ."""

    __module__ = "ifsrender"

    different_pixels: int
    """The pixels with a channel that differs by more than the tolerance."""
    largest_difference: int
    """In levels of an 8-bit channel, from 0 to 255."""


@checks_keywords
def compare(
    a: FileName | npt.ArrayLike, b: FileName | npt.ArrayLike, tolerance: int = 0
) -> Comparison:
    """Compares two pictures of one size. Each is the name of a PNG, or an array."""
    levels = whole("tolerance", tolerance, 255)
    return Comparison(*_engine.compare(_picture("a", a), _picture("b", b), levels))


def assert_golden(
    preset: Preset | FileName,
    golden: FileName,
    *,
    tolerance: int = 0,
    max_different: int | str = 0,
    update: bool = False,
    diff_dir: FileName | None = None,
    threads: int = 0,
    progress: Progress = None,
    **options: object,
) -> None:
    """Draws the preset, and raises AssertionError if it differs from the PNG at `golden`.

    `max_different` pixels, or a share such as "0.1%", may differ by more than `tolerance`. `update`
    writes the golden image instead of failing. `diff_dir` gets a picture of a failure.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line.
    settings = _engine.GoldenOptions(
        whole("tolerance", tolerance, 255),
        spelled("max_different", max_different),
        truth("update", update),
        b"" if diff_dir is None else file_name("diff_dir", diff_dir),
        picture_options(options),
    )
    engine, name = as_preset("preset", preset)._engine, file_name("golden", golden)
    if failure := _engine.golden_failure(engine, name, settings, caller(threads, progress)):
        raise AssertionError(failure)


def _picture(key: str, value: object) -> _engine.Picture:
    if is_file_name(value):
        return _engine.load_picture(file_name(key, value))
    return picture_of(key, value)

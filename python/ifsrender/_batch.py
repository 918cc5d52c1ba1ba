"""Many presets at once: a stack of pictures, a morph, an animation or a contact sheet.

Each function takes presets or their names. Its picture keywords apply to all of them.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Union

import numpy.typing as npt

from . import _engine
from ._errors import Error
from ._pictures import pixels
from ._preset import Preset, as_preset
from ._values import (
    MAX_INT, FileName, Progress, caller, file_name, is_file_name, picture_options, real, text,
    truth, whole
)

Presets = Iterable[Union[Preset, FileName]]


def render_many(
    presets: Presets, *, threads: int = 0, progress: Progress = None, **options: object
) -> npt.NDArray[Any]:
    """The pictures of all the presets in one array, with the shape (n, height, width, 3).

    They are drawn side by side on every core, and must all have one size.
    """
    return pixels(
        _engine.render_many(_engines(presets), picture_options(options), caller(threads, progress))
    )


def morph(
    presets: Presets, frames: int, *, progress: Progress = None, **options: object
) -> list[Preset]:
    """Presets that change smoothly from each of `presets` to the next, in so many `frames`.

    The picture keywords are set before the morph, so it blends the colours that they give.
    """
    count = whole("frames", frames, MAX_INT)
    steps = _engine.morph(_engines(presets), count, picture_options(options), caller(0, progress))
    return [Preset(step) for step in steps]


def write_animation(
    presets: Presets,
    path: FileName,
    fps: float = 25,
    *,
    bounce: bool = False,
    camera: str = "fixed",
    smooth: bool | None = None,
    threads: int = 0,
    progress: Progress = None,
    **options: object,
) -> None:
    """Writes .gif, .apng, .mp4 or .webm, with a frame for each preset and a steady camera.

    `bounce` plays the frames forwards and then backwards. The `camera` is "fixed" or "follow".
    `smooth` frames share their samples and exposure. By default they do if they all come from one
    preset, or from a morph.
    """
    if text("camera", camera) not in ("fixed", "follow"):
        raise Error(f'camera: expected "fixed" or "follow", not {camera!r}')
    settings = _engine.AnimationOptions(
        real("fps", fps),
        truth("bounce", bounce),
        camera == "follow",
        None if smooth is None else truth("smooth", smooth),
        picture_options(options),
    )
    name = file_name("path", path)
    _engine.write_animation(_engines(presets), name, settings, caller(threads, progress))


def write_sheet(
    presets: Presets,
    path: FileName,
    *,
    sheet_columns: int | None = None,
    captions: Iterable[str] | None = None,
    threads: int = 0,
    progress: Progress = None,
    **options: object,
) -> None:
    """Writes a contact sheet as .png, .jpg or .svg, with a caption under each picture.

    `size` is that of a cell, and `title` and `subtitle` head the sheet. The default captions are
    the presets' names.
    """
    texts = [] if captions is None else _items("captions", captions)
    settings = _engine.SheetOptions(
        0 if sheet_columns is None else whole("sheet_columns", sheet_columns, 65535),
        [text(f"captions[{index}]", caption) for index, caption in enumerate(texts)],
        picture_options(options),
    )
    name = file_name("path", path)
    _engine.write_sheet(_engines(presets), name, settings, caller(threads, progress))


def _items(key: str, values: object) -> list[object]:
    if is_file_name(values) or not isinstance(values, Iterable):
        raise Error(f"{key}: expected a list, not {type(values).__name__}")
    return list(values)


def _engines(presets: object) -> list[_engine.Preset]:
    items = enumerate(_items("presets", presets))
    return [as_preset(f"presets[{index}]", item)._engine for index, item in items]

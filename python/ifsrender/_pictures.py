"""Pictures as numpy arrays, on their way out of the engine and into it."""

from __future__ import annotations

import sys
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _engine
from ._errors import Error


@dataclass(frozen=True, eq=False)
class Drawing:
    """A picture with the facts about it. numpy and matplotlib take it as its pixels."""

    __module__ = "ifsrender"

    pixels: npt.NDArray[Any] = field(repr=False)
    """What `Preset.render` returns."""
    extent: tuple[float, float, float, float]
    """The picture's left, right, bottom and top edges in the plane, as `imshow` takes them."""
    samples: int
    digest: str
    """The checksum of the pixels, as the command's `--json` prints it."""

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> npt.NDArray[Any]:
        return np.array(self.pixels, dtype) if copy else np.asarray(self.pixels, dtype)


def pixels(picture: _engine.Picture | _engine.PictureStack) -> npt.NDArray[Any]:
    """The array shares the picture's memory."""
    array = np.asarray(picture)
    if picture.depth == 16:
        array = array.view(np.uint16)
        if sys.byteorder == "little":
            array.byteswap(inplace=True)
    return array[..., 0] if array.shape[-1] == 1 else array


def picture_of(key: str, value: Any) -> _engine.Picture:
    """Takes grey, RGB or RGBA as uint8, uint16, booleans, or floats from 0 to 1."""
    # The array of such a Pillow image would hold indices or inks, and not its colours.
    if getattr(value, "mode", None) in ("P", "PA", "LA", "CMYK", "YCbCr", "HSV"):
        value = value.convert("RGBA")
    try:
        array = np.asarray(value)
    except ValueError:
        raise Error(f"{key}: expected pixels, in rows of one length") from None
    if array.dtype.kind not in "buif":
        raise Error(f"{key}: expected a file's name or pixels, not {type(value).__name__}")
    if array.ndim not in (2, 3) or array.shape[2:] not in ((), (1,), (3,), (4,)) or not array.size:
        raise Error(f"{key}: expected the shape (height, width), (height, width, 3) or "
                    f"(height, width, 4), not {array.shape}")
    levels = _levels(key, array)
    height, width, channels = np.atleast_3d(levels).shape
    return _engine.Picture(width, height, channels, 8 * levels.itemsize, levels.tobytes())


def _levels(key: str, array: npt.NDArray[Any]) -> npt.NDArray[Any]:
    """The channels as a PNG stores them."""
    if array.dtype.kind == "u" and array.itemsize <= 2:
        return array.astype(f">u{array.itemsize}", copy=False)
    top = 1 if array.dtype.kind in "bf" else 255
    if not (array.min() >= 0 and array.max() <= top):
        raise Error(f"{key}: pixels of the type {array.dtype} must be from 0 to {top}")
    levels: npt.NDArray[np.uint8] = np.rint(array * (255 / top)).astype(np.uint8)
    return levels

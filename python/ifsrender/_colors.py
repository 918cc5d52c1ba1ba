"""Colours as numbers, and palettes as arrays or colormaps."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._errors import Error

# A colormap with more colours than this is sampled.
MAX_SAMPLED_COLORS = 256


def with_colors_spelled(key: str, value: Any) -> object:
    """If the key holds a colour or a list of them, turns the value's numbers into hex colours."""
    name = key.rpartition(".")[2].lower().replace("colour", "color")
    if name.endswith(("color", "background")) and _is_sequence(value):
        return _hex_colors(key, [value])[0]
    if not name.endswith(("palette", "colors")):
        return value
    # matplotlib's colormaps are functions that have N colours.
    if callable(value) and hasattr(value, "N"):
        value = value(np.linspace(0, 1, min(value.N, MAX_SAMPLED_COLORS)))
    if not _is_sequence(value) or not any(map(_is_sequence, value)):
        return value
    if all(map(_is_sequence, value)):
        return _hex_colors(key, value)
    return [_hex_colors(key, [item])[0] if _is_sequence(item) else item for item in value]


def _is_sequence(value: object) -> bool:
    return isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _hex_colors(key: str, colors: Any) -> list[str]:
    """Channels go up to 255 if they are uint8, or if any is above 1. Otherwise they go up to 1."""
    wrong = Error(f"{key}: a colour is red, green and blue, from 0 to 1 or as whole numbers to 255")
    if any(len(color) != len(colors[0]) or any(map(_is_sequence, color)) for color in colors):
        raise wrong
    rows = np.asarray(colors)
    if rows.dtype.kind not in "uif" or rows.shape[1] not in (3, 4):
        raise wrong
    if rows.dtype != np.uint8 and rows.max() <= 1:
        levels = rows * 255.0
    elif np.all(rows == np.floor(rows)):
        levels = rows
    else:
        raise wrong
    if not np.all((0 <= levels) & (levels <= 255)):
        raise wrong
    if np.any(levels[:, 3:] != 255):
        raise Error(f'{key}: a colour must be opaque, though a background may be "transparent"')
    return ["#" + row.tobytes().hex() for row in np.rint(levels[:, :3]).astype(np.uint8)]

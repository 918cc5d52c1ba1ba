"""A preset from an array of maps."""

from __future__ import annotations

import json

import numpy as np
import numpy.typing as npt

from ._errors import Error, checks_keywords
from ._preset import Preset, parse
from ._values import plain


@checks_keywords
def from_maps(maps: npt.ArrayLike, *, weights: npt.ArrayLike | None = None) -> Preset:
    """A system of the maps x' = a x + b y + e, y' = c x + d y + f.

    The shape is (n, 6) for rows of a b c d e f, (n, 7) with a weight last, (n, 2, 3) for matrices
    [[a, b, e], [c, d, f]], or (n, 3, 3) for those with a last row of [0, 0, 1]. `weights` has a
    number for each map, or is "auto" for even ink. Without weights, each map's follows its area.
    """
    rows = _numbers("maps", maps)
    if rows.shape[1:] not in ((6,), (7,), (2, 3), (3, 3)) or len(rows) == 0:
        raise Error("maps: expected the shape (n, 6), (n, 7), (n, 2, 3) or (n, 3, 3), "
                    f"not {rows.shape}")
    for index, row in enumerate(rows):
        if row.shape == (3, 3) and not np.allclose(row[2], [0, 0, 1], rtol=0, atol=1e-12):
            raise Error(f"maps: the last row of matrix {index} is {row[2].tolist()}, not [0, 0, 1]")
    keys = "abecdf" if rows.ndim == 3 else "abcdefp"
    listed = [dict(zip(keys, plain(f"map {i}", row.ravel()))) for i, row in enumerate(rows)]
    if weights is not None and not isinstance(weights, str):
        for each, weight in zip(listed, _weights(weights, len(rows))):
            each["p"] = weight
    preset = parse(json.dumps({"maps": listed}))
    return preset.weights(weights) if isinstance(weights, str) else preset


def _numbers(key: str, value: npt.ArrayLike) -> npt.NDArray[np.float64]:
    try:
        array = np.asarray(value)
        return array.astype(np.float64, casting="unsafe" if array.dtype == object else "same_kind")
    except (TypeError, ValueError, OverflowError):
        raise Error(f"{key}: expected real numbers, in rows of one length") from None


def _weights(weights: npt.ArrayLike, count: int) -> list[float]:
    numbers = _numbers("weights", weights)
    if numbers.shape != (count,):
        raise Error(f"weights: expected one for each of {count} maps, not {numbers.shape}")
    if not np.all(numbers >= 0) or not np.any(numbers > 0):
        raise Error("weights: each must be zero or more, and one must be positive")
    return list(plain("weights", numbers))

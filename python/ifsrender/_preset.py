"""A system with the options of its picture, and the ways to get one."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _engine
from ._values import Error, file_name, pixels, plain, spelled, text, thread_count, whole


class Preset:
    """A system with the options of its picture. It never changes, and threads may share it.

    Get one from `load`, `parse` or `from_maps`. The methods that draw take the keys of a preset's
    `render` block as keywords, such as `size=(800, 600)`, `n=1e7` or `palette="ocean"`.
    `threads=0` means all usable cores, and never changes the result.
    """

    __module__ = "ifsrender"

    def __init__(self, engine: _engine.Preset) -> None:
        if not isinstance(engine, _engine.Preset):
            raise Error("a Preset comes from load, parse or from_maps")
        self._engine = engine

    def set(self, key: str, value: object) -> Preset:
        """A new preset, as `--set KEY=VALUE` gives: `set("maps.1.b", 0.1)`. None removes a key."""
        return Preset(self._engine.set(text("key", key), spelled(key, value)))

    def weights(self, weights: npt.ArrayLike) -> Preset:
        """A new preset with one weight for each map, or with even ink for "auto"."""
        return Preset(self._engine.set_weights(spelled("weights", weights).strip("[]")))

    def variant(self, variant: int) -> Preset:
        """Another system of the built-in `random`, or another tree of a preset with a seed."""
        return Preset(self._engine.choose_variant(whole("variant", variant)))

    def mutate(self, amount: float, variant: int = 0) -> Preset:
        """A new preset whose maps have moved by `amount`, a share of the attractor's size."""
        number = plain("amount", amount)
        if not isinstance(number, (int, float)) or not 0 <= number <= 1:
            raise Error(f"amount: expected a number from 0 to 1, not {amount!r}")
        return Preset(self._engine.mutate(number, whole("variant", variant)))

    def render(self, *, threads: int = 0, **options: object) -> npt.NDArray[Any]:
        """The PNG's pixels, with the shape (height, width, 3), or 4 if it is transparent.

        They are uint8, or uint16 with `depth=16`.
        """
        return pixels(self._with(options).render(thread_count(threads)))

    def counts(self, *, threads: int = 0, **options: object) -> npt.NDArray[np.uint64]:
        """The hits in each pixel, with the shape (height, width)."""
        return np.asarray(self._with(options).render_counts(thread_count(threads)))

    def points(
        self, n: float = 1000, *, with_maps: bool = False, **options: object
    ) -> npt.NDArray[np.float64]:
        """The chaos game, with a row of x and y for each point.

        `with_maps` adds a column with the number of the map that led to it. `seed` and `start`
        change the orbit.
        """
        rows = np.asarray(self._with(options).points(whole("n", n)))
        return rows if with_maps else np.ascontiguousarray(rows[:, :2])

    def info(self, *, threads: int = 0) -> dict[str, Any]:
        """What `ifsrender info --json` gives: bounds, fixed points and the dimension."""
        return dict(json.loads(self._engine.info_json(thread_count(threads))))

    def write(self, path: str | os.PathLike[str], *, threads: int = 0, **options: object) -> None:
        """Writes .png, .jpg, .svg or .npy. An old file is replaced whole or not at all."""
        self._with(options).write(file_name(path), thread_count(threads))

    def encode(self, format: str = "png", *, threads: int = 0, **options: object) -> bytes:
        """The bytes that `write` would put in a file of this format."""
        return self._with(options).encode(text("format", format), thread_count(threads))

    def to_json(self) -> str:
        """The text of a preset file, which `parse` reads back."""
        return self._engine.to_json()

    def _with(self, options: dict[str, object]) -> _engine.Preset:
        pairs = [(text("key", key), spelled(key, value)) for key, value in options.items()]
        return self._engine.set_options(pairs)

    def _repr_png_(self) -> bytes:
        has_size = "size" in json.loads(self.to_json()).get("render", {})
        return self.encode() if has_size else self.encode(size=512)

    def __repr__(self) -> str:
        name = json.loads(self.to_json()).get("name")
        return f"<ifsrender.Preset {name!r}>" if name else "<ifsrender.Preset>"

    def __reduce__(self) -> tuple[Callable[[str], Preset], tuple[str], dict[str, bool] | None]:
        return parse, (self.to_json(),), {"is_random": True} if self._engine.is_random() else None

    def __setstate__(self, state: dict[str, bool]) -> None:
        self._engine = self._engine.set_random(state["is_random"])


def load(source: str | os.PathLike[str], entry: str = "") -> Preset:
    """A built-in preset by its name, or a file in any format that the command reads.

    For a file of several systems, `entry` names one.
    """
    return Preset(_engine.Preset.load(file_name(source), text("entry", entry)))


def parse(content: str | bytes, entry: str = "") -> Preset:
    """A system from text: a preset, a table, an array, equations, a Fractint file or a flame."""
    data = content if isinstance(content, bytes) else text("content", content).encode()
    return Preset(_engine.Preset.parse(data, text("entry", entry)))


def from_maps(maps: npt.ArrayLike) -> Preset:
    """A system of the maps x' = a x + b y + e, y' = c x + d y + f.

    The shape is (n, 6) for rows of a b c d e f, (n, 7) with a weight last, or (n, 2, 3) for
    matrices [[a, b, e], [c, d, f]]. Without weights, each map's follows its area.
    """
    try:
        array = np.asarray(maps)
        rows = array.astype(np.float64, casting="unsafe" if array.dtype == object else "same_kind")
    except (TypeError, ValueError, OverflowError):
        raise Error("maps: expected real numbers, in rows of one length") from None
    if rows.shape[1:] not in ((6,), (7,), (2, 3)) or len(rows) == 0:
        raise Error(f"maps: expected the shape (n, 6), (n, 7) or (n, 2, 3), not {rows.shape}")
    keys = "abecdf" if rows.ndim == 3 else "abcdefp"
    listed = [dict(zip(keys, plain(f"map {i}", row.ravel()))) for i, row in enumerate(rows)]
    return parse(json.dumps({"maps": listed}))


def builtin_names() -> list[str]:
    """The names that `load` knows."""
    return _engine.builtin_names()

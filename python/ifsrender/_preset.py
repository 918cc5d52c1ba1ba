"""A system with the options of its picture, and the ways to get one."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import numpy.typing as npt

from . import _engine
from ._errors import Error, checks_keywords
from ._pictures import Drawing, pixels
from ._values import (
    FileName, Progress, caller, file_name, picture_options, plain, spelled, text, whole
)


class Preset:
    """A system with the options of its picture. It never changes, and threads may share it.

    Get one from `load`, `parse`, `from_maps` or `fit`. The methods that draw take the keys of a
    `render` block as keywords, such as `size=(800, 600)`, `n=1e7` or `palette="ocean"`.
    `threads=0` means all usable cores, and never changes the result. `progress` is called with the
    share of the work that is done, from 0 to 1.
    """

    __module__ = "ifsrender"

    def __init__(self, engine: _engine.Preset) -> None:
        if not isinstance(engine, _engine.Preset):
            raise Error("a Preset comes from load, parse or from_maps")
        self._engine = engine

    @property
    def maps(self) -> npt.NDArray[np.float64]:
        """A row of a b c d e f p for each map, which `from_maps` takes back."""
        return np.asarray(self._engine.maps())

    @checks_keywords
    def set(self, key: str, value: object) -> Preset:
        """A new preset, as `--set KEY=VALUE` gives: `set("maps.1.b", 0.1)`. None removes a key."""
        return Preset(self._engine.set(text("key", key), spelled(key, value)))

    @checks_keywords
    def weights(self, weights: npt.ArrayLike) -> Preset:
        """A new preset with one weight for each map, or with even ink for "auto"."""
        return Preset(self._engine.set_weights(spelled("weights", weights).strip("[]")))

    @checks_keywords
    def variant(self, variant: int) -> Preset:
        """Another system of the built-in `random`, or another tree of a preset with a seed."""
        return Preset(self._engine.choose_variant(whole("variant", variant)))

    @checks_keywords
    def mutate(self, amount: float, variant: int = 0) -> Preset:
        """A new preset whose maps have moved by `amount`, a share of the attractor's size."""
        number = plain("amount", amount)
        if not isinstance(number, (int, float)) or not 0 <= number <= 1:
            raise Error(f"amount: expected a number from 0 to 1, not {amount!r}")
        return Preset(self._engine.mutate(number, whole("variant", variant)))

    def render(
        self, *, threads: int = 0, progress: Progress = None, **options: object
    ) -> npt.NDArray[Any]:
        """The PNG's pixels, with the shape (height, width, 3), or 4 if it is transparent.

        They are uint8, or uint16 with `depth=16`.
        """
        return pixels(self._with(options).render(caller(threads, progress)))

    def draw(self, *, threads: int = 0, progress: Progress = None, **options: object) -> Drawing:
        """The same pixels, with the part of the plane that they show, and their digest."""
        drawn = self._with(options).draw(caller(threads, progress))
        return Drawing(pixels(drawn.picture), drawn.extent(), drawn.samples, drawn.digest)

    def counts(
        self, *, threads: int = 0, progress: Progress = None, **options: object
    ) -> npt.NDArray[np.uint64]:
        """The hits in each pixel, with the shape (height, width)."""
        return np.asarray(self._with(options).render_counts(caller(threads, progress)))

    def points(
        self, n: float = 1000, *, with_maps: bool = False, **options: object
    ) -> npt.NDArray[np.float64]:
        """The chaos game, with a row of x and y for each point.

        `with_maps` adds a column with the number of the map that led to it. `seed` and `start`
        change the orbit.
        """
        rows = np.asarray(self._with(options).points(whole("n", n)))
        return rows if with_maps else np.ascontiguousarray(rows[:, :2])

    @checks_keywords
    def info(self, *, threads: int = 0) -> dict[str, Any]:
        """What `ifsrender info --json` gives: bounds, fixed points and the dimension."""
        return dict(json.loads(self._engine.info_json(caller(threads))))

    def write(
        self, path: FileName, *, threads: int = 0, progress: Progress = None, **options: object
    ) -> None:
        """Writes .png, .jpg, .svg or .npy. An old file is replaced whole or not at all."""
        self._with(options).write(file_name("path", path), caller(threads, progress))

    def encode(
        self, format: str = "png", *, threads: int = 0, progress: Progress = None, **options: object
    ) -> bytes:
        """The bytes that `write` would put in a file of this format."""
        return self._with(options).encode(text("format", format), caller(threads, progress))

    def to_json(self) -> str:
        """The text of a preset file, which `parse` reads back."""
        return self._engine.to_json()

    def _with(self, options: dict[str, object]) -> _engine.Preset:
        return self._engine.set_options(picture_options(options))

    def _content(self) -> object:
        """What makes two presets equal. The order of keys and the spelling of numbers do not."""
        return _frozen(json.loads(self.to_json())), self._engine.is_random()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Preset):
            return NotImplemented
        return self._content() == other._content()

    def __hash__(self) -> int:
        return hash(self._content())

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


def _frozen(value: object) -> object:
    if isinstance(value, dict):
        return frozenset((key, _frozen(item)) for key, item in value.items())
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _column_list(columns: object) -> str:
    if isinstance(columns, (list, tuple)):
        return ",".join(text("columns", name) for name in columns)
    return "" if columns is None else text("columns", columns)


@checks_keywords
def load(
    source: FileName, entry: str = "", *, columns: str | Sequence[str] | None = None
) -> Preset:
    """A built-in preset by its name, or a file in any format that the command reads.

    For a file of several systems, `entry` names one. For a table, `columns` says what its numbers
    are, such as "a,b,e,c,d,f,p".
    """
    name = file_name("source", source)
    return Preset(_engine.Preset.load(name, text("entry", entry), _column_list(columns)))


# Pickles name this function, so it must stay in this module.
@checks_keywords
def parse(
    content: str | bytes, entry: str = "", *, columns: str | Sequence[str] | None = None
) -> Preset:
    """A system from text: a preset, a table, an array, equations, a Fractint file or a flame."""
    data = content if isinstance(content, bytes) else text("content", content).encode()
    return Preset(_engine.Preset.parse(data, text("entry", entry), _column_list(columns)))


@checks_keywords
def entries(source: FileName) -> list[str]:
    """The names of the systems in a file. `load` takes each as its `entry`."""
    return _engine.entry_names(file_name("source", source))


def builtin_names() -> list[str]:
    """The names that `load` knows."""
    return _engine.builtin_names()


def as_preset(key: str, value: object) -> Preset:
    """A preset, or whatever `load` takes. Errors start with the key."""
    if isinstance(value, Preset):
        return value
    if not isinstance(value, (str, os.PathLike)):
        raise Error(f"{key}: expected a Preset, or the name of one, not {type(value).__name__}")
    try:
        return load(value)
    except Error as error:
        raise type(error)(f"{key}: {error}") from None

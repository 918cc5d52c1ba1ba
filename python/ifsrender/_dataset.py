"""Labelled training pictures, drawn when they are asked for."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from typing import Any, SupportsIndex

import numpy as np
import numpy.typing as npt

from . import _engine
from ._errors import Error
from ._pictures import pixels
from ._preset import Preset, as_preset
from ._values import MAX_INT, FileName, Progress, caller, spelled, text, whole

Transform = Callable[[npt.NDArray[np.uint8]], Any]


class Dataset:
    """The pictures of `ifsrender dataset`, as a sequence that a PyTorch `DataLoader` takes.

    `data[i]` is a uint8 picture and its label, which is `i // per_class`. The picture's shape is
    (height, width, 3) in the style "color", and (height, width) in "fractaldb" and "plain".

    `classes` is a number of systems to find at random, or a list of presets or their names. `size`
    and `n` default to the style's own. `split="val"` gives other pictures of the same classes.
    `threads` and `progress` are for finding the classes; each picture is drawn on its caller's
    thread. `transform` is applied to each picture, and its result takes the picture's place.
    """

    __module__ = "ifsrender"

    # A pickle has this only if it is set.
    _transform: Transform | None = None

    def __init__(
        self,
        classes: int | Sequence[Preset | FileName] = 1000,
        per_class: int = 1000,
        style: str = "color",
        size: int | tuple[int, int] | str | None = None,
        seed: int = 0,
        split: str = "train",
        *,
        n: float | None = None,
        threads: int = 0,
        progress: Progress = None,
        transform: Transform | None = None,
        **others: object,
    ) -> None:
        if transform is not None:
            if not callable(transform):
                raise Error(f"transform: expected a function, not {type(transform).__name__}")
            self._transform = transform
        self._systems: list[Preset] = []
        given = dict(others, per_class=per_class, style=style, seed=seed, split=split)
        if isinstance(classes, (list, tuple)):
            if not classes:
                raise Error("classes: the list is empty")
            self._systems = [as_preset(f"classes[{i}]", each) for i, each in enumerate(classes)]
        else:
            given["classes"] = classes
        if size is not None:
            given["size"] = spelled("size", size).strip("[]").replace(", ", "x")
        if n is not None:
            given["samples"] = n
        self._settings = {text("key", key): spelled(key, value) for key, value in given.items()}
        self._threads = whole("threads", threads, MAX_INT)
        self._epoch = 0
        self._engine = self._find_classes(progress)

    @property
    def classes(self) -> int:
        """How many there are."""
        return self._engine.classes()

    def system(self, label: int) -> Preset:
        """The system that a class shows."""
        return Preset(self._engine.system(whole("label", label)))

    def set_epoch(self, epoch: int) -> None:
        """Gives fresh instances of the same classes. Epoch 0 is what the command writes."""
        self._epoch = whole("epoch", epoch)

    def __len__(self) -> int:
        return self._engine.size()

    def __getitem__(self, index: SupportsIndex) -> tuple[Any, int]:
        place = operator.index(index)
        if not -len(self) <= place < len(self):
            raise IndexError(f"there is no picture {place} in a dataset of {len(self)}")
        place %= len(self)
        picture = pixels(self._engine.render(place, self._epoch))
        label = self._engine.label(place)
        return picture if self._transform is None else self._transform(picture), label

    def __iter__(self) -> Iterator[tuple[Any, int]]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        return f"<ifsrender.Dataset of {len(self)} pictures in {self.classes} classes>"

    def _find_classes(self, progress: Progress = None) -> _engine.Dataset:
        systems = [preset._engine for preset in self._systems]
        return _engine.Dataset(self._settings, systems, caller(self._threads, progress))

    # The classes follow from the settings, so a pickle holds only those.
    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_engine"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._engine = self._find_classes()

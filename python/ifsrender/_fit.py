"""Finding the maps of a picture."""

from __future__ import annotations

import numpy.typing as npt

from . import _engine
from ._errors import checks_keywords
from ._pictures import picture_of
from ._preset import Preset
from ._values import MAX_INT, FileName, Progress, caller, file_name, is_file_name, real, whole


@checks_keywords
def fit(
    picture: FileName | npt.ArrayLike,
    maps: int = 24,
    *,
    effort: float = 1,
    seed: int = 0,
    report: FileName | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> Preset:
    """The system whose attractor looks like the picture, which is a PNG, a JPEG or an array.

    It has as few maps as will do, and at most `maps`. A poor fit gives a warning. `effort`
    multiplies the amount of search, and `report` names a PNG that shows how the fit was found.
    """
    settings = _engine.FitOptions(
        whole("maps", maps, MAX_INT),
        real("effort", effort),
        whole("seed", seed),
        b"" if report is None else file_name("report", report),
    )
    control = caller(threads, progress)
    if is_file_name(picture):
        return Preset(_engine.fit(file_name("picture", picture), settings, control))
    return Preset(_engine.fit(picture_of("picture", picture), settings, control))

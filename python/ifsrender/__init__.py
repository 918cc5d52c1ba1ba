"""Iterated function systems as numpy arrays, with the pixels of the `ifsrender` command.

>>> import ifsrender
>>> ifsrender.load("fern").set("maps.1.b", 0.1).render(size=512).shape
(512, 512, 3)
"""

from . import _engine
from ._batch import morph, render_many, write_animation, write_sheet
from ._compare import Comparison, assert_golden, compare
from ._dataset import Dataset
from ._errors import Error, MissingFileError, Notice
from ._fit import fit
from ._maps import from_maps
from ._pictures import Drawing
from ._preset import Preset, builtin_names, entries, load, parse

__all__ = [
    "Comparison", "Dataset", "Drawing", "Error", "MissingFileError", "Notice", "Preset",
    "assert_golden", "builtin_names", "compare", "entries", "fit", "from_maps", "load", "morph",
    "parse", "render_many", "write_animation", "write_sheet",
]
__version__: str = _engine.version()

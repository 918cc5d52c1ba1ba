"""Iterated function systems as numpy arrays, with the pixels of the `ifsrender` command.

>>> import ifsrender
>>> ifsrender.load("fern").set("maps.1.b", 0.1).render(size=512).shape
(512, 512, 3)
"""

from . import _engine
from ._dataset import Dataset
from ._preset import Preset, builtin_names, from_maps, load, parse
from ._values import Error, Notice

__all__ = ["Dataset", "Error", "Notice", "Preset", "builtin_names", "from_maps", "load", "parse"]
__version__: str = _engine.version()

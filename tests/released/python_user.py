"""Uses all of the Python API of release 1.1, and prints a checksum of each result.

With the argument `dump`, it pickles its objects. With `load`, it uses the pickles from that run.
Do not update it when the API grows: it stands for the scripts that users have already written.
"""

import pickle
import sys
import warnings
import zlib
from pathlib import Path

import numpy as np

import ifsrender


def show(label, array):
    print(label, array.shape, array.dtype, zlib.crc32(array.tobytes()))


def use_preset(preset):
    small = dict(size=(40, 30), n=2e4)
    show("pixels", preset.render(**small))
    show("fine", preset.render(quality="fine", background="none", depth=16, threads=1, **small))
    show("stage", preset.render(stage=2, color_by="map", **small))
    show("counts", preset.counts(seed=5, **small))
    show("points", preset.points(9, with_maps=True, start=(0, 1)))
    preset.write("written.png", palette="ocean", **small)
    show("recipe", ifsrender.load(Path("written.png")).render())
    print(zlib.crc32(preset.encode("npy", **small)), preset._repr_png_()[:4], preset.to_json())
    print(preset.info()["bounds"], repr(preset))


def use_dataset(data):
    picture, label = data[-2]
    show("dataset", picture)
    print(label, len(data), data.classes, data.system(1).to_json())


def make_objects():
    half = np.array([[0.5, 0, 0, 0.5, e, f] for e, f in [(0, 0), (1, 0), (0, 1)]])
    presets = [
        ifsrender.load("fern").set("maps.1.b", 0.1).set("render.palette", None),
        ifsrender.load("random").variant(4),
        ifsrender.load("pentagon").weights([1, 2, 3, 4, 5]).mutate(0.1, 2),
        ifsrender.load("tree-natural").set("tree.jitter", {"angle": 5}),
        ifsrender.parse("x' = x/2 - y/2, y' = x/2 + y/2\nx' = 1 - x/2 - y/2, y' = x/2 - y/2"),
        ifsrender.from_maps(half),
    ]
    datasets = [
        ifsrender.Dataset(3, 4, size=32, seed=6),
        ifsrender.Dataset(["fern", presets[5]], 4, "plain", (24, 32), split="val", n=5e3),
    ]
    datasets[0].set_epoch(3)
    return presets, datasets


def main(mode):
    if mode == "dump":
        Path("version").write_text(ifsrender.__version__)
        Path("objects.pickle").write_bytes(pickle.dumps(make_objects()))
    for presets, datasets in [make_objects(), pickle.loads(Path("objects.pickle").read_bytes())]:
        for preset in presets:
            use_preset(preset)
        for data in datasets:
            use_dataset(data)

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ifsrender.load("fern").render(size=8, view=(50, 51, 50, 51))
    print([warning.category is ifsrender.Notice for warning in caught])
    try:
        ifsrender.load("no-such-preset")
    except ValueError as error:
        print(isinstance(error, ifsrender.Error), "fern" in ifsrender.builtin_names())


main(sys.argv[1])

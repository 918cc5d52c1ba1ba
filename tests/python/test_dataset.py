import multiprocessing
import pickle
import subprocess
import sys

import ifsrender
import numpy as np
import pytest
from PIL import Image


@pytest.mark.parametrize("style", ["color", "fractaldb", "plain"])
def test_pictures_are_the_commands(command, style):
    command(f"dataset -o set --classes 3 --per-class 4 --val 2 --seed 5 --style {style} -q")
    for split, each in ("train", 4), ("val", 2):
        data = ifsrender.Dataset(3, each, style, seed=5, split=split)
        assert len(list(data)) == 3 * each
        for index, (picture, label) in enumerate(data):
            assert label == index // each
            file = f"set/{split}/{label:05}/{index % each:04}.png"
            assert np.array_equal(picture, Image.open(file))
    theirs = ifsrender.load("set/classes.ifs", "00002")
    assert data.system(2).info()["bounds"] == pytest.approx(theirs.info()["bounds"], rel=1e-3)


def test_given_systems_are_the_classes(command):
    command("dataset fern koch -o set --per-class 2 -s 40x30 -n 1e4 -q")
    data = ifsrender.Dataset(["fern", ifsrender.load("koch")], 2, size=(40, 30), n=1e4)
    picture, _ = pickle.loads(pickle.dumps(data))[3]
    assert np.array_equal(picture, Image.open("set/train/00001/0001.png"))


def test_it_indexes_as_a_list_does():
    data = ifsrender.Dataset(2, 3, size=16)
    assert np.array_equal(data[-1][0], data[np.int64(5)][0])
    for index in 6, -7, 2**70:
        with pytest.raises(IndexError):
            data[index]


def test_an_epoch_gives_fresh_pictures_and_survives_a_pickle():
    data = ifsrender.Dataset(2, 3, size=16)
    first = data[0][0]
    data.set_epoch(1)
    assert not np.array_equal(data[0][0], first)
    assert np.array_equal(pickle.loads(pickle.dumps(data))[0][0], data[0][0])
    data.set_epoch(0)
    assert np.array_equal(data[0][0], first)


def test_a_forked_child_draws_after_its_parent_has_used_threads():
    data = ifsrender.Dataset(20, 3, size=16, threads=2)

    def draw():
        return data[7][0].tobytes() + ifsrender.load("fern").render(size=16, threads=2).tobytes()

    expected = draw()
    context = multiprocessing.get_context("fork")
    results = context.Queue()
    context.Process(target=lambda: results.put(draw()), daemon=True).start()
    assert results.get(timeout=60) == expected


@pytest.mark.parametrize("options, cause", [
    ({"clases": 3}, "classes"), ({"style": "oil"}, "color"), ({"split": "test"}, "train"),
    ({"classes": 0}, "classes"), ({"classes": []}, "empty"), ({"size": float("nan")}, "finite"),
    ({"size": 10**6}, "size"), ({"seed": -1}, "seed"), ({"per_class": 1.5}, "per_class"),
])
def test_bad_options_raise_our_error(options, cause):
    with pytest.raises(ifsrender.Error, match=cause):
        ifsrender.Dataset(**options)


@pytest.mark.parametrize("style", ["color", "fractaldb", "plain"])
def test_a_picture_reuses_the_memory_of_the_one_before(style):
    # In a new process, because the C library's thresholds depend on what was allocated before.
    program = f"""
import ifsrender, resource
data = ifsrender.Dataset(4, 50, {style!r})
for index in range(200):
    if index == 50:
        before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
    data[index]
print(resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before)
"""
    faults = int(subprocess.check_output([sys.executable, "-c", program]))
    assert faults < 5 * 150

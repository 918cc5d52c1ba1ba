import copy
import io
import json
import pickle
import subprocess
import sys
import threading
from pathlib import Path

import ifsrender
import numpy as np
import pytest
from PIL import Image

FERN = ifsrender.load("fern")


@pytest.mark.parametrize("flags, options, channels", [
    ("--palette ocean", {"palette": "ocean"}, 3),
    ("--background none --color-by map", {"background": "none", "color_by": "map"}, 4),
    ("--view=-1,1,2,4 --seed 3", {"view": np.array([-1, 1, 2, 4]), "seed": np.int64(3)}, 3),
])
def test_pixels_and_files_are_the_commands(command, flags, options, channels):
    command(f"fern --set maps.1.b=0.1 -s 60x40 -n 1e5 {flags} -o theirs.png")
    bent = FERN.set("maps.1.b", 0.1)
    picture = bent.render(size=(60, 40), n=1e5, **options)
    assert (picture.dtype, picture.shape) == (np.uint8, (40, 60, channels))
    assert np.array_equal(picture, Image.open("theirs.png"))
    bent.write(Path("ours.png"), size=(60, 40), n=1e5, **options)
    assert Path("ours.png").read_bytes() == Path("theirs.png").read_bytes()


def test_sixteen_bits_are_the_same_picture():
    deep, usual = FERN.render(size=32, depth=16), FERN.render(size=32)
    assert deep.dtype == np.uint16
    assert np.abs(deep / 257 - usual).max() <= 1


def test_counts_points_and_info_are_the_commands(command):
    command("fern -s 30x20 -n 1e4 -o counts.npy")
    assert np.array_equal(FERN.counts(size=(30, 20), n=10_000), np.load("counts.npy"))
    rows = np.loadtxt(io.StringIO(command("points fern -n 50")), delimiter=",", skiprows=1)
    assert np.array_equal(FERN.points(50, with_maps=True), rows)
    assert np.array_equal(FERN.points(50), rows[:, :2])
    assert FERN.info() == json.loads(command("info fern --json"))


def test_variants_mutants_and_weights_are_the_commands(command):
    for preset, line in [(ifsrender.load("random").variant(4), "random --variant 4"),
                         (FERN.mutate(0.1, 2), "fern --mutate 0.1 --variant 2"),
                         (FERN.weights([1, 5, 2, 2]), "fern --weights 1,5,2,2")]:
        assert json.loads(preset.to_json())["maps"] == json.loads(command(f"show {line}"))["maps"]


def test_a_preset_never_changes_and_survives_a_pickle():
    before = FERN.to_json()
    bent = FERN.set("maps.1.b", 0.1)
    FERN.render(size=8)
    assert FERN.to_json() == before != bent.to_json()
    assert np.array_equal(pickle.loads(pickle.dumps(bent)).render(size=32), bent.render(size=32))


def test_each_shape_of_array_means_the_same_maps():
    rows = np.array([[0.5, 0.1, 0.2, 0.5, 1, 2], [0.5, 0.1, 0.2, 0.5, -3, 4]])
    for maps in rows, np.c_[rows, [1, 1]].tolist(), rows[:, [0, 1, 4, 2, 3, 5]].reshape(2, 2, 3):
        fixed = [each["fixed_point"] for each in ifsrender.from_maps(maps).info()["maps"]]
        for row, point in zip(rows, fixed):
            assert row[:4].reshape(2, 2) @ point + row[4:] == pytest.approx(point)


def test_a_notebook_gets_a_picture():
    assert Image.open(io.BytesIO(FERN._repr_png_())).size == (512, 512)


def test_a_doubtful_picture_warns_at_the_callers_line():
    with pytest.warns(ifsrender.Notice, match="the picture is empty") as caught:
        FERN.render(size=8, view=(50, 51, 50, 51))
    assert caught[0].filename == __file__


@pytest.mark.parametrize("action, cause", [
    (lambda: ifsrender.from_maps(np.zeros((3, 5))), r"not \(3, 5\)"),
    (lambda: ifsrender.from_maps(np.zeros(6)), r"not \(6,\)"),
    (lambda: ifsrender.from_maps([[1, 2], [3]]), "one length"),
    (lambda: ifsrender.from_maps(np.ones((2, 6)) * 1j), "real numbers"),
    (lambda: ifsrender.from_maps([[0.5, 0, 0, np.nan, 0, 0]]), "map 0: nan"),
    (lambda: ifsrender.from_maps([[2, 0, 0, 2, 0, 0]] * 2).render(), "no attractor"),
    (lambda: ifsrender.load("fren"), "did you mean"),
    (lambda: ifsrender.load(b"\xff.json"), r"\.json"),
    (lambda: ifsrender.load(None), "name of a file"),
    (lambda: ifsrender.parse("Just some words."), "no system"),
    (lambda: FERN.set("maps.1.b", float("inf")), "not a finite"),
    (lambda: FERN.set("maps.9.b", 0), "no item"),
    (lambda: FERN.render(sise=3), "size"),
    (lambda: FERN.render(name="x"), "no option"),
    (lambda: FERN.render(gamma=object()), "gamma"),
    (lambda: FERN.render(size=60000), "limit"),
    (lambda: FERN.render(threads=-1), "threads"),
    (lambda: FERN.points(1e12), "limit"),
    (lambda: FERN.encode("bmp"), "bmp"),
])
def test_bad_input_raises_our_error_with_the_cause(action, cause):
    with pytest.raises(ifsrender.Error, match=cause) as caught:
        action()
    assert isinstance(caught.value, ValueError)


def test_other_threads_run_while_it_draws():
    order = []
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # Now a thread runs until it lets go of the lock by itself.
    try:
        thread = threading.Thread(
            target=lambda: order.append(FERN.render(size=64, n=5e7, method="orbit", threads=1)))
        thread.start()
        order.append(None)
        thread.join()
    finally:
        sys.setswitchinterval(usual)
    assert order[0] is None


def test_it_is_installed_and_does_not_import_torch(command):
    assert "site-packages" in ifsrender.__file__
    assert ifsrender.__version__ in command("--version")
    check = "import sys, ifsrender; sys.exit('torch' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0


def test_the_order_of_keywords_does_not_matter(command):
    command("fern -s 32 -n 1e4 --color red --palette ocean -o a.png")
    expected = ifsrender.load("a.png").render()
    fern = ifsrender.load("fern")
    for colors in [dict(color="red", palette="ocean"), dict(palette="ocean", color="red")]:
        with pytest.warns(ifsrender.Notice, match="palette has no effect"):
            assert np.array_equal(fern.render(size=32, n=1e4, **colors), expected)


def test_a_copy_or_a_pickle_of_random_still_has_variants():
    random = ifsrender.load("random")
    expected = random.variant(3).to_json()
    for same in [pickle.loads(pickle.dumps(random)), copy.copy(random), copy.deepcopy(random)]:
        assert same.variant(3).to_json() == expected
    assert random.set("variant", 3).to_json() == expected


def test_an_unknown_key_is_refused_at_once():
    with pytest.raises(ifsrender.Error, match='unknown key "bb"'):
        ifsrender.load("fern").set("maps.1.bb", 1)


def test_a_notebook_shows_a_preset_whose_render_block_is_null():
    preset = ifsrender.parse('{"polygon": {"sides": 3}, "render": null}')
    assert preset._repr_png_().startswith(b"\x89PNG")

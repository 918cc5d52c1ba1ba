"""What users of numpy, matplotlib and Python itself expect."""

import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import ifsrender
import numpy as np
import pytest
from PIL import Image

FERN = ifsrender.load("fern")
BLANK = np.zeros((8, 8))


@pytest.mark.parametrize("name", ["fern", "sierpinski", "pentagon", "dragon", "maple"])
def test_maps_are_the_commands_and_go_back_in(command, name):
    preset = ifsrender.load(name)
    maps = preset.maps
    assert (maps.dtype, maps.shape[1]) == (np.float64, 7)
    assert maps[:, 6].sum() == pytest.approx(1)
    facts = json.loads(command(f"info {name} --json"))
    assert np.allclose(maps[:, 6], [each["weight"] for each in facts["maps"]])
    assert np.array_equal(ifsrender.from_maps(maps).counts(size=64, n=1e5),
                          preset.counts(size=64, n=1e5, rotate=None))


@pytest.mark.parametrize("name, lack", [("square-no-repeat", "rules"), ("fern-bed", "copies")])
def test_maps_that_are_not_the_whole_system_say_so(name, lack):
    with pytest.warns(ifsrender.Notice, match=lack):
        assert len(ifsrender.load(name).maps) > 0


def test_maps_may_be_homogeneous_matrices_with_weights():
    a, b, c, d, e, f, p = FERN.maps.T
    matrices = np.array([[a, b, e], [c, d, f], [0 * a, 0 * a, 0 * a + 1]]).transpose(2, 0, 1)
    assert np.array_equal(ifsrender.from_maps(matrices, weights=p).maps, FERN.maps)
    even = ifsrender.from_maps(matrices, weights="auto")
    assert np.array_equal(even.maps, FERN.weights("auto").maps)


def test_entries_and_columns_are_the_commands(command):
    Path("two.ifs").write_text("a b { .5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5 }\n"
                               "c { .4 0 0 .4 0 0 .5\n.4 0 0 .4 1 1 .5 }\n")
    names = [json.loads(line)["name"] for line in command("list two.ifs --json").splitlines()]
    assert ifsrender.entries("two.ifs") == names
    assert [ifsrender.load("two.ifs", name).maps[0, 0] for name in names] == [0.5, 0.4]

    np.savetxt("table.csv", FERN.maps[:, [0, 1, 4, 2, 3, 5, 6]], delimiter=",")
    command("table.csv --columns a,b,e,c,d,f,p -s 40 -o table.png")
    table = ifsrender.load("table.csv", columns="a,b,e,c,d,f,p")
    assert np.array_equal(table.render(size=40), Image.open("table.png"))
    assert np.array_equal(table.maps, FERN.maps)
    assert ifsrender.parse(Path("table.csv").read_text(), columns=list("abecdfp")) == table


def test_presets_are_equal_if_they_say_the_same():
    bent = FERN.set("maps.1.b", 0.1)
    assert bent != FERN and FERN != "fern"
    for same in (ifsrender.load("fern"), bent.set("maps.1.b", "0.040"),
                 pickle.loads(pickle.dumps(FERN))):
        assert same == FERN and hash(same) == hash(FERN)
    assert FERN.set("seed", 2**64 - 1) != FERN.set("seed", 2**64 - 2)


class Colormap:
    """Has as much of matplotlib's interface as is used."""

    N = 3

    def __call__(self, shares):
        return np.stack([shares, 0 * shares, 1 - shares, 0 * shares + 1], axis=1)


@pytest.mark.parametrize("key, value, spelling", [
    ("color", (255, 128, 0), "#ff8000"),
    ("color", (1, 0, 0), "red"),
    ("background", np.array([1.0, 1.0, 0.2, 1.0]), "#ffff33"),
    ("background", np.array([0, 0, 1], np.uint8), "#000001"),
    ("maps.0.color", [0, 0, 128], "#000080"),
    ("palette", [(0, 0, 1), (255, 0, 0)], "#000001,red"),
    ("palette", ["teal", (1, 1, 0)], "teal,yellow"),
    ("annotate", ["axes", "maps"], "axes,maps"),
    ("palette", np.eye(3), "red,lime,blue"),
    ("palette", Colormap(), "blue,#800080,red"),
])
def test_colours_may_be_numbers_and_lists_may_be_lists(key, value, spelling):
    assert FERN.set(key, value) == FERN.set(key, spelling)


def test_a_missing_file_is_both_kinds_of_error(command):
    for call in (lambda: ifsrender.load("no/fern.json"), lambda: ifsrender.load("nothing.ifs"),
                 lambda: ifsrender.entries("nothing.ifs"), lambda: ifsrender.fit("no.png"),
                 lambda: ifsrender.compare("no.png", BLANK), lambda: FERN.write("no/a.png"),
                 lambda: FERN.render(palette="no.gpl"), lambda: ifsrender.render_many(["no.csv"])):
        with pytest.raises(FileNotFoundError, match="no") as error:
            call()
        assert isinstance(error.value, ifsrender.Error)
        assert str(pickle.loads(pickle.dumps(error.value))) == str(error.value)


@pytest.mark.parametrize("name, call", [
    ("sise", lambda: ifsrender.render_many([FERN], sise=8)),
    ("colums", lambda: ifsrender.load("fern", colums="a")),
    ("columns", lambda: ifsrender.load("fern", columns="a,b")),
    ("presets", lambda: ifsrender.render_many(FERN)),
    ("presets", lambda: ifsrender.render_many("fern")),
    ("presets", lambda: ifsrender.render_many([])),
    ("presets", lambda: ifsrender.render_many([FERN] * 10_000, size=16_000)),
    ("presets", lambda: ifsrender.morph([FERN], 5)),
    ("frames", lambda: ifsrender.morph([FERN, FERN], 1)),
    ("fps", lambda: ifsrender.write_animation([FERN], "a.gif", fps=0)),
    ("camera", lambda: ifsrender.write_animation([FERN], "a.gif", camera="steady")),
    ("bounce", lambda: ifsrender.write_animation([FERN], "a.gif", bounce="no")),
    (".gif", lambda: ifsrender.write_animation([FERN], "a.png")),
    ("path", lambda: ifsrender.write_sheet([FERN], 3)),
    ("captions", lambda: ifsrender.write_sheet([FERN], "a.png", captions=["a", "b"])),
    ("b: ", lambda: ifsrender.compare(BLANK, np.zeros((8, 8, 5)))),
    ("a: ", lambda: ifsrender.compare(BLANK + 2, BLANK)),
    ("a: ", lambda: ifsrender.compare(FERN, BLANK)),
    ("sizes differ", lambda: ifsrender.compare(BLANK, BLANK[1:])),
    ("tolerance", lambda: ifsrender.compare(BLANK, BLANK, tolerance=256)),
    ("max_different", lambda: ifsrender.assert_golden(FERN, "a.png", max_different="few")),
    ("maps", lambda: ifsrender.fit(BLANK, maps=1)),
    ("picture: .*blank", lambda: ifsrender.fit(BLANK)),
    ("maps", lambda: ifsrender.from_maps(np.ones((2, 3, 3)))),
    ("a tree", lambda: ifsrender.load("tree").maps),
    ("weights", lambda: ifsrender.from_maps(FERN.maps, weights=[1, 2])),
    ("color", lambda: FERN.render(color=(300, 0, 0))),
    ("color", lambda: FERN.render(color=(1, 0))),
    ("palette", lambda: FERN.render(palette=[(0.5, 200, 0)])),
    ("progress", lambda: FERN.render(progress=True)),
    ("transform", lambda: ifsrender.Dataset(2, 2, transform="flip")),
])
def test_bad_input_names_the_argument(command, name, call):
    with pytest.raises(ifsrender.Error, match=name):
        call()
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize("advice, call", [
    ("set quality to fine", lambda: FERN.render(dot=1.5)),
    ("set as_maps to true", lambda: ifsrender.load("pentagon").set("maps.0.a", 0.5)),
    ("set stage to N", lambda: ifsrender.load("square-no-repeat").set("keep", True).render()),
    ("columns=", lambda: ifsrender.parse("1 2 3 4 5 6 7 8\n.1 2 3 4 5 6 7 8").render()),
    ("set size", lambda: ifsrender.write_animation([FERN, FERN.set("size", 9)], "a.gif")),
    ("builtin_names()", lambda: ifsrender.load("qqqqqq")),
    ("fit()", lambda: ifsrender.parse(Image.new("RGB", (4, 4))._repr_png_())),
])
def test_advice_names_keywords_and_functions(command, advice, call):
    with pytest.raises(ifsrender.Error) as error:
        call()
    assert advice in str(error.value)
    assert not re.search(r" --?[a-z]|`", str(error.value))


LONG_CALLS = [
    lambda **more: FERN.write("a.png", size=300, n=1e9, method="orbit", **more),
    lambda **more: ifsrender.render_many([FERN] * 3000, size=32, n=1e6, **more),
    lambda **more: ifsrender.write_animation([FERN] * 2000, "a.gif", size=64, n=1e5, **more),
    lambda **more: ifsrender.write_sheet([FERN] * 1000, "a.png", size=32, n=1e7, **more),
    lambda **more: ifsrender.fit(FERN.render(size=200), effort=10, **more),
    lambda **more: ifsrender.Dataset(50_000, style="fractaldb", **more),
]


@pytest.mark.parametrize("call", LONG_CALLS)
def test_an_exception_in_a_callback_stops_the_work(command, call):
    def give_up(share):
        if share > 0:
            raise KeyError(share)

    with pytest.raises(KeyError) as error:
        call(progress=give_up)
    assert error.value.args[0] < 1
    assert list(Path().iterdir()) == []


def test_progress_rises_from_0_to_1():
    shares = []
    ifsrender.render_many([FERN] * 200, size=64, n=1e6, progress=shares.append)
    assert shares == sorted(set(shares)) and (shares[0], shares[-1]) == (0, 1) and len(shares) > 2


def test_a_dataset_applies_its_transform():
    plain, flipped = (ifsrender.Dataset(2, 2, size=16, transform=f) for f in (None, np.flipud))
    picture, label = pickle.loads(pickle.dumps(flipped))[3]
    assert label == 1 and np.array_equal(picture, plain[3][0][::-1])


def test_a_type_checker_knows_the_keywords(command):
    pytest.importorskip("mypy")
    Path("user.py").write_text("""import ifsrender
fern = ifsrender.load("fern")
fern.render(size=(8, 6), n=1e6, color=(1, 0, 0), palette=["red", (0, 0, 1)], quality="fine")
fern.draw(sise=8)
fern.write("a.png", quality="best")
ifsrender.render_many([fern, "koch"], title=3)
ifsrender.assert_golden(ifsrender.fit("a.png"), "a.png", outline="yes")
""")
    found = subprocess.run([sys.executable, "-m", "mypy", "--strict", "user.py"],
                           text=True, capture_output=True).stdout
    assert re.findall(r"user.py:(\d+): error", found) == ["4", "5", "6", "7"], found

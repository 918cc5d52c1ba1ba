import json
from pathlib import Path

import ifsrender
import numpy as np
import pytest
from PIL import Image

FERN, DRAGON, KOCH = map(ifsrender.load, ["fern", "dragon", "koch"])
SMALL = {"size": 48, "n": 1e4}


def same_bytes(one, other):
    return Path(one).read_bytes() == Path(other).read_bytes()


@pytest.mark.parametrize("threads", [1, 3])
def test_many_pictures_are_the_commands_batch(command, threads):
    command("random --sweep variant=0:11 -s 40x30 -n 1e4 --palette ocean -o {index}.png")
    presets = (ifsrender.load("random").variant(i) for i in range(12))
    stack = ifsrender.render_many(presets, size=(40, 30), n=1e4, palette="ocean", threads=threads)
    assert (stack.dtype, stack.shape) == (np.uint8, (12, 30, 40, 3))
    for index, picture in enumerate(stack):
        assert np.array_equal(picture, Image.open(f"{index:02}.png"))


def test_a_stack_may_be_deep_and_transparent():
    options = dict(SMALL, depth=16, background="transparent")
    stack = ifsrender.render_many(["fern", DRAGON], **options)
    assert (stack.dtype, stack.shape) == (np.uint16, (2, 48, 48, 4))
    assert np.array_equal(stack[1], DRAGON.render(**options))


@pytest.mark.parametrize("bad, cause", [
    (FERN.set("maps.1.a", 3), "attractor"),
    (FERN.set("background", "none"), "4 channels"),
    ("fren", 'did you mean "fern"'),
    (7, "expected a Preset"),
])
def test_an_error_names_the_index_of_the_bad_preset(bad, cause):
    with pytest.raises(ifsrender.Error, match=rf"^presets\[2\]: .*{cause}"):
        ifsrender.render_many([FERN, DRAGON, bad, KOCH], **SMALL)


def test_a_warning_names_the_index_too():
    with pytest.warns(ifsrender.Notice, match=r"^presets\[1\]: .*empty"):
        ifsrender.render_many([FERN, FERN.set("view", "50,51,50,51")], **SMALL)


def test_a_morph_is_the_commands(command):
    command("fern dragon koch --morph 3 -s 48 -n 1e4 --palette ember -o {index}.png")
    steps = ifsrender.morph([FERN, DRAGON, KOCH], 3, palette="ember")
    assert len(steps) == 5
    for index, step in enumerate(steps):
        assert np.array_equal(step.render(**SMALL), Image.open(f"{index}.png"))


BENT = [FERN.set("maps.1.b", b) for b in (0, 0.025, 0.05, 0.075, 0.1)]


@pytest.mark.parametrize("line, presets, options, name", [
    ("fern dragon --morph 6", ifsrender.morph([FERN, DRAGON], 6), {}, "a.gif"),
    ("fern --sweep maps.1.b=0:0.1:5 --bounce --fps 10", BENT, {"bounce": True, "fps": 10}, "a.gif"),
    ("fern --sweep maps.1.b=0:0.1:5 --camera follow", BENT, {"camera": "follow"}, "a.apng"),
    ("fern dragon koch", [FERN, DRAGON, KOCH], {}, "a.gif"),
    ("fern dragon --morph 3", ifsrender.morph([FERN, DRAGON], 3), {}, "a.mp4"),
])
def test_an_animation_is_the_commands(command, line, presets, options, name):
    command(f"{line} -s 48 -o their-{name}")
    ifsrender.write_animation(presets, name, size=48, **options)
    assert same_bytes(name, f"their-{name}")


@pytest.mark.parametrize("name", ["sheet.png", "sheet.svg"])
def test_a_sheet_is_the_commands(command, name):
    command(f"fern dragon koch --sheet --sheet-columns 3 -s 64 -n 500 --title Three -o a-{name}")
    ifsrender.write_sheet([FERN, DRAGON, KOCH], name, size=64, n=500, title="Three",
                          sheet_columns=3)
    assert same_bytes(name, f"a-{name}")


def test_captions_and_file_names_are_plain_text(command):
    ifsrender.write_sheet([FERN, DRAGON], "{name}.svg", size=200, n=100, captions=["<a>", "{b}"])
    svg = Path("{name}.svg").read_text()
    assert "&lt;a&gt;" in svg and "{b}" in svg


@pytest.mark.parametrize("write, name", [
    (ifsrender.write_animation, "a.gif"), (ifsrender.write_sheet, "a.png")
])
def test_a_bad_preset_leaves_the_old_file(command, write, name):
    Path(name).write_text("old")
    with pytest.raises(ifsrender.Error, match=r"presets\[1\]"):
        write([FERN, FERN.set("maps.1.a", 3)], name, **SMALL)
    assert [(file.name, file.read_text()) for file in Path().iterdir()] == [(name, "old")]


def test_time_makes_the_commands_frames(command):
    lines = command("fern --frames 4 --set rotate=90t -s 48 -n 1e4 --json -o f/").splitlines()
    turning = FERN.set("rotate", "90t")
    for frame, line in enumerate(lines):
        assert turning.set("t", frame / 4).draw(**SMALL).digest == json.loads(line)["digest"]

import json
import subprocess
from pathlib import Path

import ifsrender
import numpy as np
import pytest
from PIL import Image

FERN = ifsrender.load("fern")


def outcome_of(line):
    return subprocess.run(["ifsrender", *line.split()], text=True, capture_output=True)


def test_a_drawing_has_the_commands_facts(command):
    facts = json.loads(command("fern -s 60x40 --quality fine -o a.png --json"))
    drawing = FERN.draw(size=(60, 40), quality="fine")
    assert np.array_equal(drawing.pixels, Image.open("a.png"))
    assert np.array_equal(drawing, drawing.pixels)
    assert list(drawing.extent) == facts["window"]
    assert (drawing.samples, drawing.digest) == (facts["samples"], facts["digest"])


@pytest.mark.parametrize("options", [{}, {"title": "."}, {"annotate": "axes", "title": "."}])
def test_the_extent_puts_each_point_on_its_pixel(options):
    triangle = ifsrender.load("sierpinski")
    drawing = triangle.draw(size=(300, 400), color="red", tone="binary", **options)
    left, right, bottom, top = drawing.extent
    x, y = triangle.points(2000).T
    rows = ((top - y) / (top - bottom) * 400).astype(int)
    columns = ((x - left) / (right - left) * 300).astype(int)
    assert np.mean(drawing.pixels[rows, columns, 0] == 255) > 0.99


@pytest.mark.parametrize("tolerance", [0, 20])
def test_a_comparison_is_the_commands(command, tolerance):
    command("fern --sweep seed=1,2 -s 50 -n 1e4 -o {index}.png")
    facts = json.loads(outcome_of(f"compare 0.png 1.png --tolerance {tolerance} --json").stdout)
    expected = ifsrender.Comparison(facts["different_pixels"], facts["largest_difference"])
    assert expected.different_pixels > 0
    one, other = (np.asarray(Image.open(f"{i}.png")) for i in (0, 1))
    for a, b in [("0.png", Path("1.png")), (one, "1.png"), (one / 255, other.astype(int)),
                 (one.astype(np.uint16) * 257, np.asfortranarray(other))]:
        assert ifsrender.compare(a, b, tolerance=tolerance) == expected


def test_a_palette_image_is_compared_by_its_colours():
    indexed = Image.fromarray(FERN.render(size=40)).quantize(16)
    assert ifsrender.compare(indexed, indexed.convert("RGB")).different_pixels == 0


def test_a_golden_check_has_the_commands_verdicts_and_message(command):
    with pytest.raises(AssertionError, match="missing; to write it, set update to true"):
        ifsrender.assert_golden(FERN, "golden/fern.png", size=50)
    ifsrender.assert_golden(FERN, "golden/fern.png", size=50, update=True)
    command("check fern -s 50 --golden golden")
    ifsrender.assert_golden("fern", Path("golden/fern.png"), size=50)

    theirs = outcome_of("check fern -s 50 --golden golden --seed 5 --diff-dir diffs").stderr
    Path("diffs/fern.png").unlink()
    with pytest.raises(AssertionError) as failure:
        ifsrender.assert_golden(FERN, "golden/fern.png", size=50, seed=5, diff_dir="diffs")
    assert f"ifsrender: {failure.value}\n" == theirs
    assert Path("diffs/fern.png").exists()
    ifsrender.assert_golden(FERN, "golden/fern.png", size=50, seed=5, max_different="50%")


def test_a_fit_is_the_commands(command):
    pixels = ifsrender.load("sierpinski").render(size=128)
    Image.fromarray(pixels).save("in.png")
    theirs = ifsrender.parse(command("fit in.png --maps 4 --effort 0.1 --report theirs.png"))
    assert ifsrender.fit("in.png", maps=4, effort=0.1, report="ours.png") == theirs
    assert Path("ours.png").read_bytes() == Path("theirs.png").read_bytes()
    assert ifsrender.fit(pixels, 4, effort=0.1) == theirs
    assert np.allclose(theirs.maps[:, :4], [0.5, 0, 0, 0.5], atol=0.01)

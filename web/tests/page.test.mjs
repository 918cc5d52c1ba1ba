import assert from "node:assert/strict";
import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";

import { near, Site } from "./visit.mjs";

const site = await Site.start();
after(() => site.stop());

const linkTo = (state) => "#state=" + Buffer.from(JSON.stringify(state)).toString("base64url");

test("the page is under 3 MiB", () => assert.ok(statSync(process.env.PAGE).size < 3 << 20));

site.test(
  "a typed number changes the picture, and undo and redo go back and forth",
  "",
  async (visit, fern) => {
    assert.equal(await visit.cell("b of map 1").inputValue(), "0.04");
    await visit.type("b of map 1", "1/10");
    const bent = await visit.picture();
    assert.notEqual(bent, fern);
    assert.equal(await visit.cell("b of map 1").inputValue(), "0.1");
    await visit.click("Undo");
    assert.equal(await visit.picture(), fern);
    await visit.page.keyboard.press("Control+Shift+Z");
    assert.equal(await visit.picture(), bent);
  },
);

site.test(
  "each handle follows the pointer, and a drag is one step to undo",
  "#fern",
  async (visit, fern) => {
    for (const handle of ["Move", "Stretch or shear the side of", "Stretch or shear the top of"]) {
      const [x, y] = await visit.middleOf(`${handle} map 1`);
      await visit.drag([x, y], -20, 15);
      assert.notEqual(await visit.picture(), fern);
      const [newX, newY] = await visit.middleOf(`${handle} map 1`);
      near(newX, x - 20, 1);
      near(newY, y + 15, 1);
      await visit.click("Undo");
      assert.equal(await visit.picture(), fern);
    }
    await visit.drag(await visit.middleOf("Turn map 1"), 40, 0);
    const turned = (await visit.shared()).preset.maps[1];
    near(Math.hypot(turned.a, turned.b), Math.hypot(0.85, 0.04), 1e-3);
    assert.ok(turned.b > 0.1);
    await visit.drag(await visit.middleOf("Scale map 1"), -20, 50);
    const scaled = (await visit.shared()).preset.maps[1];
    near(scaled.b / scaled.a, turned.b / turned.a, 1e-3);
    assert.ok(scaled.a < turned.a - 0.05);
    await visit.cell("Move map 1").press("ArrowRight");
    assert.ok((await visit.shared()).preset.maps[1].e > scaled.e);
  },
);

site.test("maps come and go, and polygons and trees have sliders", "", async (visit) => {
  await visit.click("Add a map");
  await visit.click("Remove map 0");
  assert.deepEqual(
    (await visit.shared()).preset.maps.map((map) => map.a),
    [0.85, 0.2, -0.15, 0.4],
  );
  await visit.click("sierpinski");
  await visit.page.getByRole("slider", { name: "Sides" }).fill("6");
  assert.equal((await visit.shared()).preset.polygon.sides, 6);
  await visit.click("Edit as maps");
  assert.equal((await visit.shared()).preset.maps.length, 6);
  await visit.click("tree");
  await visit.page.getByRole("slider", { name: "Angle", exact: true }).fill("50");
  assert.equal((await visit.shared()).preset.tree.angle, 50);
});

site.test(
  "the lessons: the dimension, the stages and the game",
  "#sierpinski",
  async (visit, whole) => {
    await visit.shows("#dimension", "1.585 in theory");
    await visit.cell("Stage").fill("2");
    assert.notEqual(await visit.picture(), whole);
    await visit.click("One point");
    await visit.click("One point");
    await visit.shows("#game", "2 points");
    await visit.click("Play");
    await visit.shows("#game", "4 points");
    await visit.click("Stop");
    assert.equal(await visit.picture(), whole);
  },
);

site.test(
  "the wheel zooms about the pointer, far past what floats could show",
  "#sierpinski",
  async (visit) => {
    const view = async () => (await visit.shared()).preset.render.view;
    await visit.drag([500, 400], 30, 0);
    const [before, room] = [await view(), await visit.page.locator("#room").boundingBox()];
    await visit.page.mouse.move(500, 400);
    for (let i = 0; i < 15; ++i) await visit.page.mouse.wheel(0, -600);
    const after = await view();
    near(Math.log2((before[1] - before[0]) / (after[1] - after[0])), 30, 0.01);
    const under = ([xmin, xmax]) => xmin + ((xmax - xmin) * (500 - room.x)) / room.width;
    near(under(after), under(before), 1e-9);
  },
);

site.test("a pasted table and a dropped PNG open as their systems", "", async (visit) => {
  await visit.paste("a\tb\tc\td\te\tf\n0.5\t0\t0\t0.5\t0\t0\n0.5\t0.25\t0\t0.5\t1\t1\n");
  await visit.shows("#name", "pasted");
  assert.equal(await visit.cell("b of map 1").inputValue(), "0.25");
  site.shell("ifsrender maple -s 32 -n 1e4 --set maps.0.a=0.123 -o leaf.png");
  const png = readFileSync(site.path("leaf.png"));
  await visit.drop("leaf.png", png);
  await visit.shows("#name", "maple");
  assert.equal(await visit.cell("a of map 0").inputValue(), "0.123");
  await visit.drop("cut.png", png.subarray(0, 200));
  await visit.shows("#message", "cut.png: the PNG is truncated");
});

site.test("a link, a saved PNG and the command all give the page's picture", "", async (visit) => {
  const name = "<b>it's $(touch run)</b>";
  await visit.paste(JSON.stringify({ ...JSON.parse(site.shell("ifsrender show spiral")), name }));
  await visit.shows("#name", name);
  await visit.click("Mutant");
  await visit.cell("Palette").selectOption("ember");
  await visit.click("Zoom in");
  const picture = await visit.picture();
  const { link, command } = await visit.shared();

  const again = await site.visit(link.slice(link.indexOf("#")));
  assert.equal(await again.picture(), picture);
  await again.leave();

  const file = await visit.save();
  site.shell(command);
  assert.ok(!existsSync(site.path("run")));
  assert.equal(JSON.parse(site.shell("ifsrender show saved.png")).name, name);

  writeFileSync(site.path("shown.png"), Buffer.from(picture.split(",")[1], "base64"));
  renameSync(site.path(file), site.path("command.png"));
  site.shell("pngcheck saved.png; ifsrender saved.png -o redrawn.png");
  for (const other of ["redrawn", "command", "shown"])
    site.shell(`ifsrender compare saved.png ${other}.png`);
});

site.test(
  "bad input shows the program's message, and keeps the picture and the history",
  "",
  async (visit, fern) => {
    await visit.type("b of map 1", "0.06");
    const good = await visit.picture();
    for (const [action, cause] of [
      [() => visit.paste("Just some words."), "no system"],
      [() => visit.type("a of map 1", "9"), "no attractor"],
      [() => visit.type("a of map 1", "1/0"), "division by zero"],
      [() => visit.page.evaluate(() => (location.hash = "state=e30")), "this link is broken"],
      [() => visit.page.evaluate(() => (location.hash = "fren")), "did you mean"],
    ]) {
      await action();
      await visit.shows("#message", cause);
      assert.equal(await visit.picture(), good);
      assert.equal(await visit.cell("a of map 1").inputValue(), "0.85");
    }
    await visit.click("Undo");
    assert.equal(await visit.picture(), fern);
  },
);

site.test("a drag past the last attractor stops there", "#dragon", async (visit) => {
  await visit.drag(await visit.middleOf("Scale map 0"), 3000, 0);
  await visit.shows("#message", "no attractor");
  await visit.picture();
});

site.test("a broken link opens the fern, and says why", "#state=%%%", async (visit) => {
  await visit.shows("#message", "this link is broken");
  await visit.shows("#name", "fern");
});

const greedy = {
  tree: { ratio: 0.7, angle: 30, depth: 20 },
  render: { samples: 1e12, size: 60000 },
};
site.test(
  "a link that asks for too much is capped",
  linkTo({ preset: JSON.stringify(greedy) }),
  async (visit) => {
    await visit.shows("#message", "samples and depth are capped");
    assert.equal((await visit.shared()).preset.tree.depth, 16);
  },
);

test("a browser without SIMD gets one sentence", async () => {
  const visit = await site.visit("", { before: "WebAssembly.validate = () => false" });
  assert.match(
    await visit.page.innerText("body"),
    /^This page needs a browser with WebAssembly SIMD[^.]*\.$/,
  );
  await visit.leave();
});

// The page keeps the user's work: through Back, a reload, undo, and changes of look.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after } from "node:test";

import { Site } from "./visit.mjs";

const site = await Site.start();
after(() => site.stop());

site.test("Back and a reload bring the edited fern back", "", async (visit) => {
  await visit.type("b of map 1", "0.1");
  const bent = await visit.picture();
  await visit.click("dragon");
  await visit.shows("#name", "dragon");
  await visit.page.goBack();
  await visit.shows("#name", "fern");
  assert.equal(await visit.picture(), bent);
  await visit.page.reload();
  assert.equal(await visit.picture(), bent);
  await visit.page.goForward();
  await visit.shows("#name", "dragon");
});

site.test("a reload just after a change keeps it", "", async (visit) => {
  await visit.evaluate(async () => {
    const until = async (isSo) => {
      while (!isSo()) await new Promise((resume) => setTimeout(resume));
    };
    for (const rows of [5, 6]) {
      document.getElementById("add").click();
      await until(() => document.getElementById("rows").children.length === rows);
    }
    location.reload();
  });
  await visit.page.waitForEvent("load");
  await visit.cell("a of map 5").waitFor();
});

const half = (name, e) => `${name} {\n.5 0 0 .5 0 0 .4\n.5 0 0 .5 ${e} 0 .3\n.5 0 0 .5 0 1 .3 }\n`;
const entries = Buffer.from(`README {\n; Only words.\n}\n${half("one", 1)}${half("two", 2)}`);

site.test("a file's entries are listed even if the first is bad, and stay", "", async (visit) => {
  const list = visit.cell("Entry");
  await visit.drop("many.ifs", entries);
  await visit.shows("#name", "one");
  assert.deepEqual(await list.locator("option").allTextContents(), ["README", "one", "two"]);
  await list.selectOption("two");
  await visit.shows("#name", "two");
  for (const action of [
    () => visit.cell("Palette").selectOption("ember"),
    () => visit.click("Undo"),
    () => list.selectOption("README").then(() => visit.shows("#message", "README")),
    () => visit.page.reload(),
  ]) {
    await action();
    await visit.picture();
    assert.ok(await list.isVisible());
    assert.equal(await list.inputValue(), "two");
  }
  await list.selectOption("one");
  await visit.shows("#name", "one");
  await visit.click("dragon");
  await list.waitFor({ state: "hidden" });
});

site.test("a table's columns can be chosen when they are in doubt", "", async (visit) => {
  await visit.paste("0.5 0 0.1 0 0.5 0\n0.5 0 0.2 0 0.5 0.5\n0.5 0 0 0 0.5 0.25\n");
  await visit.cell("Columns").selectOption("a,b,e,c,d,f");
  await visit.picture();
  assert.equal(await visit.cell("e of map 1").inputValue(), "0.2");
  await visit.paste("0.5 0 0 0\n0.5 90 1 0\n0.5 45 0 1\n");
  await visit.shows("#message", "this is a guess");
  assert.equal(await visit.cell("Columns").inputValue(), "r,theta,e,f");
  await visit.paste("a b c d e f\n0.5 0 0 0.5 0 0\n0.5 0 0 0.5 1 1\n");
  await visit.cell("Columns").waitFor({ state: "hidden" });
});

site.test(
  "the preset's own palette comes back, and Random keeps the look",
  "#maple",
  async (visit, own) => {
    await visit.cell("Palette").selectOption("ocean");
    assert.notEqual(await visit.picture(), own);
    await visit.cell("Palette").selectOption("The preset’s own");
    assert.equal(await visit.picture(), own);
    await visit.cell("Palette").selectOption("ember");
    await visit.cell("Colouring").selectOption("index");
    await visit.click("White");
    await visit.click("Random");
    await visit.shows("#name", "random");
    const { palette, color_by, background } = (await visit.shared()).preset.render;
    assert.deepEqual([palette, color_by, background], ["ember", "index", "#ffffff"]);
  },
);

for (const [when, prepare] of [
  ["with the box ticked", (visit) => visit.cell("Colour each part by its map").click()],
  ["during the game", (visit) => visit.click("One point")],
]) {
  site.test(
    `a PNG that was saved ${when} has a colouring that can be turned off`,
    "",
    async (visit) => {
      await prepare(visit);
      await visit.save();
      await visit.click("koch");
      await visit.shows("#name", "koch");
      await visit.drop("saved.png", readFileSync(site.path("saved.png")));
      await visit.shows("#name", "fern");
      const colored = await visit.picture();
      const box = visit.cell("Colour each part by its map");
      assert.ok(await box.isChecked());
      await box.click();
      await visit.page.waitForFunction(
        () => document.getElementById("coloring").value === "density",
      );
      assert.notEqual(await visit.picture(), colored);
      assert.ok(!(await box.isChecked()));
      assert.equal((await visit.shared()).preset.render.dot, undefined);
    },
  );
}

site.test("each game has its own jumps, and Share follows it", "#sierpinski", async (visit) => {
  const seeds = [];
  for (let game = 0; game < 2; ++game) {
    await visit.click("One point");
    seeds.push((await visit.shared()).preset.render.seed);
    await visit.click("Stop");
  }
  assert.notEqual(...seeds);
  await visit.click("Play");
  await visit.click("Share");
  await visit.page.waitForFunction(() =>
    /"samples": 4/.test(document.getElementById("json").value),
  );
});

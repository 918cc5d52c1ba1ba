// The handles and the table, by touch, keyboard and mouse.
import assert from "node:assert/strict";
import { after } from "node:test";

import { near, phone, Site } from "./visit.mjs";

const site = await Site.start();
after(() => site.stop());

const fernMaps = JSON.parse(site.shell("ifsrender show fern")).maps;
const valueIn = async (visit, label) => {
  await visit.picture();
  return visit.cell(label).inputValue();
};

site.test(
  "a pinch only zooms, even if its first finger slides on a handle",
  "",
  async (visit) => {
    const [x, y] = await visit.middleOf("Move map 1");
    await visit.touch("touchStart", [x, y]);
    for (const slide of [6, 12, 20]) await visit.touch("touchMove", [x + slide, y]);
    await visit.page.locator("#undo:enabled").waitFor();
    await visit.touch("touchStart", [x + 20, y], [x - 20, y]);
    await visit.touch("touchMove", [x + 60, y], [x - 60, y]);
    await visit.touch("touchEnd");
    assert.deepEqual((await visit.shared()).preset.maps, fernMaps);
    assert.equal(await visit.cell("Zoom factor").textContent(), "×3");
    assert.ok(await visit.page.isDisabled("#undo"));
  },
  phone,
);

site.test(
  "a finger pans unless it is on a handle, and a tap selects",
  "",
  async (visit) => {
    const swipe = async ([x, y]) => {
      await visit.touch("touchStart", [x, y]);
      for (const step of [20, 40]) await visit.touch("touchMove", [x + step, y]);
      await visit.touch("touchEnd");
      return (await visit.shared()).preset;
    };
    const box = await visit.page.locator('[data-map="2"]').boundingBox();
    await visit.touch("touchStart", [box.x + box.width / 3, box.y + box.height / 3]);
    await visit.touch("touchEnd");
    await visit.cell("Move map 2").waitFor();
    await visit.click("Select map 1");
    await visit.click("Zoom in");
    const before = (await visit.shared()).preset;
    const [x, y] = await visit.middleOf("Move map 1");
    const panned = await swipe([x - 50, y + 40]);
    assert.deepEqual(panned.maps, fernMaps);
    assert.ok(panned.render.view[0] < before.render.view[0]);
    assert.ok((await swipe(await visit.middleOf("Move map 1"))).maps[1].e > 0.3);
  },
  phone,
);

site.test(
  "a narrow phone has large buttons and whole numbers, and no overflow",
  "",
  async (visit) => {
    await visit.type("f of map 0", "150000");
    await visit.type("b of map 2", "-0,255");
    assert.equal(await valueIn(visit, "f of map 0"), "150000");
    assert.equal(await valueIn(visit, "b of map 2"), "-0.255");
    const faults = await visit.evaluate(() =>
      [...document.querySelectorAll("html, button, select, td input")]
        .filter((each) => each.offsetHeight > 0)
        .filter((each) => each.offsetHeight < 44 || each.scrollWidth > each.clientWidth)
        .map((each) => each.outerHTML.slice(0, 80)),
    );
    assert.deepEqual(faults, []);
  },
  { ...phone, viewport: { width: 320, height: 640 } },
);

site.test("a key that is held is one step to undo", "", async (visit, fern) => {
  const [x] = await visit.middleOf("Move map 1");
  await visit.cell("Move map 1").focus();
  await visit.hold("ArrowRight", 19);
  await visit.picture();
  near((await visit.middleOf("Move map 1"))[0], x + 60, 1);
  await visit.cell("e of map 2").focus();
  await visit.hold("ArrowUp", 249);
  assert.equal(await valueIn(visit, "e of map 2"), "2.5");
  await visit.click("Undo");
  await visit.click("Undo");
  assert.equal(await visit.picture(), fern);
  assert.ok(await visit.page.isDisabled("#undo"));
});

site.test("the keyboard reaches the handles of the map that it selected", "", async (visit) => {
  const focused = () => visit.evaluate(() => document.activeElement.ariaLabel ?? "");
  await visit.cell("Select map 2").press("Enter");
  while (!/^Turn/.test(await focused())) await visit.page.keyboard.press("Shift+Tab");
  assert.equal(await focused(), "Turn map 2");
  await visit.cell("Select map 3").press("Enter");
  await visit.page.keyboard.press("Enter");
  assert.equal(await focused(), "Move map 3");
  await visit.page.keyboard.press("+");
  await visit.shows("#zoom", "×2");
  await visit.page.keyboard.press("-");
  await visit.shows("#zoom", "×1");
});

site.test(
  "a typed number is applied before a drag or a nudge, and Escape cancels it",
  "",
  async (visit) => {
    await visit.cell("a of map 1").fill("0.7");
    await visit.drag(await visit.middleOf("Move map 1"), 20, 0);
    const { a, e } = (await visit.shared()).preset.maps[1];
    assert.ok(a === 0.7 && e > 0);
    assert.equal(await valueIn(visit, "a of map 1"), "0.7");
    await visit.cell("a of map 1").fill("0.5");
    await visit.page.keyboard.press("ArrowUp");
    assert.equal(await valueIn(visit, "a of map 1"), "0.51");
    await visit.cell("a of map 1").fill("0.1");
    await visit.page.keyboard.press("Escape");
    await visit.page.keyboard.press("Tab");
    assert.equal(await valueIn(visit, "a of map 1"), "0.51");
  },
);

async function assertBoxesAreInside(visit) {
  await visit.picture();
  const [room, boxes] = await Promise.all(
    ["#room", "#outlines"].map((id) => visit.page.locator(id).boundingBox()),
  );
  assert.ok(boxes.x > room.x - 20 && boxes.x + boxes.width < room.x + room.width + 20);
  assert.ok(boxes.y > room.y - 20 && boxes.y + boxes.height < room.y + room.height + 20);
  assert.ok(Math.max(boxes.width / room.width, boxes.height / room.height) > 0.6);
}

site.test("the boxes follow a shape that is typed or mutated", "", async (visit) => {
  await visit.drag(await visit.middleOf("Move map 1"), 5, 0);
  for (let map = 0; map < 4; ++map) {
    const numbers = { a: 0.4, b: 0, c: 0, d: 0.4, e: map % 2, f: map >> 1 };
    for (const [key, value] of Object.entries(numbers))
      await visit.type(`${key} of map ${map}`, String(value));
  }
  await assertBoxesAreInside(visit);
  await visit.evaluate(() => {
    let count = 0;
    Math.random = () => ++count / 100;
  });
  for (let i = 0; i < 8; ++i) await visit.click("Mutant");
  const { link } = await visit.shared();
  await visit.click("Fit");
  assert.equal((await visit.shared()).link, link);
  await visit.shows("#description", "A mutant of fern");
});

site.test("a double click removes one map, and saves once", "", async (visit) => {
  let downloads = 0;
  visit.page.on("download", () => ++downloads);
  await visit.cell("Remove map 0").dblclick({ delay: 100 });
  assert.equal((await visit.shared()).preset.maps.length, 3);
  await Promise.all([visit.page.waitForEvent("download"), visit.page.dblclick("#save")]);
  await visit.save();
  assert.equal(downloads, 2);
});

site.test("a new map does not land on the only map's fixed point", "", async (visit) => {
  await visit.paste("x' = x/2, y' = y/2");
  await visit.shows("#message", "one point");
  await visit.click("Add a map");
  assert.notEqual(await valueIn(visit, "e of map 1"), "0");
  assert.deepEqual(await visit.messages(), []);
});

site.test("a slider has its true value", "#tree", async (visit) => {
  const slider = (name) => visit.page.getByRole("slider", { name, exact: true }).inputValue();
  near(Number(await slider("Leaves")), 0.3 * 0.8 ** 6, 0.001);
  await visit.paste('{"name": "said", "tree": {"ratio": "3/5", "angle": "pi/4"}}');
  await visit.shows("#name", "said");
  assert.deepEqual([await slider("Ratio"), await slider("Angle")], ["0.6", "45"]);
});

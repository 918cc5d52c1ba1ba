import assert from "node:assert/strict";
import { after } from "node:test";

import { Site } from "./visit.mjs";

const site = await Site.start();
after(() => site.stop());

site.test("a map that expands is named, until it shrinks again", "", async (visit) => {
  await visit.type("a of map 2", "3");
  await visit.shows("#message", "map 2 expands");
  await visit.type("a of map 1", "3");
  await visit.shows("#message", "no attractor");
  assert.match((await visit.messages())[0], /no attractor.*map \d expands the most/);
  await visit.type("a of map 2", "0.2");
  await visit.picture();
  assert.deepEqual(await visit.messages(), []);
});

site.test(
  "the newest message is on top, and one that is closed stays closed",
  "",
  async (visit) => {
    await visit.paste('{"maps": [[0.5, 0, 0, 0.5, 0, 0]], "render": {"samples": 1e12}}');
    await visit.shows("#message", "one point");
    await visit.paste("Just some words.");
    await visit.shows("#message", "no system");
    assert.deepEqual(
      (await visit.messages()).map((line) => line.match(/no system|one point|capped/)[0]),
      ["no system", "one point", "capped"],
    );
    for (let i = 0; i < 3; ++i)
      await visit.cell("Close this message").locator("visible=true").first().click();
    await visit.click("White");
    await visit.picture();
    assert.deepEqual(await visit.messages(), []);
  },
);

site.test("no message names a flag or JSON", "", async (visit) => {
  const inputs = [
    '{"maps": [[0.5, 0, 0, 0.5, 0, 0],, ]',
    '{"maps": [{"a": [1, 2], "b": 0, "c": 0, "d": 0.5, "e": 0, "f": 0}]}',
    '{"maps": [3], "render": 4}',
    "1 2 3 4 5 6 7 8 9\n.1 2 3 4 5 6 7 8 9",
    "0.5 0 0 0.5 0 0 0.2\n0.5 0 0 0.5 1 0 0.6\n0.5 0 0 0.5 0 1 1",
    '{"maps": [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0, 0.5, 1, 1]], "render": {"zoom": 99, "center": [0, 2]}}',
    '{"polygon": {"sides": 3}, "render": {"dot": 1.5}}',
    "<flame></flame>",
  ];
  let last = [];
  for (const action of [
    ...inputs.map((text) => () => visit.paste(text)),
    () => visit.evaluate(() => (location.hash = "qqqq")),
  ]) {
    await action();
    await visit.page.waitForFunction(
      (old) => ![undefined, old].includes(document.querySelector("#message p")?.textContent),
      last[0],
    );
    last = await visit.messages();
    assert.doesNotMatch(last.join("\n"), /\s--?[a-z]|json|an object|`/i);
  }
});

site.test("a refusal shows inside the Open dialog", "", async (visit) => {
  await visit.click("Open");
  await visit.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(65 << 20)], "huge.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await visit.shows("#open-error", "limit of 64 MiB");
  await visit.page.keyboard.press("Escape");
  assert.deepEqual(await visit.messages(), []);
});

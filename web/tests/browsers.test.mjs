// The digests and a drag in Firefox and WebKit. The other tests run in Chromium.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { startFirefox, startWebKit } from "./drivers.mjs";
import { checkDigestTable, exposeEngine } from "./engine.mjs";
import { near } from "./visit.mjs";

const folder = mkdtempSync(join(tmpdir(), "ifsrender-"));
after(() => rmSync(folder, { recursive: true, maxRetries: 10 }));

/** Waits for the fine picture, and gives it with the middle of the handle that moves a map. */
function settled(browser) {
  return browser.evaluate(async () => {
    const fine = '#picture[aria-busy="false"][data-quality="fine"]';
    while (!document.querySelector('#gallery[aria-busy="false"]') || !document.querySelector(fine))
      await new Promise((resume) => setTimeout(resume, 50));
    const { x, y, width, height } = document
      .querySelector('[data-grip="move"]')
      .getBoundingClientRect();
    const picture = document.querySelector(fine).toDataURL();
    return { picture, x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
  });
}

async function checkDrag(browser) {
  const { picture, x, y } = await settled(browser);
  const actions = [
    { type: "pointerMove", x, y },
    { type: "pointerDown", button: 0 },
    { type: "pointerMove", x: x - 10, y: y + 10 },
    { type: "pointerMove", x: x - 30, y: y + 20 },
    { type: "pointerUp", button: 0 },
    { type: "pause", duration: 200 },
  ];
  await browser.act([{ type: "pointer", id: "mouse", actions }]);
  const moved = await settled(browser);
  assert.notEqual(moved.picture, picture);
  near(moved.x, x - 30, 1);
  near(moved.y, y + 20, 1);
}

for (const [name, start] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  test(name, { timeout: 600_000 }, async (context) => {
    const browser = await start(pathToFileURL(process.env.PAGE).href, join(folder, name));
    context.after(browser.stop);
    await context.test("a handle follows a drag", () => checkDrag(browser));
    await exposeEngine(browser);
    await context.test("the digests hold", () =>
      checkDigestTable(browser, join(folder, "{index}.png")),
    );
  });
}

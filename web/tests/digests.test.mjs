import assert from "node:assert/strict";
import { after, test } from "node:test";

import { checkDigestTable, digestsOf, exposeEngine } from "./engine.mjs";
import { Site } from "./visit.mjs";

const site = await Site.start();
after(() => site.stop());
const visit = await site.visit();
await exposeEngine(visit);
const file = site.path("{index}.png");

test("the WebAssembly build passes the digests of pictures", () => checkDigestTable(visit, file));

test("it has the program's pixels on random systems and mutants too", async () => {
  const looks = [
    "",
    "--quality fine",
    "--stage 3",
    "--color-by blend",
    "--method orbit",
    "--center fixed:0 --zoom 1e6",
    "--frame ink",
  ];
  const inputs = [
    "random",
    "fern --mutate 0.2",
    "random",
    "square-no-neighbor --mutate 0.1",
    "dragon --mutate 0.05",
  ];
  for (let i = 0; i < 70; ++i) {
    const line =
      `${inputs[i % 5]} --variant ${i} --rotate ${7 * i} -s 67x51 -n 2e5 ${looks[i % 7]}`.trim();
    assert.equal(...(await digestsOf(visit, line, file)), line);
  }
});

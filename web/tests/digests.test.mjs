// The page's engine has no command line. So the program turns each row of the digests into a
// recipe, and the engine draws that.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { after, test } from "node:test";

import { digestOf, Site } from "./visit.mjs";

const tests = fileURLToPath(new URL("../../tests/", import.meta.url));

const site = await Site.start();
after(() => site.stop());
const visit = await site.visit();
await visit.exposeEngine();

/** The program's digest for this command, and the engine's for the same recipe. */
async function digestsOf(line) {
  const output = site.path("{index}.png");
  const words = [...line.split(" "), "-q", "--json", "-o", output];
  const report = JSON.parse(execFileSync("ifsrender", words, { cwd: tests }));
  const preset = execFileSync("ifsrender", ["show", report.file], { encoding: "utf8" });
  return [report.digest, digestOf((await visit.draw(preset, [])).pixels)];
}

test("the WebAssembly build passes the digests of pictures", async () => {
  const rows = readFileSync(tests + "digests.tsv", "utf8")
    .split("\n")
    .filter((row) => /^\w+\t(?!dataset )/.test(row));
  assert.ok(rows.length > 100);
  for (const [expected, line] of rows.map((row) => row.split("\t"))) {
    assert.equal((await digestsOf(line))[1], expected, line);
  }
});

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
    assert.equal(...(await digestsOf(line)), line);
  }
});

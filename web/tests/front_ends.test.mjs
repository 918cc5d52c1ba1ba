// The command, the C++ library, the Python package and the page's engine give the same pixels and
// the same notices for the same request. Only the advice after a notice may differ.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import { digestOf, draw, exposeEngine } from "./engine.mjs";
import { Site } from "./visit.mjs";

const inSource = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const site = await Site.start();
after(() => site.stop());
const visit = await site.visit();
await exposeEngine(visit);

// Each is a preset, its edits, and a part of each notice that they should cause.
const requests = [
  ["fern", "maps.1.b=0.1 palette=ocean", []],
  ["fern", "maps.1.color=000800 color_by=map rotate=pi/8 quality=fine", []],
  ["pentagon", "polygon.sides=4 background=none depth=16", []],
  ["koch", "stage=3 size=90x title=Koch annotate=axes", []],
  ["tree-natural", "variant=5 samples=auto", []],
  ["dragon", "mutate=0.1", []],
  ["fern", "view=50,51,50,51", ["the picture is empty"]],
  ["sierpinski", "center=fixed:1 zoom=1e15", ["double precision"]],
  ["tree-natural", "size=300 samples=3e4", ["too few samples"]],
  ["levy", "maps.1=1,0,0,1,0,0,1", ["map 1 is the identity", "a few pixels"]],
];

function run(program, words) {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: site.folder });
  assert.equal(status, 0, String(stderr));
  return { stdout, notices: String(stderr).split("\n").filter(Boolean) };
}

const withoutAdvice = (line) => line.replace(/^(ifsrender: )?(warning: )?/, "").split("; ")[0];

for (const [name, settings, expected] of requests) {
  test(`every front end agrees on ${name} with ${settings}`, async () => {
    const edits = `size=61x47 samples=1e5 ${settings}`.split(" ").map((edit) => edit.split("="));
    const flags = edits.flatMap((edit) => ["--set", edit.join("=")]);
    const command = run("ifsrender", [name, ...flags, "--json"]);
    const notices = command.notices.map(withoutAdvice);
    assert.equal(notices.length, expected.length, notices.join("\n"));
    expected.forEach((part, i) => assert.ok(notices[i].includes(part), notices[i]));

    const words = [name, ...edits.flat()];
    const preset = readFileSync(inSource(`presets/${name}.json`), "utf8");
    const page = await draw(visit, preset, edits);
    for (const other of [
      run("ifsrender_library_front_end", words),
      run(process.env.PYTHON, [inSource("tests/front_ends/package.py"), ...words]),
      { stdout: page.pixels, notices: page.notices },
    ]) {
      assert.equal(digestOf(other.stdout), JSON.parse(command.stdout).digest);
      assert.deepEqual(other.notices.map(withoutAdvice), notices);
    }
  });
}

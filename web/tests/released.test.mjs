// Links that the page of release 1.1 made must still open. tests/released/links.json holds each
// link with the command and the preset that its Share dialog gave.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";

import { Site } from "./visit.mjs";

const site = await Site.start();
after(() => site.stop());

const links = JSON.parse(readFileSync(new URL("../../tests/released/links.json", import.meta.url)));

for (const { what, hash, command, preset } of links) {
  test(`a link from release 1.1 opens: ${what}`, async () => {
    const visit = await site.visit(hash);
    const picture = await visit.picture();
    assert.deepEqual((await visit.shared()).preset, preset);

    // The page's layout decides the size, so the released command is given today's.
    writeFileSync(site.path("shown.png"), Buffer.from(picture.split(",")[1], "base64"));
    const size = await visit.page.$eval("#picture", ({ width, height }) => `${width}x${height}`);
    site.shell(command.replace(/ -o \S+$/, ` -s ${size} -o released.png`));
    site.shell("ifsrender compare released.png shown.png");
    await visit.leave();
  });
}

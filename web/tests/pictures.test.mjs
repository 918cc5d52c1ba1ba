// Saving pictures, and fitting them.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after } from "node:test";

import { near, Site } from "./visit.mjs";

const site = await Site.start();
after(() => site.stop());

const drop = (visit, name) => visit.drop(name, readFileSync(site.path(name)));

site.test("cantor has the command's pixels", "#cantor", async (visit, picture) => {
  writeFileSync(site.path("shown.png"), Buffer.from(picture.split(",")[1], "base64"));
  const size = await visit.page.$eval("#picture", ({ width, height }) => `${width}x${height}`);
  site.shell(`ifsrender cantor -s ${size} --margin 0.1 && ifsrender compare cantor.png shown.png`);
});

site.test(
  "an A4 print shows its progress, and is what the command draws from it",
  "#koch",
  async (visit) => {
    await visit.click("Save at another size");
    const saved = visit.save("A4 at 300 dpi");
    await visit.page.locator("#tasks progress[value]").waitFor();
    await saved;
    assert.match(site.shell("pngcheck -v saved.png"), /2480 x 3508[^]*300 dpi/);
    site.shell("ifsrender saved.png -o again.png -q && ifsrender compare saved.png again.png");
    assert.equal(await visit.page.locator("#tasks progress").count(), 0);
  },
);

site.test("an SVG is the command's, and says if it holds a bitmap", "#tree", async (visit) => {
  const saveSvg = async () => {
    await visit.click("Save at another size");
    return visit.save("SVG", "saved.svg");
  };
  assert.equal(await saveSvg(), "tree.svg");
  site.shell(
    (await visit.shared()).command.replace(/ -o \S+$/, " -o tree.svg && cmp tree.svg saved.svg"),
  );
  await visit.click("fern");
  await saveSvg();
  await visit.shows("#message", "embeds a bitmap");
  site.shell((await visit.shared()).command.replace(/ -o \S+$/, " -o fern.png"));
  site.shell("rsvg-convert saved.svg -o read.png && ifsrender compare fern.png read.png");
});

site.test(
  "a dropped PNG gets the command's preset, while the page still works",
  "",
  async (visit) => {
    // The copy has no recipe, and its colours are translucent. Its maps are not round numbers, so
    // the result shows any difference on the way.
    site.shell(`ifsrender sierpinski --mutate 0.1 -s 160 --background none -o ours.png
    ffmpeg -v error -i ours.png plain.png`);
    await drop(visit, "plain.png");
    await visit.page.locator("#tasks progress[value]").waitFor();
    await visit.click("Zoom in");
    await visit.shows("#zoom", "×2");
    await visit.page.locator("#message", { hasText: "found 3 maps" }).waitFor({ timeout: 120_000 });
    const { maps, render } = JSON.parse(site.shell("ifsrender fit plain.png"));
    const { preset } = await visit.shared();
    assert.deepEqual([preset.maps, preset.render.view], [maps, render.view]);

    // The window is the picture's, so the picture spans the shorter side.
    const [room, under] = await Promise.all(
      ["#room", "#underlay"].map((id) => visit.page.locator(id).boundingBox()),
    );
    near(under.width, Math.min(room.width, room.height), 1);
    near(under.y + under.height / 2, room.y + room.height / 2, 1);
  },
);

site.test(
  "a fit can be cancelled, and leaves its picture for a collage by hand",
  "",
  async (visit) => {
    site.shell("ifsrender maple -s 400 -o leaf.jpg");
    await drop(visit, "leaf.jpg");
    await visit.page.locator("#tasks progress[value]").waitFor();
    await visit.click("Cancel");
    await visit.page.locator("#tasks progress").waitFor({ state: "detached" });
    const place = await visit.page.locator("#underlay").boundingBox();
    await visit.type("a of map 1", "0.5");
    await visit.picture();
    await visit.page.reload();
    await visit.picture();
    assert.deepEqual(await visit.page.locator("#underlay").boundingBox(), place);
    await visit.click("Remove the picture");
    await visit.page.locator("#underlay").waitFor({ state: "hidden" });
  },
);

site.test("a blank or damaged picture is refused with its cause", "", async (visit) => {
  site.shell("ffmpeg -v error -f lavfi -i color=white:64x64 -frames 1 blank.bmp");
  await drop(visit, "blank.bmp");
  await visit.shows("#message", "blank.bmp: the picture is blank");
  await visit.drop("bad.webp", Buffer.from("RIFF"));
  await visit.shows("#message", "bad.webp: the picture is damaged");
});

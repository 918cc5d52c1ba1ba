// The page's rows of docs/benchmarks.md. scripts/bench runs it.
import { exposeEngine } from "./tests/engine.mjs";
import { Site } from "./tests/visit.mjs";

const site = await Site.start();
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const print = (what, result) => console.log(what.padEnd(62), result);

// A window in which the picture is 800 by 800, and which notes the time of each one shown.
const options = {
  viewport: { width: 1440, height: 852 },
  before: () => {
    window.shown = [];
    const put = CanvasRenderingContext2D.prototype.putImageData;
    CanvasRenderingContext2D.prototype.putImageData = function (image, ...place) {
      if (image.width === 800 && image.height === 800) window.shown.push(performance.now());
      put.call(this, image, ...place);
    };
  },
};

async function settled() {
  const visit = await site.visit("", options);
  await visit.picture();
  await visit.page.locator('#gallery[aria-busy="false"]').waitFor();
  return visit;
}

const starts = [];
for (let round = 0; round < 5; ++round) {
  const visit = await settled();
  starts.push(await visit.page.evaluate(() => window.shown[0]));
  await visit.leave();
}
print("from opening the file to the first picture", `${median(starts).toFixed(0)} ms`);

const visit = await settled();
const [x, y] = await visit.middleOf("Turn map 1");
await visit.page.mouse.move(x, y);
await visit.page.mouse.down();
const start = await visit.page.evaluate(() => performance.now());
for (const end = Date.now() + 4000; Date.now() < end; )
  await visit.page.mouse.move(x + 60 * Math.sin(Date.now() / 300), y);
const count = await visit.page.evaluate(
  (start) => window.shown.filter((time) => time > start && time < start + 4000).length,
  start,
);
await visit.page.mouse.up();
await visit.picture();
print("pictures a second in a drag, 800 x 800, 2e6", (count / 4).toFixed(0));

await exposeEngine(visit);
const preset = site.shell("ifsrender show fern");
const [engine, program] = [[], []];
for (let round = 0; round < 21; ++round) {
  engine.push(
    await visit.page.evaluate(async (preset) => {
      const start = performance.now();
      await window.ask({ ask: "draw", preset, edits: [] });
      return performance.now() - start;
    }, preset),
  );
  const start = performance.now();
  site.shell("for run in 1 2 3 4 5 6 7 8 9 10; do ifsrender fern -q -j 1 -o /dev/null; done");
  program.push((performance.now() - start) / 10);
}
const [ours, native] = [median(engine), median(program)];
print(
  "the main job's pixels, against the program on one thread",
  `${ours.toFixed(1)} ms, ${(ours / native).toFixed(2)} x`,
);
await site.stop();

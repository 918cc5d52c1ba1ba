// Usage: screenshot.mjs PICTURE
// The page as the README shows it: the fern, bent a little by its largest map.
import { Site } from "./tests/visit.mjs";

const site = await Site.start();
const visit = await site.visit("", { viewport: { width: 1280, height: 760 } });
await visit.picture();
await visit.drag(await visit.middleOf("Turn map 1"), 30, 0);
await visit.picture();
await visit.page.locator('#gallery[aria-busy="false"]').waitFor();
await visit.page.screenshot({ path: process.argv[2] });
await site.stop();

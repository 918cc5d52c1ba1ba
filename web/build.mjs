// Usage: build.mjs ENGINE-FOLDER PAGE
// Puts the engine, the fitter, the scripts and the style in one HTML file.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const [engine, page] = process.argv.slice(2).map((path) => resolve(path));
const source = (name) => fileURLToPath(new URL(`src/${name}`, import.meta.url));

const bundle = (name, module = "engine") =>
  buildSync({
    entryPoints: [source(name)],
    alias: { "emscripten-engine": `${engine}/${module}.js` },
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
  }).outputFiles[0].text;

const packed = (module) =>
  gzipSync(readFileSync(`${engine}/${module}.wasm`), { level: 9 }).toString("base64");

// The font and these libraries are compiled in, so their licences go with the page.
const packages =
  "emscripten fonts-dejavu-core libeigen3-dev libfast-float-dev libfmt-dev libhwy-dev librange-v3-dev libstb-dev nlohmann-json3-dev";
const licences = [
  source("../../LICENSE"),
  ...packages.split(" ").map((name) => `/usr/share/doc/${name}/copyright`),
];

const parts = {
  style: bundle("style.css"),
  main: bundle("main.ts"),
  engine: packed("engine"),
  engineWorker: bundle("worker.ts", "engine"),
  fitter: packed("fitter"),
  fitterWorker: bundle("worker.ts", "fitter"),
  licences: licences.map((file) => readFileSync(file, "utf8").replaceAll("<", "&lt;")).join("\n"),
};
writeFileSync(
  `${page}.new`,
  readFileSync(source("index.html"), "utf8").replace(/{{(\w+)}}/g, (_, name) => parts[name]),
);
renameSync(`${page}.new`, page);

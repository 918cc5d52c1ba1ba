// Asking the page's engine directly. `browser` has `evaluate`, which runs a function in the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";

const tests = fileURLToPath(new URL("../../tests/", import.meta.url));

/** The CRC-32 and then the Adler-32, which end these two formats. */
export function digestOf(bytes) {
  const crc = gzipSync(bytes).subarray(-8, -4).reverse();
  return Buffer.concat([crc, deflateSync(bytes).subarray(-4)]).toString("hex");
}

/** Gives the page `window.ask`, to a worker of its own with the page's engine. */
export function exposeEngine(browser) {
  return browser.evaluate(async () => {
    const text = (id) => document.getElementById(id).textContent;
    const packed = new Blob([
      Uint8Array.from(atob(text("engine")), (letter) => letter.charCodeAt(0)),
    ]);
    const bytes = await new Response(
      packed.stream().pipeThrough(new DecompressionStream("gzip")),
    ).arrayBuffer();
    const worker = new Worker(URL.createObjectURL(new Blob([text("engine-worker")])));
    worker.postMessage(await WebAssembly.compile(bytes));
    window.ask = (request) =>
      new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage({ json: JSON.stringify(request), bytes: new Uint8Array() });
      });
  });
}

/** After `exposeEngine`: the notices, and the pixels as a PNG stores them. */
export async function draw(browser, preset, edits) {
  const [json, pixels] = await browser.evaluate(
    async (request) => {
      const { json, bytes } = await window.ask(request);
      return [json, btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))];
    },
    { ask: "draw", preset, edits, as_stored: true },
  );
  const { error, notices } = JSON.parse(json);
  assert.equal(error, undefined);
  return { notices, pixels: Buffer.from(pixels, "base64") };
}

/**
 * The program's digest for this command, and the engine's. The engine has no command line, so the
 * program turns the command into a recipe, in a file of this name.
 */
export async function digestsOf(browser, line, file) {
  const words = [...line.split(" "), "-q", "--json", "-o", file];
  const report = JSON.parse(execFileSync("ifsrender", words, { cwd: tests }));
  const preset = execFileSync("ifsrender", ["show", report.file], { encoding: "utf8" });
  return [report.digest, digestOf((await draw(browser, preset, [])).pixels)];
}

export async function checkDigestTable(browser, file) {
  const rows = readFileSync(tests + "digests.tsv", "utf8")
    .split("\n")
    .filter((row) => /^\w+\t(?!dataset )/.test(row));
  assert.ok(rows.length > 100);
  for (const [expected, line] of rows.map((row) => row.split("\t")))
    assert.equal((await digestsOf(browser, line, file))[1], expected, line);
}

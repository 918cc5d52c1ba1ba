// A visit to the page in Chromium, from a folder that holds the file alone.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync, gzipSync } from "node:zlib";

import { chromium } from "playwright-core";

/** The CRC-32 and then the Adler-32, which end these two formats. */
export function digestOf(bytes) {
  const crc = gzipSync(bytes).subarray(-8, -4).reverse();
  return Buffer.concat([crc, deflateSync(bytes).subarray(-4)]).toString("hex");
}

export class Site {
  static async start(file = process.env.PAGE) {
    const site = new Site();
    site.folder = mkdtempSync(join(tmpdir(), "ifsrender-"));
    copyFileSync(file, site.path("ifsrender.html"));
    site.address = pathToFileURL(site.path("ifsrender.html")).href;
    site.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? site.shell("command -v chromium").trim(),
      args: ["--disable-gpu", "--disable-quic"],
    });
    return site;
  }

  path(name) {
    return join(this.folder, name);
  }

  shell(command) {
    return execFileSync("sh", ["-ec", command], { cwd: this.folder, encoding: "utf8" });
  }

  async visit(hash = "", options = {}) {
    const context = await this.browser.newContext({
      viewport: { width: 1280, height: 720 },
      ...options,
    });
    const visit = new Visit(this, await context.newPage());
    if (options.before) await context.addInitScript(options.before);
    await visit.page.goto(this.address + hash);
    return visit;
  }

  async stop() {
    await this.browser.close();
    rmSync(this.folder, { recursive: true });
  }
}

class Visit {
  faults = [];

  constructor(site, page) {
    Object.assign(this, { site, page });
    page.on("pageerror", (error) => this.faults.push(error.message));
    page.on("console", (message) => this.faults.push(message.text()));
    page.on("request", (request) => {
      if (!request.url().startsWith(site.address) && !/^(blob|data):/.test(request.url()))
        this.faults.push(request.url());
    });
  }

  /** Waits for the fine picture, and gives it as text. */
  async picture() {
    const canvas = this.page.locator('#picture[aria-busy="false"][data-quality="fine"]');
    return canvas.evaluate((element) => element.toDataURL());
  }

  cell(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  click(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  async type(label, text) {
    await this.cell(label).fill(text);
    await this.cell(label).press("Enter");
  }

  async middleOf(label) {
    const { x, y, width, height } = await this.cell(label).boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async drag([x, y], dx, dy) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + dx, y + dy, { steps: 5 });
    await this.page.mouse.up();
  }

  paste(text) {
    return this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  async drop(name, bytes) {
    await this.page.evaluate(
      ([name, bytes]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
        document.body.dispatchEvent(
          new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
        );
      },
      [name, [...bytes]],
    );
  }

  /** Waits for an element to have this text. */
  shows(selector, hasText) {
    return this.page.locator(selector, { hasText }).waitFor();
  }

  async shared() {
    await this.picture();
    await this.click("Share");
    await this.page.locator("#share-dialog[open]").waitFor();
    const [link, command, json] = await Promise.all(
      ["#link", "#command", "#json"].map((id) => this.page.inputValue(id)),
    );
    await this.page.keyboard.press("Escape");
    return { link, command, preset: JSON.parse(json) };
  }

  async save() {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.click("Save PNG"),
    ]);
    await download.saveAs(this.site.path("saved.png"));
    return download.suggestedFilename();
  }

  /** Gives the page `window.ask`, to a worker of its own with the page's engine. */
  exposeEngine() {
    return this.page.evaluate(async () => {
      const text = (id) => document.getElementById(id).textContent;
      const packed = new Blob([
        Uint8Array.from(atob(text("engine")), (letter) => letter.charCodeAt(0)),
      ]);
      const bytes = await new Response(
        packed.stream().pipeThrough(new DecompressionStream("gzip")),
      ).arrayBuffer();
      const worker = new Worker(URL.createObjectURL(new Blob([text("worker")])));
      worker.postMessage(await WebAssembly.compile(bytes));
      window.ask = (request) =>
        new Promise((resolve) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.postMessage({ json: JSON.stringify(request), bytes: new Uint8Array() });
        });
    });
  }

  /** After `exposeEngine`: the notices, and the pixels as a PNG stores them. */
  async draw(preset, edits) {
    const [json, pixels] = await this.page.evaluate(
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

  /** Requires that the console stayed empty, and that nothing was fetched. */
  async leave() {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }
}

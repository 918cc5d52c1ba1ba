// A visit to the page in Chromium, from a folder that holds the file alone.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "node:test";

import { chromium } from "playwright-core";

export const phone = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

export const near = (a, b, margin) => assert.ok(Math.abs(a - b) <= margin, `${a} is not near ${b}`);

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

  /** A test of one visit, which starts once the first fine picture is there. */
  test(title, hash, body, options) {
    test(title, async () => {
      const visit = await this.visit(hash, options);
      await body(visit, await visit.picture());
      await visit.leave();
    });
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

  /** Each finger is an x and a y. */
  async touch(type, ...fingers) {
    this.device ??= await this.page.context().newCDPSession(this.page);
    const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
    await this.device.send("Input.dispatchTouchEvent", { type, touchPoints });
  }

  /** The key repeats so many times before it comes up. */
  async hold(key, repeats) {
    for (let i = 0; i <= repeats; ++i) await this.page.keyboard.down(key);
    await this.page.keyboard.up(key);
  }

  /** The messages that can be seen, from the top. */
  messages() {
    return this.page.locator("#message p:visible").allTextContents();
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

  /** Clicks the button, and keeps the download as `file`. */
  async save(button = "Save PNG", file = "saved.png") {
    const [download] = await Promise.all([
      this.page.waitForEvent("download", { timeout: 120_000 }),
      this.page.getByRole("button", { name: button }).click(),
    ]);
    await download.saveAs(this.site.path(file));
    return download.suggestedFilename();
  }

  /** Runs a function in the page, as each browser's driver can. */
  evaluate(action, argument) {
    return this.page.evaluate(action, argument);
  }

  /** Requires that the console stayed empty, and that nothing was fetched. */
  async leave() {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }
}

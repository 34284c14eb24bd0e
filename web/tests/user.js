// What the page's tests share: building and serving pages, and a user who sits at one in a real browser.
// PPDA_BROWSER=firefox chooses Firefox. CHROMIUM and FIREFOX give the programs' paths. PPDA_SCREENSHOTS=FOLDER saves pictures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const IS_FIREFOX = process.env.PPDA_BROWSER === "firefox";
const PATIENCE = Number(process.env.PPDA_PATIENCE ?? 60_000);

export const TRAP = "</script><script>window.trapped = 1</script><!--";
/** It accepts aa with probability p², where p is 1/3 until a test edits it. */
export const COIN = `name: Coin
description: ${TRAP}
input: [a]
endmarkers: none
start: s
accept: s
otherwise: reject
rules:
  - {from: s, read: a, to: s, p: 1/3}
tests:
  - {input: aa, accept: 1/9}
`;
export const WEEK9 = `title: Week 9
screens:
  - {title: Two coins, ask: How likely is aa?, expect: "{accept}", machine: coin.yaml, input: aa}
  - {title: A pause, text: Take a breath.}
  - {title: Three coins, ask: How likely is aaa?, expect: "{accept}", machine: coin.yaml, input: aaa}
`;
export const WEEK10 = "title: Week 10\nscreens:\n  - {title: Stacks, text: This week is on stacks.}\n";

const scratch = mkdtempSync(join(tmpdir(), "ppda-"));
export const newFolder = () => mkdtempSync(join(scratch, "folder-"));
const downloads = newFolder();
const browser = await puppeteer.launch(
  IS_FIREFOX
    ? {
        browser: "firefox",
        executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
        extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads, "browser.download.alwaysOpenPanel": false },
      }
    : {
        executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
        // Chromium does not start as root with its sandbox.
        args: ["--enable-unsafe-swiftshader", "--disable-quic", "--disable-component-update", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
      },
);
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** Builds a page from the program that scripts/web last compiled, and returns its address. Each page has a new identity, unless `folder` is given. */
export function build(files = {}, { folder = newFolder(), options = [] } = {}) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  execFileSync(process.execPath, [join(ROOT, "web/build.js"), ...Object.keys(files), ...options], { cwd: folder, stdio: "pipe" });
  return pathToFileURL(join(folder, "ppda.html")).href;
}

export const htmlOf = (address) => readFileSync(new URL(address), "utf8");

/** Starts a static host. Its `publish` puts a built page at a path, and returns the address. */
export async function host(t, headers = {}) {
  const pages = new Map();
  const server = createServer((request, response) => {
    response.writeHead(200, { "content-type": "text/html", "cache-control": "no-store", ...headers });
    response.end(pages.get(request.url.split("?")[0]) ?? '<link rel="icon" href="data:,">Another page of the host');
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  t.after(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    publish(page, path = "/ppda.html") {
      pages.set(path, htmlOf(page));
      return origin + path;
    },
  };
}

const KEYS = { "⏎": "Enter", "⎋": "Escape", "→": "ArrowRight", "←": "ArrowLeft", "↓": "ArrowDown", "↑": "ArrowUp", "⇥": "Tab", "⇲": "End" };

/** A user at one tab. */
class User {
  constructor(page, openTab) {
    this.page = page;
    /** Opens another tab of the same browser. */
    this.opensTab = openTab;
  }

  screen() {
    return this.page.evaluate(() => window.ppdaScreenText?.() ?? "");
  }

  text(selector) {
    return this.page.evaluate((selector) => document.querySelector(selector)?.innerText ?? "", selector);
  }

  editorText() {
    return this.page.$eval("#editor-text", (field) => field.value);
  }

  /** Returns the labels in the editor's list of files. */
  async files() {
    if (await this.page.$("#editor[hidden]")) await this.clicks("Editor");
    return this.page.$$eval("#editor-files option:enabled", (options) => options.map((option) => option.text));
  }

  focus() {
    return this.page.evaluate(() => document.activeElement.closest("[id]")?.id);
  }

  async until(holds, what) {
    for (const start = Date.now(); !(await holds()); await sleep(40)) {
      if (Date.now() - start > PATIENCE) assert.fail(`${what} never came:\n${await this.text("#notices")}\n${await this.text("dialog")}\n${(await this.screen()).replace(/\n+/g, "\n")}`);
    }
  }

  sees(text) {
    return this.until(async () => (await this.screen()).includes(text), text);
  }

  isTold(text) {
    return this.until(async () => (await this.text("#notices")).includes(text), text);
  }

  isAsked(text) {
    return this.until(async () => (await this.text("dialog")).includes(text), text);
  }

  editorShows(text) {
    return this.until(async () => (await this.editorText()).includes(text), `${text} in the editor`);
  }

  /** Waits until the screen has stopped changing, and returns it. */
  async settledScreen() {
    let last;
    await this.until(async () => last === (last = await sleep(600).then(() => this.screen())) && !last.includes("Esc cancels"), "a still screen");
    return last;
  }

  async presses(keys) {
    await this.page.bringToFront();
    for (const key of keys) await (KEYS[key] ? this.page.keyboard.press(KEYS[key]) : this.page.keyboard.type(key));
  }

  /** Clicks the page's button whose label begins like this. */
  async clicks(label) {
    await this.page.bringToFront();
    const find = (label) =>
      [...(document.querySelector("dialog") ?? document).querySelectorAll("button")].find((button) => button.textContent.startsWith(label) && button.checkVisibility());
    await (await this.page.waitForFunction(find, { polling: 40 }, label)).click();
  }

  /** Returns the point at which the screen shows the text. */
  async pointAt(text) {
    await this.sees(text);
    const lines = (await this.screen()).split("\n");
    const row = lines.findLastIndex((line) => line.includes(text));
    const area = await (await this.page.$(".xterm-screen")).boundingBox();
    const [columns, rows] = await this.page.evaluate(() => window.ppdaScreenSize());
    return [area.x + (area.width * (lines[row].indexOf(text) + 0.5)) / columns, area.y + (area.height * (row + 0.5)) / rows];
  }

  async goesTo(address, phrase) {
    await this.page.bringToFront();
    await this.page.goto(address);
    if (phrase) await this.sees(phrase);
  }

  async reloads(phrase) {
    await this.page.bringToFront();
    await this.page.reload();
    await this.sees(phrase);
  }

  /** Returns the path of the file that the action downloads, after checking its name. */
  async downloads(name, action) {
    await action();
    await this.until(() => readdirSync(downloads).join() === name && readFileSync(join(downloads, name)).length > 0, name);
    const path = join(newFolder(), name);
    writeFileSync(path, readFileSync(join(downloads, name)));
    rmSync(join(downloads, name));
    return path;
  }

  drops(name, content) {
    const drop = (name, base64) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      document.body.dispatchEvent(Object.assign(new Event("drop", { bubbles: true, cancelable: true }), { dataTransfer }));
    };
    return this.page.evaluate(drop, name, Buffer.from(content).toString("base64"));
  }

  /** Writes the stage in a format, under the name that is proposed or else the one that is typed, and returns the download's text. */
  async exports(format, name, typed = "") {
    await this.presses("w");
    await this.sees("Write this stage");
    await this.presses(`${"↓".repeat(["yaml", "tikz", "dot", "svg", "latex", "handout", "worksheet", "jff"].indexOf(format))}⏎`);
    await this.sees("Download as");
    return readFileSync(await this.downloads(name, () => this.presses(`${typed}⏎`)), "utf8");
  }

  /** The clipboard is like Safari's, which takes something only during the click itself. */
  async copiesLink() {
    await this.page.evaluate(() => {
      window.copied = undefined;
      navigator.clipboard.write = async ([item]) => {
        if (window.event?.type !== "click") throw new DOMException("too late", "NotAllowedError");
        window.copied = await (await item.getType("text/plain")).text();
      };
    });
    await this.clicks("Copy a link");
    await this.until(() => this.page.evaluate(() => window.copied), "the link");
    await this.isTold("The link is copied");
    return this.page.evaluate(() => window.copied);
  }

  async savesCopy() {
    await this.clicks("Save a copy");
    await this.isAsked("The copy is a page");
    return pathToFileURL(await this.downloads("ppda.html", () => this.clicks("Save"))).href;
  }

  /** Opens the editor with e, replaces a piece of its text, and returns to the screen. */
  async edits(old, replacement) {
    await this.presses("e");
    await this.until(async () => (await this.focus()) === "editor-text", "the editor");
    await this.editorShows(old);
    await this.page.$eval("#editor-text", (field, old) => field.setSelectionRange(field.value.indexOf(old), field.value.indexOf(old) + old.length), old);
    await this.page.keyboard.type(replacement);
    await this.presses("⎋");
  }

  async photographs(name) {
    if (!process.env.PPDA_SCREENSHOTS) return;
    await sleep(1000);
    await this.page.screenshot({ path: join(process.env.PPDA_SCREENSHOTS, `${name}.png`) });
  }
}

/**
 * Returns a user with a browser of their own, once their screen shows the phrase. `prepare` can change each tab before it loads anything.
 * The test fails if a page makes a request, has an error, or runs a script from a user's file.
 */
export async function visit(t, address, phrase, prepare = () => {}) {
  const context = await browser.createBrowserContext(IS_FIREFOX ? {} : { downloadBehavior: { policy: "allow", downloadPath: downloads } });
  const faults = [];
  t.after(async () => {
    for (const page of await context.pages()) faults.push(...(await page.evaluate(() => (window.trapped ? ["trapped"] : []))));
    await context.close();
    assert.deepEqual(faults, []);
  });
  const openTab = async (address, phrase) => {
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE);
    await page.setViewport({ width: 1280, height: 720 });
    page.on("pageerror", (error) => /Content.Security.Policy/.test(error) || faults.push(String(error)));
    page.on("request", (request) => request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
    // Without a graphics card WebGL is slow, so only the tests of the screen and the pictures use it.
    const drawsWithWebGl = process.env.PPDA_SCREENSHOTS || process.argv[1].endsWith("screen.test.js");
    if (!drawsWithWebGl) await page.evaluateOnNewDocument(() => void (HTMLCanvasElement.prototype.getContext = () => null));
    await prepare(page);
    const user = new User(page, openTab);
    await user.goesTo(address, phrase);
    return user;
  };
  return openTab(address, phrase);
}

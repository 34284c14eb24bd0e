// Drives the built page in headless Chromium. It needs the release binary, to compare screens with the terminal's.
// Usage: node --test web/page.test.js    PPDA_SCREENSHOTS=FOLDER also saves pictures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PATIENCE = 60_000;
const TRAP = "</script><script>window.trapped = 1</script><!--";
const COIN = `name: Coin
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
const LESSON = `title: Week 9
screens:
  - {title: Two coins, ask: How likely is aa?, expect: "{accept}", machine: coin.yaml, input: aa}
`;

const folder = mkdtempSync(join(tmpdir(), "ppda-"));
writeFileSync(join(folder, "coin.yaml"), COIN);
writeFileSync(join(folder, "week9.yaml"), LESSON);
const browser = await puppeteer.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: [
    "--enable-unsafe-swiftshader",
    "--disable-quic",
    "--disable-component-update",
    // Chromium does not start as root with its sandbox.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function build(name, ...files) {
  execFileSync(join(ROOT, "scripts/web"), [...files, "-o", name], { cwd: folder, stdio: "inherit" });
  return pathToFileURL(join(folder, name)).href;
}
const plainPage = build("plain.html");
const coinPage = build("coin.html", "coin.yaml");
const lessonPage = build("lesson.html", "week9.yaml", "coin.yaml");

/** A user with a browser of their own. The test fails if their page makes a request or has an error. */
async function visit(t, address, phrase) {
  const downloads = mkdtempSync(join(folder, "downloads-"));
  const context = await browser.createBrowserContext({ downloadBehavior: { policy: "allow", downloadPath: downloads } });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE);
  await page.setViewport({ width: 1280, height: 720 });
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("request", (request) => request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    assert.equal(await page.evaluate(() => window.trapped), undefined);
    await context.close();
    assert.deepEqual(faults, []);
  });
  const user = {
    page,
    screen: () => page.evaluate(() => window.ppdaScreenText?.() ?? ""),
    async until(holds, what) {
      for (const start = Date.now(); !(await holds()); await sleep(30)) {
        assert.ok(Date.now() - start < PATIENCE, `${what} never came:\n${await user.screen()}`);
      }
    },
    sees: (text) => user.until(async () => (await user.screen()).includes(text), text),
    isTold: (text) => user.until(async () => (await page.$eval("#message", (message) => message.innerText)).includes(text), text),
    async presses(keys) {
      const names = { "⏎": "Enter", "⎋": "Escape", "→": "ArrowRight", "↓": "ArrowDown", "⇥": "Tab" };
      for (const key of keys) await (names[key] ? page.keyboard.press(names[key]) : page.keyboard.type(key));
    },
    async downloaded(name) {
      await user.until(() => existsSync(join(downloads, name)), name);
      return join(downloads, name);
    },
    drops: (name, text) =>
      page.evaluate(
        (name, text) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        },
        name,
        text,
      ),
    async copiesLink() {
      await page.evaluate(() => (navigator.clipboard.writeText = async (text) => (window.copied = text)));
      await page.click("#link");
      await user.isTold("The link is copied");
      return page.evaluate(() => window.copied);
    },
    async edits(old, replacement) {
      await user.presses("e");
      await page.waitForSelector("#editor:not([hidden])");
      await page.$eval("#editor-text", (field, old) => field.setSelectionRange(field.value.indexOf(old), field.value.indexOf(old) + old.length), old);
      await page.keyboard.type(replacement);
      await user.presses("⎋");
    },
    async photographs(name) {
      if (!process.env.PPDA_SCREENSHOTS) return;
      await sleep(1000);
      await page.screenshot({ path: join(process.env.PPDA_SCREENSHOTS, `${name}.png`) });
    },
  };
  await page.goto(address);
  await user.sees(phrase);
  return user;
}

test("the page is under 5 MB", () => assert.ok(statSync(new URL(lessonPage)).size < 5e6));

test("a lesson takes a typed answer", async (t) => {
  const user = await visit(t, lessonPage, "How likely is aa?");
  t.diagnostic(`the first screen came after ${Math.round(await user.page.evaluate(() => performance.now()))} ms`);
  await user.presses("1/8⏎");
  await user.sees("✗");
  await user.presses("1/9⏎");
  await user.sees("✓");
});

test("the page works from a static host", async (t) => {
  const server = createServer((_, response) => response.setHeader("content-type", "text/html").end(readFileSync(new URL(coinPage))));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  t.after(() => server.close());
  await visit(t, `http://127.0.0.1:${server.address().port}/ppda.html`, "Coin");
});

test("an edit reloads the machine, and survives a reload and a bad link", async (t) => {
  const user = await visit(t, coinPage, TRAP);
  await user.edits("1/3", "2/7");
  await user.sees("4/49");
  await user.page.reload();
  await user.sees("4/49");
  const link = await user.copiesLink();
  await user.page.goto(link.slice(0, -20));
  await user.isTold("is damaged");
  await user.page.goto(`${coinPage}#${gzipSync(" ".repeat(9e6)).toString("base64url")}`);
  await user.isTold("too large");
  await user.page.reload();
  await user.sees("4/49");
});

test("a link opens the machine, the input and the place for someone else", async (t) => {
  const user = await visit(t, plainPage, "binary-fraction");
  await user.drops("coin.yaml", COIN);
  await user.sees(TRAP);
  await user.presses("iaaa⏎4");
  await user.sees("1/27");
  const other = await visit(t, await user.copiesLink(), "On aaa, lemma by lemma");
  await other.sees("1/27");
});

test("a dropped JFLAP file opens", async (t) => {
  const user = await visit(t, plainPage, "binary-fraction");
  await user.drops("answer.jff", readFileSync(join(ROOT, "tests/cases/left-recursive.jff"), "utf8"));
  await user.sees("λ, S ; Sa");
});

test("w downloads a machine, and a saved copy of the page has the edits", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  await user.edits("1/3", "2/7");
  await user.sees("4/49");
  await user.presses("wout.yaml⏎");
  assert.match(readFileSync(await user.downloaded("out.yaml"), "utf8"), /2\/7/);
  await user.page.click("#copy");
  const other = await visit(t, pathToFileURL(await user.downloaded("ppda.html")).href, "4/49");
  await other.sees(TRAP);
});

// A browser without promise integration is imitated by misspelling its names in the page.
writeFileSync(join(folder, "unpausing.html"), readFileSync(new URL(plainPage), "utf8").replace(/\b(Suspending|promising):/g, "no$1:"));
const browsers = { with: plainPage, without: pathToFileURL(join(folder, "unpausing.html")).href };
for (const [whether, address] of Object.entries(browsers)) {
  test(`long work can be stopped, and otherwise ends, ${whether} promise integration`, async (t) => {
    const user = await visit(t, address, "binary-fraction");
    await user.drops("tardy.pcfg", "S -> S S [1/3] | 'a' [2/3]");
    await user.sees("tardy");
    await user.presses("ia^5000⏎4");
    await user.sees("Esc cancels");
    await sleep(1500);
    await user.presses("⎋");
    await user.sees("Cancelled");
    await user.drops("machine.yaml", readFileSync(join(ROOT, "machines/binary-fraction.yaml"), "utf8"));
    await user.sees("equal on every input up to length 16");
  });
}

test("the mouse, pasting and resizing work", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  const lines = (await user.screen()).split("\n");
  const area = await (await user.page.$(".xterm-screen")).boundingBox();
  const [width] = await user.page.evaluate(() => window.ppdaScreenSize());
  await user.page.mouse.click(area.x + (area.width * (lines[0].indexOf("Compare") + 2)) / width, area.y + 5);
  await user.sees("lemma by lemma");
  await user.presses("i");
  await user.page.$eval(".xterm-helper-textarea", (field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "λ");
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await user.presses("⏎");
  await user.sees("On λ,");
  await user.page.setViewport({ width: 1280, height: 1100 });
  await user.until(async () => (await user.screen()).split("\n").length > lines.length, "a taller screen");
});

for (const keys of ["1↓↓", "2→→→", "3→→", "4", "2]]]]]]]p"]) {
  test(`after ${keys} the screen has the same text as the terminal's`, async (t) => {
    const user = await visit(t, plainPage, "binary-fraction");
    await user.drops("machine.yaml", readFileSync(join(ROOT, "machines/binary-fraction.yaml"), "utf8"));
    await user.sees("machine\n");
    await user.until(async () => (await user.screen()).includes("5.4"), "the last stage");
    await user.presses(keys);
    const size = await user.page.evaluate(() => window.ppdaScreenSize());
    writeFileSync(join(folder, "machine.yaml"), readFileSync(join(ROOT, "machines/binary-fraction.yaml")));
    const command = ["scripts/requirements.txt", "scripts/screen_text.py", ...size.map(String), keys, join(folder, "machine.yaml")];
    const expected = execFileSync(join(ROOT, "scripts/python"), command, { cwd: ROOT, encoding: "utf8" }).trimEnd();
    await user.until(async () => (await user.screen()).trimEnd() === expected, `\n${expected}\n`);
    await user.page.click("#colours");
    await user.photographs(`browser-${keys.length}-${keys[0]}`);
  });
}

test("a built-in machine can be edited", async (t) => {
  const user = await visit(t, plainPage, "binary-fraction");
  await user.presses("planted-bug⏎");
  await user.sees("aabbbb");
  await user.presses("e");
  await user.page.waitForSelector("#editor:not([hidden])");
  assert.match(await user.page.$eval("#editor-text", (field) => field.value), /language: a\^n b\^2n/);
  await user.presses("⎋↓");
  await user.until(async () => /^ 1 Machine.*\? help {2}q quit$/s.test(await user.screen()), "the header above the footer");
  await user.photographs("browser");
});

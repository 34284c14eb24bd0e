// The page shows what the terminal does, and stays alive during long work. These tests need the release binary, for the terminal's screens.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { build, COIN, htmlOf, newFolder, ROOT, visit } from "./user.js";

const folder = newFolder();
const plainPage = build();
const coinPage = build({ "coin.yaml": COIN });

// A browser without promise integration is imitated by misspelling its names in the page.
writeFileSync(join(folder, "unpausing.html"), htmlOf(plainPage).replace(/\b(Suspending|promising):/g, "no$1:"));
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
  await user.page.mouse.click(...(await user.pointAt("Compare")));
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
    const expected = execFileSync(join(ROOT, "scripts/python"), command, { cwd: ROOT, encoding: "utf8" });
    // The footers differ, since the page has no key to quit.
    const body = (screen) => screen.trimEnd().replace(/\n.*$/, "");
    await user.until(async () => body(await user.screen()) === body(expected), `\n${expected}\n`);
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
  await user.until(async () => /^ 1 Machine.*\? \w+/s.test(await user.screen()), "the header above the footer");
  await user.photographs("browser");
});

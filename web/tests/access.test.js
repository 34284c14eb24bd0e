// The page by mouse, keyboard, finger and screen reader, on a phone and a projector, and what it says when something is missing.

import assert from "node:assert/strict";
import { test } from "node:test";
import { build, COIN, host, IS_FIREFOX, visit, WEEK9 } from "./user.js";

const plainPage = build();
const coinPage = build({ "coin.yaml": COIN });
const week9 = build({ "week9.yaml": WEEK9, "coin.yaml": COIN });

/** It accepts a by empty stack, and nothing by final state. */
const EMPTY_STACK = `<structure><type>pda</type><automaton><state id="0" name="q"><initial/></state>
<transition><from>0</from><to>0</to><read>a</read><pop>Z</pop><push/></transition></automaton></structure>`;

async function shiftTab(user) {
  await user.page.keyboard.down("Shift");
  await user.presses("⇥");
  await user.page.keyboard.up("Shift");
}

test("quick clicks all count, and the keyboard stays alive", async (t) => {
  const screens = [1, 2, 3, 4, 5].map((number) => `  - {title: Part ${number}, text: Words ${number}.}\n`);
  const user = await visit(t, build({ "parts.yaml": `screens:\n${screens.join("")}` }), "Words 1");
  await user.page.mouse.click(...(await user.pointAt("→")), { count: 3 });
  await user.sees("Words 4");
  await user.page.mouse.click(700, 12);
  await user.page.mouse.click(1279, 719);
  await user.presses("←");
  await user.sees("Words 3");
  await user.clicks("Copy a link");
  await user.clicks("Close");
  await user.presses("←");
  await user.sees("Words 2");
});

test("Tab indents in the editor, and the keyboard reaches every control", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  await user.edits("name: Coin", "name: Coin\n");
  await user.clicks("Editor");
  await user.presses("⇥#");
  assert.match(await user.editorText(), /^ {2}#name/);
  await user.page.$eval("#editor-text", (field) => field.setSelectionRange(3, 20));
  await user.presses("⇥");
  assert.match(await user.editorText(), /^ {4}#name: Coin\n\n {2}description/);
  const controls = await user.page.$$eval("button, select", (all) => all.filter((one) => one.checkVisibility()).map((one) => one.id));
  const reached = new Set();
  await user.until(async () => {
    if ((await user.focus()) === "screen") await user.settledScreen();
    await shiftTab(user);
    return reached.add(await user.focus()).has("open");
  }, "the first button");
  assert.deepEqual(reached, new Set([...controls, "screen"]));
  await user.presses("⎋");
  assert.equal(await user.focus(), "screen");
});

test("Tab leaves the screen once it has nothing more to do there", async (t) => {
  const user = await visit(t, week9, "How likely is aa?");
  await user.presses("⎋");
  await user.sees("Tab returns");
  await user.presses("⇥1/9⏎");
  await user.sees("✓");
  await user.presses("→");
  await user.sees("Take a breath");
  await user.clicks("Editor");
  for (const view of "5124") {
    await user.presses(`⎋${view}`);
    let presses = 0;
    for (; (await user.focus()) === "screen" && presses < 10; presses++) await user.settledScreen().then(() => user.presses("⇥"));
    assert.equal(await user.focus(), "editor-files");
    assert.ok(presses > 1);
  }
});

test("a screen reader gets the screen's text, and hears what changes", { skip: IS_FIREFOX }, async (t) => {
  const user = await visit(t, week9, "How likely is aa?");
  const tree = async () => JSON.stringify(await user.page.accessibility.snapshot({ interestingOnly: false }));
  await user.until(async () => (await tree()).includes("How likely is aa?"), "the question in the accessibility tree");
  await user.presses("1/8⏎");
  const news = () => user.page.$eval("[aria-live]", (region) => region.textContent);
  await user.until(async () => (await news()).includes("1/8 is not right"), "the mark");
  assert.doesNotMatch(await news(), /How likely|─/);
});

test("Backspace from an Android keyboard deletes", async (t) => {
  const user = await visit(t, week9, "How likely is aa?");
  // Such a keyboard reports every key as 229, and only changes the text of the field.
  const becomes = (text) =>
    user.page.$eval(".xterm-helper-textarea", async (field, text) => {
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "Unidentified", keyCode: 229, bubbles: true }));
      field.value = text;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }, text);
  for (const text of ["1", "1/", "1/8", "1/", "1/9"]) await becomes(text);
  await user.presses("⏎");
  await user.sees("1/9 is right");
});

for (const [name, width, height] of [["phone", 390, 664], ["phone-sideways", 844, 340]]) {
  test(`on a ${name} a finger goes through a lesson, and the editor leaves room for the screen`, { skip: IS_FIREFOX }, async (t) => {
    const user = await visit(t, week9, "How likely is aa?", (page) => page.setViewport({ width, height, deviceScaleFactor: 3, isMobile: true, hasTouch: true }));
    const sizes = await user.page.$$eval("button", (all) => all.filter((one) => one.checkVisibility()).flatMap((one) => [one.offsetWidth, one.offsetHeight]));
    assert.ok(Math.min(...sizes) >= 44);
    assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), width);
    await user.presses("1/9");
    await user.page.tap("[data-key=Enter]");
    await user.sees("✓");
    await user.photographs(name);
    await user.page.tap("[data-key=ArrowRight]");
    await user.sees("Take a breath");
    await user.page.tap("[data-key=ArrowLeft]");
    await user.sees("Two coins");
    await user.page.touchscreen.tap(...(await user.pointAt("Machine")));
    await user.sees("Coin");
    await user.page.tap("#files");
    await user.editorShows("name: Coin");
    assert.match(await user.settledScreen(), /1 Machine/);
    await user.photographs(`${name}-editor`);
  });
}

test("on a projector the lesson fills the window, unless smaller text is wanted", async (t) => {
  const user = await visit(t, plainPage, "binary-fraction", (page) => page.setViewport({ width: 1920, height: 970 }));
  await user.presses("short⏎");
  await user.sees("Lesson");
  await user.presses("→");
  const size = () => user.page.evaluate(() => window.ppdaScreenSize());
  const [columns, rows] = await size();
  assert.ok(columns >= 80 && columns <= 110 && rows >= 24 && rows <= 25, `${columns}×${rows}`);
  await user.photographs("projector");
  await user.clicks("A−");
  await user.reloads("Lesson");
  assert.ok((await size())[1] > rows);
});

const POLICIES = { "worker-src 'none'": "cannot start here", "script-src 'unsafe-inline'": "cannot start here", "script-src 'none'": "does not let the page run" };
for (const [policy, message] of Object.entries(POLICIES)) {
  test(`a host with ${policy} gets a message`, async (t) => {
    const user = await visit(t, (await host(t, { "content-security-policy": policy })).publish(plainPage));
    await user.until(async () => (await user.text("body")).includes(message), message);
  });
}

test("a JFLAP file can be made to accept by empty stack, as its warning says, and the choice outlasts a reload", async (t) => {
  const user = await visit(t, plainPage, "binary-fraction");
  await user.drops("stack.jff", EMPTY_STACK);
  await user.until(async () => /press\s+\?\s+and\s+type\s+accept/.test(await user.screen()), "the advice");
  await user.presses("ia⏎4");
  await user.sees("= reject");
  await user.presses("1?accept⏎");
  await user.sees("Accept by");
  await user.presses("↓⏎4");
  await user.sees("= accept");
  await user.reloads("= accept");
});

test("messages and help name only what the page has", async (t) => {
  const user = await visit(t, plainPage, "binary-fraction");
  const foreign = / --[a-z]|`ppda |\$EDITOR|Ctrl-|q quit|folder/;
  assert.doesNotMatch(await user.screen(), foreign);
  const troubles = {
    "stack.jff": [EMPTY_STACK, "no final state"],
    "empty.yaml": ["", "new machine"],
    "other.txt": ["Dear teacher", "new machine"],
    "large.yaml": ["input: [a]\nstart: s\naccept: s\nrules:\n  - {for: i in 1..9999999, rules: [{from: s<i>, read: a, to: s}]}", "installed ppda"],
    "alike.yaml": [`${COIN}language: {like: gone.yaml}`, "drop that file"],
  };
  for (const [name, [text, advice]] of Object.entries(troubles)) {
    await user.drops(name, text);
    await user.sees(name.split(".")[0]);
    await user.until(async () => (await user.screen()).replace(/\s+/g, " ").includes(advice), advice);
    assert.doesNotMatch(await user.screen(), foreign);
  }
  await user.presses("oanbn⏎");
  for (const view of "12345") {
    for (const keys of [`${view}?`, "⏎"]) {
      await user.presses(keys);
      assert.doesNotMatch(await user.settledScreen(), foreign);
    }
    await user.presses("⎋");
  }
});

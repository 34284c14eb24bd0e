// Links and saved copies, those of 7c172d1 among them, and what a page holds.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { build, COIN, host, htmlOf, ROOT, TRAP, visit, WEEK10, WEEK9 } from "./user.js";

const plainPage = build();
const coinPage = build({ "coin.yaml": COIN });
const week9 = build({ "week9.yaml": WEEK9, "coin.yaml": COIN });

/** The screen without its footer, which may hold a passing notice. */
const body = async (user) => (await user.settledScreen()).split("\n").slice(0, -1).join("\n");

/** For each part of a place, what to open and which keys lead away from its first value. */
const PLACES = {
  rule: ["binary-fraction⏎", "1]]↓↓↓"],
  draw: ["binary-fraction⏎", "2]]]]]]]]]→→↓"],
  step: ["binary-fraction⏎", "3→→→"],
  screen: ["short⏎", "→→"],
};
for (const [part, [choice, keys]] of Object.entries(PLACES)) {
  test(`a link, a saved copy and a reload open at the ${part}`, async (t) => {
    const user = await visit(t, plainPage, "binary-fraction");
    for (const some of [choice, ...keys]) {
      await user.presses(some);
      if (some !== "]") await user.settledScreen();
    }
    const expected = await body(user);
    const link = await user.copiesLink();
    assert.ok(JSON.parse(gunzipSync(Buffer.from(link.split("#")[1], "base64url"))).place[part] > 0, expected);
    const others = [await visit(t, link, "Machine"), await visit(t, await user.savesCopy(), "Machine")];
    await user.reloads("Machine");
    for (const other of [user, ...others]) await other.until(async () => (await body(other)) === expected, `\n${expected}\n`);
  });
}

test("a link opens at the rule of a lesson's example that is being explored", async (t) => {
  const user = await visit(t, week9, "How likely is aa?");
  await user.presses("→⏎");
  await user.sees("back to the lesson");
  await user.presses("]]↓");
  const rows = (screen) => screen.split("\n").slice(1).join("\n");
  const expected = rows(await body(user));
  const other = await visit(t, await user.copiesLink(), "Machine");
  await other.until(async () => rows(await body(other)) === expected, `\n${expected}\n`);
});

test("a link holds the machine, and does not replace the receiver's", async (t) => {
  const sender = await visit(t, coinPage, "Coin");
  await sender.edits("1/3", "3/5");
  await sender.presses("iaaa⏎4");
  await sender.sees("27/125");
  const link = await sender.copiesLink();
  await sender.isTold("works only on this computer");
  const user = await visit(t, coinPage, "Coin");
  await user.edits("1/3", "2/7");
  await user.sees("a: 2/7");
  await user.goesTo(link, "27/125");
  await user.isTold("the link's is called coin-2.yaml");
  await user.presses("ocoin.yaml⏎");
  await user.sees("4/49");
});

test("a link to a lesson asks before it replaces the lesson's machine, and means the page's present edition", async (t) => {
  const site = await host(t);
  const sender = await visit(t, site.publish(week9), "How likely is aa?");
  await sender.presses("→→");
  await sender.sees("Take a breath");
  const link = await sender.copiesLink();
  site.publish(build({ "week9.yaml": WEEK9.replace("a breath", "a walk"), "coin.yaml": COIN }));
  const user = await visit(t, link, "Take a walk");
  await user.presses("1");
  await user.edits("1/3", "2/7");
  await user.goesTo(link);
  await user.isAsked("the old one is called coin-2.yaml");
  await user.clicks("Keep both");
  await user.sees("Take a walk");
  assert.deepEqual(await user.files(), ["week9.yaml", "coin.yaml", "coin-2.yaml"]);
  site.publish(build({ "week10.yaml": WEEK10 }));
  await visit(t, link, "Take a breath");
});

test("a bad link changes nothing, and a refused clipboard is not called a copy", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  await user.edits("1/3", "2/7");
  const link = await user.copiesLink();
  await user.goesTo(link.slice(0, -20));
  await user.isTold("is damaged");
  await user.goesTo(`${coinPage}#${gzipSync(" ".repeat(9e6)).toString("base64url")}`);
  await user.isTold("too large");
  await user.reloads("a: 2/7");
  await user.page.evaluate(() => void (navigator.clipboard.write = () => Promise.reject(new DOMException("no", "NotAllowedError"))));
  await user.clicks("Copy a link");
  await user.isAsked("would not copy the link");
  await visit(t, await user.page.$eval("dialog input", (field) => field.value), "a: 2/7");
});

test("a saved copy lists what it holds, and holds no more", async (t) => {
  const user = await visit(t, week9, "How likely is aa?");
  await user.presses("1/9⏎");
  await user.sees("✓");
  await user.drops("private.cfg", "S -> secret");
  await user.sees("private");
  await user.presses("ocoin.yaml⏎");
  await user.edits("name: Coin", "name: Edited");
  await user.clicks("Save a copy");
  await user.isAsked("what you tick");
  await user.photographs("save-a-copy");
  const ticks = await user.page.$$eval("dialog label", (labels) => labels.map((label) => [label.textContent, label.control.checked]));
  assert.deepEqual(Object.fromEntries(ticks), { "week9.yaml": true, "coin.yaml, with your edits": true, "private.cfg": false, "Your answers to the lessons": false });
  await user.clicks("Cancel");
  const handout = await user.savesCopy();
  assert.doesNotMatch(htmlOf(handout), /S -> secret|isSolved/);
  const other = await visit(t, handout, "Edited");
  await other.sees(TRAP);

  await user.clicks("Save a copy");
  await user.page.click("dialog label:last-child input");
  const backup = readFileSync(await user.downloads("ppda.html", () => user.clicks("Save")));
  const elsewhere = await visit(t, plainPage, "binary-fraction");
  await elsewhere.drops("ppda.html", backup);
  await elsewhere.sees("Edited");
  await elsewhere.presses("5");
  await elsewhere.sees("Week 9");
  await elsewhere.presses("⇲");
  await elsewhere.sees("You have answered 1 of 2");
});

// In each of these, coin.yaml has p = 2/7, the input is aaa, and the lesson is at its second screen. The saved copy lacks only its program.
const released = (name) => readFileSync(join(ROOT, "tests/released/7c172d1/page", name), "utf8");

async function withOldStorage(t, site) {
  const user = await visit(t, `${site.origin}/blank`);
  await user.page.evaluate((entries) => void Object.assign(localStorage, entries), JSON.parse(released("local-storage.json")));
  return user;
}

async function hasOldWork(user) {
  await user.sees("On aaa, lemma by lemma");
  await user.sees("8/343");
  await user.presses("5");
  await user.sees("Take a breath");
  assert.ok((await user.files()).includes("mine.cfg"));
  await user.page.select("#editor-files", "mine.cfg");
  assert.equal(await user.editorText(), "# my own\nS -> a S b | λ\n");
}

test("what 7c172d1 stored opens, and is moved only once", async (t) => {
  const site = await host(t);
  const user = await withOldStorage(t, site);
  await user.goesTo(site.publish(week9));
  await hasOldWork(user);
  await user.clicks("Remove");
  await user.clicks("Remove it");
  await user.reloads("Machine");
  assert.deepEqual(await user.files(), ["week9.yaml", "coin.yaml (edited)"]);
});

test("what 7c172d1 stored is found by next week's page, at its address or at the next revision", async (t) => {
  const site = await host(t);
  const week10 = build({ "week10.yaml": WEEK10 });
  const user = await withOldStorage(t, site);
  await user.goesTo(site.publish(week10), "This week is on stacks");
  assert.deepEqual(await user.files(), ["week10.yaml", "coin.yaml", "mine.cfg"]);

  const other = await withOldStorage(t, site);
  await other.page.evaluate(() => void (localStorage["ppda:/1/ppda.html"] = localStorage["ppda:/ppda.html"]));
  await other.goesTo(site.publish(week10, "/2/ppda.html"), "This week is on stacks");
  await other.clicks("Bring it here");
  await other.clicks("Copy it");
  await other.until(async () => (await other.files()).length === 3, "the old files");
});

test("the links of 7c172d1 open", async (t) => {
  const links = JSON.parse(released("links.json"));
  const user = await visit(t, `${plainPage}#${links.lesson}`, "Take a breath");
  await user.goesTo(`${plainPage}#${links.compare}`, "On aaa, lemma by lemma");
  await user.sees("8/343");
  await user.goesTo(`${plainPage}#${links.stage}`, "Lemma 5.1, stage ");
});

test("a saved copy of 7c172d1 opens in this page", async (t) => {
  const user = await visit(t, plainPage, "binary-fraction");
  await user.drops("ppda.html", released("saved-copy.html"));
  await hasOldWork(user);
});

test("the page is under 5 MB, has a notice for everything inside it, and no path of its builder", async (t) => {
  const html = htmlOf(week9);
  assert.ok(html.length < 5e6);
  const program = gunzipSync(Buffer.from(/id="program"[^>]*>([^<]*)/.exec(html)[1], "base64")).toString("latin1");
  for (const path of [`${homedir()}/`, ROOT]) assert.ok(!program.includes(path) && !html.includes(path), path);
  const user = await visit(t, plainPage, "binary-fraction");
  await user.clicks("Licences");
  const notices = await user.text("dialog pre");
  // The program itself names the crates in which it could fail.
  const crates = new Set([...program.matchAll(/cargo\/registry\/src\/[^/]+\/([\w-]+?)-(\d+\.\d+\.\d+)/g)].map(([, name, version]) => `${name} ${version}`));
  assert.ok(crates.size > 20);
  assert.doesNotMatch(notices, /<copyright holders>/);
  for (const name of [...crates, "@xterm/xterm", "@xterm/addon-fit", "@xterm/addon-webgl", "The ppda authors"]) assert.ok(notices.includes(name), name);
});

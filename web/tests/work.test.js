// The student's work outlasts a reload, another tab and a new edition, or the page says that it does not.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { build, COIN, host, IS_FIREFOX, newFolder, TRAP, visit, WEEK10, WEEK9 } from "./user.js";

const plainPage = build();
const coinPage = build({ "coin.yaml": COIN });
const week9 = build({ "week9.yaml": WEEK9, "coin.yaml": COIN });

test("an edit reloads the machine, and survives a reload", async (t) => {
  const user = await visit(t, coinPage, TRAP);
  t.diagnostic(`the first screen came after ${Math.round(await user.page.evaluate(() => performance.now()))} ms`);
  await user.edits("1/3", "2/7");
  await user.sees("a: 2/7");
  await user.reloads("a: 2/7");
});

test("e on a built-in machine in a second tab does not erase the first tab's copy", async (t) => {
  const first = await visit(t, plainPage, "binary-fraction");
  const second = await first.opensTab(plainPage, "binary-fraction");
  for (const user of [first, second]) {
    await user.presses("planted-bug⏎");
    await user.sees("aabbbb");
  }
  await first.edits("name:", "# first\nname:");
  await second.edits("name:", "# second\nname:");
  await first.reloads("aabbbb");
  assert.deepEqual(await first.files(), ["planted-bug-2.yaml", "planted-bug.yaml"]);
  await first.editorShows("# first");
  await first.page.select("#editor-files", "planted-bug-2.yaml");
  await first.editorShows("# second");
});

test("tabs follow each other's edits and renamings", async (t) => {
  const first = await visit(t, (await host(t)).publish(coinPage), "Coin");
  const second = await first.opensTab(first.page.url(), "Coin");
  await first.edits("1/3", "2/7");
  await second.sees("a: 2/7");
  await second.edits("name: Coin", "name: Ours");
  await first.editorShows("name: Ours");
  assert.equal(await first.editorText(), COIN.replace("1/3", "2/7").replace("Coin", "Ours"));

  await first.drops("mine.cfg", "S -> a S b | c");
  await first.editorShows("a S b");
  await second.page.select("#editor-files", "mine.cfg");
  await second.sees("mine");
  await first.clicks("Rename");
  await first.presses("nested.cfg⏎");
  await second.sees("nested");
  assert.deepEqual(await second.files(), ["coin.yaml (edited)", "nested.cfg"]);
});

test("a tab that has not heard of an edit does not erase it", async (t) => {
  const deafen = (page) => page.evaluateOnNewDocument(() => void (BroadcastChannel.prototype.postMessage = () => {}));
  const first = await visit(t, coinPage, "Coin", deafen);
  const second = await first.opensTab(coinPage, "Coin");
  await first.edits("1/3", "2/7");
  await first.sees("a: 2/7");
  await second.edits("1/3", "3/5");
  await second.isTold("Its text is now called coin-2.yaml");
  await second.reloads("a: 3/5");
  await second.presses("ocoin-2.yaml⏎");
  await second.sees("a: 2/7");
});

test("answers and the place outlast a reload, reach another tab, and can be forgotten", async (t) => {
  const user = await visit(t, week9, "How likely is aa?");
  const other = await user.opensTab(week9, "How likely is aa?");
  await user.presses("1/8⏎");
  await user.sees("✗");
  await user.presses("1/9⏎");
  await user.sees("✓");
  await user.presses("→→");
  await user.sees("How likely is aaa?");
  await user.reloads("How likely is aaa?");
  for (const tab of [user, other]) {
    await tab.presses("⇲");
    await tab.sees("You have answered 1 of 2");
    await tab.sees("✓ on try 2");
  }
  await user.clicks("Forget my answers");
  await user.clicks("Forget them");
  await user.until(async () => !(await other.screen()).includes("✓"), "the end of the answers");
  await user.reloads("Week 9");
  await user.presses("⇲");
  await user.sees("You have answered 0 of 2");
});

test("a link in another tab takes neither the first tab's place nor the next visit's", async (t) => {
  const teacher = await visit(t, week9, "How likely is aa?");
  await teacher.presses("⎋4");
  await teacher.sees("lemma by lemma");
  const user = await visit(t, week9, "How likely is aa?");
  await user.presses("→→");
  await user.sees("Take a breath");
  const linked = await user.opensTab(await teacher.copiesLink(), "lemma by lemma");
  await linked.presses("iaaaa⏎");
  await linked.sees("1/81");
  await linked.reloads("1/81");
  await user.reloads("Take a breath");
  await user.opensTab(week9, "Take a breath");
});

test("next week's page at the same address opens its lesson, and last week's edits are still there", async (t) => {
  const site = await host(t);
  const user = await visit(t, site.publish(week9), "How likely is aa?");
  await user.presses("→→");
  await user.edits("a breath", "my breath");
  await user.presses("1");
  await user.sees("Coin");
  await user.edits("1/3", "2/7");
  await user.sees("a: 2/7");
  site.publish(build({ "week10.yaml": WEEK10 }));
  await user.reloads("This week is on stacks");
  assert.deepEqual(await user.files(), ["week10.yaml", "coin.yaml", "week9.yaml"]);
  await user.page.select("#editor-files", "coin.yaml");
  await user.sees("a: 2/7");
});

test("a corrected file is used at once, unless the student has edited it, who is then told and chooses", async (t) => {
  const site = await host(t);
  const edition = (p) => site.publish(build({ "coin.yaml": COIN.replace("1/3", p) }));
  const user = await visit(t, edition("1/3"), "Coin");
  edition("1/5");
  await user.reloads("a: 1/5");
  assert.equal(await user.text("#notices"), "");
  await user.edits("1/5", "2/7");
  await user.sees("a: 2/7");

  edition("1/6");
  await user.reloads("a: 2/7");
  await user.isTold("This edition of the page has a coin.yaml");
  await user.photographs("new-edition");
  await user.clicks("Keep mine");
  await user.reloads("a: 2/7");
  assert.equal(await user.text("#notices"), "");

  edition("1/8");
  await user.reloads("a: 2/7");
  await user.clicks("Use the page's");
  await user.clicks("Keep mine as coin-2.yaml");
  await user.sees("a: 1/8");
  await user.presses("ocoin-2.yaml⏎");
  await user.sees("a: 2/7");
});

test("an answer follows its question in a new edition, unless the right answer has changed", async (t) => {
  const site = await host(t);
  const user = await visit(t, site.publish(week9), "How likely is aa?");
  await user.presses("1/9⏎");
  await user.sees("✓");
  site.publish(build({ "week9.yaml": WEEK9.replace("screens:", "screens:\n  - {title: Welcome, text: Hello.}"), "coin.yaml": COIN }));
  await user.reloads("Week 9");
  await user.presses("⇲");
  await user.sees("You have answered 1 of 2");
  site.publish(build({ "week9.yaml": WEEK9, "coin.yaml": COIN.replace("1/3", "1/5").replace("1/9", "1/25") }));
  await user.reloads("Week 9");
  await user.presses("⇲");
  await user.sees("You have answered 0 of 2");
});

test("the work follows a page to a new address, outlasts the host's own scripts, and stays out of other pages", async (t) => {
  const site = await host(t);
  const revision = (number) => `/pluginfile.php/77/mod_resource/content/${number}/ppda.html`;
  const folder = newFolder();
  const user = await visit(t, site.publish(build({ "coin.yaml": COIN }, { folder }), revision(1)), "Coin");
  await user.edits("1/3", "2/7");
  await user.sees("a: 2/7");
  await user.goesTo(`${site.origin}/login`);
  await user.page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  await user.goesTo(site.publish(build({ "coin.yaml": COIN, "extra.cfg": "S -> a" }, { folder }), revision(2)), "a: 2/7");

  await user.goesTo(site.publish(coinPage, "/other-course/ppda.html"), "Coin");
  assert.deepEqual(await user.files(), ["coin.yaml"]);
  assert.equal(await user.text("#notices"), "");

  // Built on another computer, the page has a new identity as well as a new address.
  await user.goesTo(site.publish(build({ "week10.yaml": WEEK10 }), revision(3)), "This week is on stacks");
  await user.clicks("Bring it here");
  await user.clicks("Copy it");
  await user.until(async () => (await user.files()).includes("coin.yaml"), "the old file");
});

test("--id gives pages that were built apart one identity", async (t) => {
  const site = await host(t);
  const [first, second] = ["/a.html", "/b.html"].map((path) => site.publish(build({ "coin.yaml": COIN }, { options: ["--id", "theory"] }), path));
  const user = await visit(t, first, "Coin");
  await user.edits("1/3", "2/7");
  await user.sees("a: 2/7");
  await user.goesTo(second, "a: 2/7");
});

test("without any storage the page works, says so, and a copy holds the work", async (t) => {
  const site = await host(t, { "content-security-policy": "sandbox allow-scripts allow-downloads allow-modals" });
  const user = await visit(t, site.publish(coinPage), "Coin");
  await user.isTold("will not store your work");
  await user.edits("1/3", "2/7");
  await user.isTold("will not store coin.yaml");
  await user.presses("q");
  await user.sees("close this tab");
  assert.doesNotMatch(await user.screen(), /kept/);
  await visit(t, await user.savesCopy(), "a: 2/7");
});

test("when the storage is full the page names the file, until there is room", { skip: IS_FIREFOX }, async (t) => {
  const site = await host(t);
  const setQuota = async (page) => (await page.createCDPSession()).send("Storage.overrideQuotaForOrigin", { origin: site.origin, quotaSize: 200_000 });
  const user = await visit(t, site.publish(coinPage), "Coin", setQuota);
  const noise = Array.from({ length: 40_000 }, (_, line) => `# ${Math.sin(line)}\n`).join("");
  await user.drops("large.yaml", COIN + noise);
  await user.isTold("will not store large.yaml");
  await user.files();
  await user.editorShows(noise.slice(-20));
  assert.equal(readFileSync(await user.downloads("large.yaml", () => user.clicks("Download")), "utf8"), COIN + noise);
  await user.clicks("Remove");
  await user.clicks("Remove it");
  await user.until(async () => (await user.text("#notices")) === "", "the end of the notice");
});

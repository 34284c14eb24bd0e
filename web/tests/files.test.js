// Files come in, are edited and go out exactly as they are written, and none is replaced without the user's consent.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { build, COIN, ROOT, visit, WEEK10, WEEK9 } from "./user.js";

const plainPage = build();
const coinPage = build({ "coin.yaml": COIN });
const JFLAP = readFileSync(join(ROOT, "tests/cases/left-recursive.jff"), "utf8");
const downloaded = async (user, name, action) => readFileSync(await user.downloads(name, action), "utf8");

test("a download is the editor's text, byte for byte, even with an error", async (t) => {
  const asWindowsSavesIt = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const user = await visit(t, plainPage, "binary-fraction");
  await user.drops("coin.yaml", asWindowsSavesIt(COIN));
  await user.sees("Coin");
  await user.edits("name: Coin", "# λ is mine\nname:   Mine");
  await user.sees("Mine");
  const commented = asWindowsSavesIt(COIN.replace("name: Coin", "# λ is mine\nname:   Mine"));
  assert.equal(await downloaded(user, "coin.yaml", () => user.clicks("Download")), commented);
  assert.equal(await user.exports("yaml", "coin.yaml"), commented);

  await user.edits("1/3", "[");
  await user.sees("error");
  assert.equal(await downloaded(user, "coin.yaml", () => user.clicks("Download")), commented.replace("1/3", "["));
  assert.equal(await downloaded(user, "coin.yaml", () => user.presses("w")), commented.replace("1/3", "["));
  assert.deepEqual(await user.files(), ["coin.yaml"]);
});

test("an export changes nothing in the page, even under the name of one of its files", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  await user.drops("answer.jff", JFLAP);
  await user.sees("λ, S ; Sa");
  assert.equal(await user.exports("jff", "answer.jff"), JFLAP);
  assert.match(await user.exports("yaml", "coin.yaml", "coin.yaml"), /name: answer/);
  assert.match(await user.exports("dot", "answer.dot"), /digraph/);
  await user.reloads("λ, S ; Sa");
  assert.deepEqual(await user.files(), ["coin.yaml", "answer.jff"]);
  assert.equal(await user.editorText(), JFLAP);
});

test("a machine that is written under a new name can be opened and edited, and is kept", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  await user.exports("yaml", "second.yaml", "second.yaml");
  await user.presses("osecond.yaml⏎");
  await user.edits("1/3", "2/7");
  await user.reloads("a: 2/7");
  assert.deepEqual(await user.files(), ["coin.yaml", "second.yaml"]);
});

test("a file with a name that is taken asks whether to replace", async (t) => {
  const user = await visit(t, build({ "week9.yaml": WEEK9, "coin.yaml": COIN }), "How likely is aa?");
  const corrected = COIN.replace("1/3", "1/5").replace("1/9", "1/25");
  await user.drops("coin.yaml", corrected);
  await user.isAsked("already has a different coin.yaml");
  await user.photographs("replace");
  await user.presses("⎋");
  assert.deepEqual(await user.files(), ["week9.yaml", "coin.yaml"]);
  await user.drops("coin.yaml", corrected);
  await user.clicks("Keep both");
  await user.sees("coin-2");
  await user.drops("coin.yaml", corrected);
  await user.clicks("Replace it");
  await user.editorShows("1/5");
  await user.presses("5");
  await user.sees("Reloaded the lesson");
  await user.presses("⇥1/25⏎");
  await user.sees("✓");
  assert.deepEqual(await user.files(), ["week9.yaml", "coin.yaml (edited)", "coin-2.yaml"]);
});

test("Restore asks first", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  await user.edits("1/3", "2/7");
  await user.clicks("Restore");
  await user.presses("⏎");
  assert.match(await user.editorText(), /2\/7/);
  await user.clicks("Restore");
  await user.clicks("Discard mine");
  await user.editorShows("1/3");
  assert.deepEqual(await user.files(), ["coin.yaml"]);
});

test("a file can be made, renamed and removed", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  await user.clicks("Editor");
  await user.clicks("New");
  await user.presses("coin.yaml⏎");
  await user.isAsked("There is a file coin.yaml already");
  await user.presses("first.yaml⏎");
  await user.sees("My machine");
  await user.editorShows("My machine");
  assert.doesNotMatch(await user.editorText(), /`ppda /);
  await user.clicks("Rename");
  await user.presses("better.yaml⏎");
  await user.sees("better");
  await user.reloads("better");
  assert.deepEqual(await user.files(), ["coin.yaml", "better.yaml"]);
  await user.clicks("Remove");
  await user.clicks("Remove it");
  await user.editorShows("name: Coin");
  await user.reloads("Coin");
  assert.deepEqual(await user.files(), ["coin.yaml"]);
});

test("a file that is refused is not stored, and a draft is", async (t) => {
  const user = await visit(t, coinPage, "Coin");
  const refused = { "paper.pdf": "%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\n", "photo.yaml": Buffer.from([137, 80, 78, 71, 13, 10, 26, 10, 0, 0]), "page.html": "<p>" };
  for (const [name, content] of Object.entries(refused)) {
    await user.drops(name, content);
    await user.isTold(name);
  }
  await user.drops("draft.yaml", "rules: [");
  await user.sees("draft");
  await user.drops("wide.cfg", Buffer.from("\ufeffS -> a S | λ", "utf16le"));
  await user.sees("wide");
  await user.reloads("wide");
  assert.deepEqual(await user.files(), ["coin.yaml", "draft.yaml", "wide.cfg"]);
  assert.equal(await user.editorText(), "S -> a S | λ");
});

test("o opens a lesson, the editor follows the screen, and an edited copy comes before the built-in machine", async (t) => {
  const user = await visit(t, build({ "coin.yaml": COIN }), "Coin");
  await user.drops("week10.yaml", WEEK10);
  await user.sees("This week is on stacks");
  await user.presses("oplanted-bug⏎");
  await user.sees("aabbbb");
  await user.edits("name:", "# seen\nname:");
  await user.presses("ocoin.yaml⏎");
  await user.editorShows("name: Coin");
  await user.presses("oweek10⏎");
  await user.sees("This week is on stacks");
  await user.editorShows("title: Week 10");
  await user.presses("obinary-fraction⏎");
  await user.until(async () => (await user.editorText()) === "", "an empty editor");
  await user.presses("oplanted-bug⏎");
  await user.editorShows("# seen");
});

test("Undo works in the editor, and never brings in the text of another file", async (t) => {
  const user = await visit(t, build({ "coin.yaml": COIN, "other.cfg": "S -> a" }), "Coin");
  const undo = async () => {
    await user.page.focus("#editor-text");
    await user.page.keyboard.down("Control");
    await user.presses("z");
    await user.page.keyboard.up("Control");
  };
  await user.edits("1/3", "1");
  await undo();
  assert.equal(await user.editorText(), COIN);
  await user.presses("⎋");
  await user.edits("1/3", "1");
  await user.page.select("#editor-files", "other.cfg");
  await undo();
  assert.equal(await user.editorText(), "S -> a");
  assert.deepEqual(await user.files(), ["coin.yaml (edited)", "other.cfg"]);
});

test("a lesson whose machine is broken during a reload comes back at its screen", async (t) => {
  const user = await visit(t, build({ "week9.yaml": WEEK9, "coin.yaml": COIN }), "How likely is aa?");
  await user.presses("→→1");
  await user.sees("Coin");
  await user.edits("1/3", "oops");
  await user.presses("5");
  await user.sees("does not load");
  await user.reloads("does not load");
  await user.presses("1");
  await user.edits("oops", "1/3");
  await user.presses("5");
  await user.sees("Take a breath");
});

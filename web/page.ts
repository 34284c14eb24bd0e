// Puts the page together: it starts the program, and connects it to the student's work, the screen, the editor and the buttons.

import { fromLink, read, renamed } from "./bundle";
import { connectCommands } from "./commands";
import { connectControls } from "./controls";
import { ask, complain, notify } from "./dialogs";
import { Editor } from "./editor";
import { download, element, onClick } from "./elements";
import type { Frame, Place } from "./messages";
import { tellOfEditions, tellOfNearbyWork, tellOfStorage } from "./notices";
import { addChosen, addLink } from "./opening";
import { Program } from "./program";
import { Screen } from "./screen";
import { copyLink, saveCopy } from "./sharing";
import { Store } from "./store";
import { Work } from "./work";

class Page {
  private readonly screen: Screen;
  private readonly editor: Editor;
  /** Where the program is, and the machine or the lesson that it shows there. */
  private place: Place = {};
  private subject = "";

  /** `beginnings` are the places to open if the user's own is gone, the best first. */
  constructor(
    private readonly program: Program,
    private readonly store: Store,
    private readonly work: Work,
    private readonly beginnings: Place[],
  ) {
    this.screen = new Screen(element("screen"), (input) => program.send(input));
    this.editor = new Editor(work.folder, () => this.screen.focus());
    // Scripts, such as the tests, can read the screen by these names.
    Object.assign(window, { ppdaScreenText: (): string => this.screen.text(), ppdaScreenSize: (): number[] => this.screen.size() });
  }

  async run(): Promise<void> {
    const { editor, program, screen, store, work } = this;
    for (const [name, text] of work.folder.files()) program.send({ kind: "file", name, text });
    program.onFrame = (frame) => this.show(frame);
    work.folder.watch((name, former) => this.followFile(name, former));
    work.watchAnswers((question) => this.followAnswer(question));
    connectControls(screen, editor, store);
    connectCommands(editor, work.folder, program);
    this.listen();
    tellOfStorage(store, work.folder, () => this.saveCopy());
    tellOfEditions(work.folder);
    tellOfNearbyWork(work);
    screen.focus();
    if (!(await this.openLink())) this.start(work.place);
  }

  private start(place: Place | undefined): void {
    this.work.place = this.place = place ?? this.beginnings[0];
    this.program.send({ kind: "start", places: [this.place, ...this.beginnings], answers: this.work.answers() });
  }

  private show(frame: Frame): void {
    const { editor, work } = this;
    this.screen.show(frame);
    for (const [name, text] of frame.written) work.folder.set(name, text);
    for (const [name, text] of frame.downloads) download(name, text);
    for (const [question, record] of frame.answers) work.setAnswer(question, record);
    if (frame.subject !== this.subject) editor.show(frame.subject);
    this.subject = frame.subject;
    if (frame.edit) editor.open(frame.edit.name, frame.edit.line);
    // Only a move is recorded, so that an idle tab does not undo the moves of another.
    if (frame.place && JSON.stringify(frame.place) !== JSON.stringify(this.place)) work.place = this.place = frame.place;
  }

  /** Tells the program of a change to a file. If an open file is gone and another has its text, it has been renamed. */
  private followFile(name: string, former: string | undefined): void {
    const { folder } = this.work;
    const text = folder.text(name);
    this.program.send({ kind: "file", name, text });
    if (text !== undefined) return;
    const newName = folder.names().findLast((other) => folder.text(other) === former);
    if (this.editor.name === name) this.editor.show(newName ?? this.subject);
    if (this.place.machine === name || this.place.lesson === name) this.start(renamed(this.place, new Map([[name, newName ?? name]])));
  }

  private followAnswer(question: string): void {
    const record = this.work.answers().get(question);
    // A running program only ever adds to what it knows of a question.
    if (record === undefined) this.start(this.place);
    else this.program.send({ kind: "answer", question, record });
    element("forget").hidden = this.work.answers().size === 0;
  }

  private async forgetAnswers(): Promise<void> {
    if ((await ask("Forget all your answers to the lessons of this page?", ["Forget them", "Cancel"])) !== "Forget them") return;
    for (const question of this.work.answers().keys()) this.work.setAnswer(question, undefined);
  }

  private async openFiles(files: File[]): Promise<void> {
    const { names, place } = await addChosen(this.work, this.program, files);
    if (place) this.start(place);
    if (names.length > 0) this.program.send({ kind: "open", names });
    this.screen.focus();
  }

  /** Opens the link in the address, if there is one. Returns whether it has. */
  private async openLink(): Promise<boolean> {
    const packed = location.hash.slice(1);
    if (packed === "") return false;
    try {
      // From now on a reload must show the user's edits, and not the link again.
      history.replaceState(null, "", location.href.split("#")[0]);
      const place = await addLink(this.work.folder, await fromLink(packed));
      this.work.followLink();
      this.start(place);
      return true;
    } catch (error) {
      complain(error);
      return false;
    }
  }

  private saveCopy(): void {
    saveCopy(this.work, this.place, this.store.refused.size > 0).catch(complain);
  }

  private listen(): void {
    const chooser = element<HTMLInputElement>("chooser");
    chooser.addEventListener("change", () => {
      this.openFiles([...(chooser.files ?? [])]).catch(complain);
      chooser.value = "";
    });
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.openFiles([...event.dataTransfer.files]).catch(complain);
    });
    addEventListener("hashchange", () => this.openLink());
    onClick("open", () => chooser.click());
    onClick("files", () => this.editor.open(this.editor.name));
    onClick("link", () => copyLink(this.work.folder, this.place).catch(complain));
    onClick("copy", () => this.saveCopy());
    onClick("forget", () => this.forgetAnswers());
    element("forget").hidden = this.work.answers().size === 0;
  }
}

function tellOfNoStart(cause: unknown): void {
  element("starting").textContent =
    `ppda cannot start here (${cause}). It needs a worker from a blob: address, and WebAssembly, which a host can forbid. ` +
    "Download this page, and open it as a file.";
}

async function main(): Promise<void> {
  const given = read(element("bundle").textContent ?? "");
  const store = new Store();
  let fail: (cause: string) => void = tellOfNoStart;
  const program = new Program((cause) => fail(cause));
  await Promise.all([program.load(), store.open()]);
  for (const [name, text] of given.files) program.send({ kind: "file", name, text });
  // A page from scripts/web has files, and no place.
  const beginnings = [given.place, await program.query("beginning", [...given.files.keys()])].slice(given.place.machine || given.place.lesson ? 0 : 1);
  const work = new Work(store, given, beginnings[0]);
  await work.migrate();
  fail = (cause): void => {
    // The same place might fail again.
    work.place = undefined;
    const advice = store.refused.size > 0 ? "Save a copy, and then reload the page." : "Your files are kept. Reload the page to go on.";
    notify("failure", `ppda has stopped, perhaps for lack of memory (${cause}). ${advice}`);
  };
  element("starting").hidden = true;
  await new Page(program, store, work, beginnings).run();
}

main().catch((error: unknown) => (element("starting").hidden ? complain(error) : tellOfNoStart(error)));

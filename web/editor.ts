// The plain text editor beside the screen, with its list of files.

import { element, make } from "./elements";
import type { Folder } from "./folder";

const BYTE_ORDER_MARK = "\ufeff";
/** What Tab types. YAML forbids a tab there. */
const INDENT = "  ";

export class Editor {
  /** The file that is shown. If there is no such file, it is the name of something built in. */
  name = "";
  private readonly pane = element("editor");
  private readonly list = element<HTMLSelectElement>("editor-files");
  private readonly field = element<HTMLTextAreaElement>("editor-text");
  private readonly numbers = element("editor-numbers");
  private numbered = 0;

  /** `leave` is called when the user wants the screen back. */
  constructor(
    private readonly folder: Folder,
    leave: () => void,
  ) {
    this.field.addEventListener("input", () => this.save());
    this.field.addEventListener("scroll", () => (this.numbers.scrollTop = this.field.scrollTop));
    this.field.addEventListener("keydown", (event) => {
      if (event.key !== "Tab" || event.shiftKey || this.field.readOnly) return;
      event.preventDefault();
      this.indent();
    });
    this.pane.addEventListener("keydown", (event) => event.key === "Escape" && leave());
    element("editor-close").addEventListener("click", () => {
      this.pane.hidden = true;
      leave();
    });
    folder.watch(() => this.refresh());
  }

  /** Opens the editor on a file, with the caret on the line, which is counted from 1. */
  open(name: string, line = 1): void {
    this.pane.hidden = false;
    this.show(name);
    const lines = this.field.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
    this.field.focus();
    this.field.setSelectionRange(start, start);
    this.field.scrollTop = (line / lines.length) * this.field.scrollHeight - this.field.clientHeight / 2;
  }

  /** Turns to a file, without opening the editor or taking the focus. */
  show(name: string): void {
    // This also empties the history of the browser's Undo, which must not bring the text of one file into another.
    if (name !== this.name) this.field.value = "";
    this.name = name;
    this.refresh();
  }

  /** Types the text, and returns true, if the editor has the focus. */
  type(text: string): boolean {
    // Unlike an assignment, this command can be undone with the browser's own key.
    return document.activeElement === this.field && document.execCommand("insertText", false, text);
  }

  /** Shows the files as they are in the folder, where the program or another tab may have changed them. */
  private refresh(): void {
    if (this.pane.hidden) return;
    const { field, folder, name } = this;
    const text = folder.text(name);
    const shown = (text ?? "").replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
    if (field.value !== shown) {
      const { selectionStart, selectionEnd, scrollTop } = field;
      field.value = shown;
      field.setSelectionRange(selectionStart, selectionEnd);
      field.scrollTop = scrollTop;
    }
    field.readOnly = text === undefined;
    field.ariaLabel = name;
    field.placeholder = text === undefined ? `${name} is built in.\nOn the screen, e makes a copy that you can edit.` : "";
    const isOwn = text !== undefined && !folder.published.has(name);
    const offered = { download: text !== undefined, rename: isOwn, remove: isOwn, restore: folder.isEdited(name) };
    for (const [button, isOffered] of Object.entries(offered)) element(`editor-${button}`).hidden = !isOffered;
    this.listFiles();
    this.numberLines();
  }

  private listFiles(): void {
    const { folder } = this;
    const groups = [make("optgroup", { label: "This page's files" }), make("optgroup", { label: "Your files" })];
    for (const name of folder.names()) {
      groups[folder.published.has(name) ? 0 : 1].append(new Option(folder.isEdited(name) ? `${name} (edited)` : name, name));
    }
    this.list.replaceChildren(...groups.filter((group) => group.hasChildNodes()));
    if (this.field.readOnly) this.list.prepend(make("option", { value: this.name, disabled: true }, `${this.name} (built in)`));
    this.list.value = this.name;
  }

  private numberLines(): void {
    const count = this.field.value.split("\n").length;
    if (count !== this.numbered) this.numbers.textContent = Array.from({ length: count }, (_, index) => `${index + 1}\n`).join("");
    this.numbered = count;
  }

  /** A text area knows only one kind of line ending, so the file's own is put back, and so is its byte order mark. */
  private save(): void {
    const old = this.folder.text(this.name) ?? "";
    const mark = old.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    this.folder.set(this.name, mark + this.field.value.replaceAll("\n", /\r\n?|\n/.exec(old)?.[0] ?? "\n"));
  }

  /** Indents at the caret, or else every line of the selection. */
  private indent(): void {
    const { value, selectionStart, selectionEnd } = this.field;
    if (selectionStart === selectionEnd) return void this.type(INDENT);
    const start = value.slice(0, selectionStart).lastIndexOf("\n") + 1;
    const indented = value.slice(start, selectionEnd).replace(/^(?=.)/gm, INDENT);
    this.field.setSelectionRange(start, selectionEnd);
    this.type(indented);
    this.field.setSelectionRange(start, start + indented.length);
  }
}

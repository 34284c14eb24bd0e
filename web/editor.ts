// The plain text editor beside the screen.

import { element } from "./elements";
import type { Folder } from "./folder";

export class Editor {
  private readonly pane = element("editor");
  private readonly field = element<HTMLTextAreaElement>("editor-text");
  private readonly numbers = element("editor-numbers");
  private name = "";

  /** `save` is called on every change, and `leave` when the user wants the screen back. */
  constructor(
    private readonly folder: Folder,
    private readonly save: (name: string, text: string) => void,
    leave: () => void,
  ) {
    this.field.addEventListener("input", () => this.takeChange());
    this.field.addEventListener("scroll", () => (this.numbers.scrollTop = this.field.scrollTop));
    this.field.addEventListener("keydown", (event) => event.key === "Escape" && leave());
    element("editor-restore").addEventListener("click", () => this.restore());
    element("editor-close").addEventListener("click", () => {
      this.pane.hidden = true;
      leave();
    });
  }

  /** Shows the file, with the caret on the line, which is counted from 1. */
  open(name: string, line: number): void {
    this.name = name;
    this.pane.hidden = false;
    element("editor-name").textContent = name;
    element("editor-restore").hidden = !this.folder.original.has(name);
    this.refresh();
    const lines = this.field.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
    this.field.focus();
    this.field.setSelectionRange(start, start);
    this.field.scrollTop = (line / lines.length) * this.field.scrollHeight - this.field.clientHeight / 2;
  }

  /** Shows the file as it is in the folder, where the program may have changed it. */
  refresh(): void {
    const text = this.folder.files.get(this.name) ?? "";
    if (this.field.value !== text) this.field.value = text;
    this.numberLines();
  }

  /** Types the text, and returns true, if the editor has the focus. */
  type(text: string): boolean {
    // Unlike an assignment, this command can be undone with the browser's own key.
    return document.activeElement === this.field && document.execCommand("insertText", false, text);
  }

  private restore(): void {
    this.field.focus();
    this.field.select();
    this.type(this.folder.original.get(this.name) ?? "");
  }

  private takeChange(): void {
    this.numberLines();
    this.save(this.name, this.field.value);
  }

  private numberLines(): void {
    this.numbers.textContent = this.field.value.split("\n").map((_, index) => `${index + 1}\n`).join("");
  }
}

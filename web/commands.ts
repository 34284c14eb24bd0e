// What the editor's buttons do to whole files.

import { ask } from "./dialogs";
import type { Editor } from "./editor";
import { download, element, make, onClick } from "./elements";
import type { Folder } from "./folder";
import { NOT_IN_NAMES } from "./opening";
import type { Program } from "./program";

/** Asks until the name is one that a new file can have. Returns nothing if the user gives up. */
async function askForName(folder: Folder, question: string, verb: string, proposal: string): Promise<string | undefined> {
  const field = make("input", { value: proposal, ariaLabel: "Name", spellcheck: false, autocapitalize: "off" });
  for (let fault = ""; (await ask(fault + question, [verb, "Cancel"], field)) === verb; ) {
    const name = field.value.trim();
    if (/^\.*$/.test(name)) fault = "A file needs a name. ";
    else if (name.match(NOT_IN_NAMES)) fault = "The page has no folders, so a name has no slash. ";
    else if (folder.text(name) !== undefined) fault = `There is a file ${name} already. `;
    else return name;
  }
  return undefined;
}

/** Goes back to the page's own text of a file, after asking what is to become of the student's. */
export async function restore(folder: Folder, name: string): Promise<void> {
  const spareName = (): string => folder.otherName(name, folder.text(name) ?? "");
  const keep = `Keep mine as ${spareName()}`;
  const choice = await ask(`${name} becomes the page's own version. What about your edits?`, [keep, "Discard mine", "Cancel"]);
  if (choice === keep) folder.set(spareName(), folder.text(name) ?? "");
  if (choice !== "Cancel") folder.discard(name);
}

export function connectCommands(editor: Editor, folder: Folder, program: Program): void {
  const list = element<HTMLSelectElement>("editor-files");
  list.addEventListener("change", () => {
    editor.show(list.value);
    program.send({ kind: "open", names: [list.value] });
  });
  onClick("editor-new", async () => {
    const proposal = folder.text("machine.yaml") === undefined ? "machine.yaml" : folder.otherName("machine.yaml", "");
    const name = await askForName(folder, "What is the new file called? A name in .yaml begins as a machine, and .cfg is for a grammar.", "Make it", proposal);
    if (name === undefined) return;
    folder.set(name, await program.query("starter", name));
    program.send({ kind: "open", names: [name] });
    editor.open(name);
  });
  onClick("editor-rename", async () => {
    const old = editor.name;
    const users = [...folder.files()].filter(([other, text]) => other !== old && text.includes(old)).map(([other]) => other);
    const warning = users.length > 0 ? ` Its present name is mentioned in ${users.join(", ")}.` : "";
    const name = await askForName(folder, `What is ${old} to be called?${warning}`, "Rename it", old);
    const text = folder.text(old);
    if (name === undefined || text === undefined) return;
    folder.set(name, text);
    folder.discard(old);
  });
  onClick("editor-remove", async () => {
    const { name } = editor;
    if ((await ask(`Remove ${name}? That cannot be undone.`, ["Remove it", "Cancel"])) === "Remove it") folder.discard(name);
  });
  onClick("editor-restore", () => restore(folder, editor.name));
  onClick("editor-download", () => download(editor.name, folder.text(editor.name) ?? ""));
}

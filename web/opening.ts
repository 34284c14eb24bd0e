// Takes in files that the user has chosen, and those of a link or a saved copy. None replaces a text unless the user agrees.

import { type Bundle, fromCopy, renamed } from "./bundle";
import { ask, say } from "./dialogs";
import type { Folder } from "./folder";
import type { Files, Place } from "./messages";
import type { Program } from "./program";
import type { Work } from "./work";

/** The largest file that can be opened, and the largest saved copy of a page, in bytes. */
const LARGEST_FILE = 4_000_000;
const LARGEST_COPY = 100_000_000;

/** The characters that no name of a file may have. */
export const NOT_IN_NAMES = /[/\\\p{Cc}]/gu;

/**
 * Adds a file whose name belongs to a different text. Returns the name that it gets, unless the user declines it.
 * If other new files refer to it, it needs its own name, so the old text is the one to move.
 */
async function addBeside(folder: Folder, name: string, text: string, needsName: boolean): Promise<string | undefined> {
  const moved = needsName ? (folder.text(name) ?? "") : text;
  const other = folder.otherName(name, moved);
  const both = `If you keep both, the ${needsName ? "old" : "new"} one is called ${other}.`;
  const choice = await ask(`This page already has a different ${name}. ${both}`, ["Replace it", "Keep both", "Keep only the old one"]);
  if (choice === "Keep only the old one") return undefined;
  // Another tab may have changed the files while the question was open.
  const spare = needsName ? (folder.text(name) ?? "") : text;
  const spareName = folder.otherName(name, spare);
  if (choice === "Keep both") folder.set(spareName, spare);
  if (choice === "Keep both" && !needsName) return spareName;
  folder.set(name, text);
  return name;
}

/** Adds the files, and returns the name that each has got. The files of a link are only shown, so they avoid a question if they can. */
async function add(folder: Folder, files: Files, isLink: boolean): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const [wanted, text] of files) {
    const needsName = [...files].some(([other, otherText]) => other !== wanted && otherText.includes(wanted));
    let name: string | undefined = wanted.replace(NOT_IN_NAMES, "-");
    if ((folder.text(name) ?? text) === text) {
      folder.set(name, text);
    } else if (isLink && !needsName) {
      name = folder.otherName(name, text);
      folder.set(name, text);
      say(`This page already has a different ${wanted}, so the link's is called ${name}.`);
    } else {
      name = await addBeside(folder, name, text, needsName);
    }
    if (name !== undefined) names.set(wanted, name);
  }
  return names;
}

/** Adds the files of a link, and returns its place. A link to one of the page's own files means its present edition. */
export async function addLink(folder: Folder, link: Bundle): Promise<Place> {
  for (const [name, text] of folder.published) {
    if (link.published?.includes(name)) link.files.set(name, text);
  }
  return renamed(link.place, await add(folder, link.files, true));
}

/** Adds the files and the answers of a saved copy or of another page, and returns its place. */
export async function addWork(work: Work, other: Bundle): Promise<Place> {
  work.addAnswers(other.answers);
  return renamed(other.place, await add(work.folder, other.files, false));
}

/** Adds the files that the program can read. Returns their names, and the place of any saved copy among them. */
export async function addChosen(work: Work, program: Program, chosen: File[]): Promise<{ names: string[]; place?: Place }> {
  const files: Files = new Map();
  const refusals: string[] = [];
  let place: Place | undefined;
  for (const file of chosen) {
    const isCopy = /\.html?$/i.test(file.name);
    const limit = isCopy ? LARGEST_COPY : LARGEST_FILE;
    try {
      if (file.size > limit) throw new Error(`${file.name} is larger than the limit of ${limit / 1e6} MB.`);
      if (isCopy) {
        const copy = fromCopy(file.name, await file.text());
        place = await addWork(work, copy);
        if (!place.machine && !place.lesson) place = await program.query("beginning", [...copy.files.keys()]);
        continue;
      }
      const found = await program.query("inspect", file.name, new Uint8Array(await file.arrayBuffer()));
      if ("refusal" in found) throw new Error(`${file.name} was not opened: ${found.refusal}.`);
      files.set(files.has(file.name) ? work.folder.otherName(file.name, found.text) : file.name, found.text);
    } catch (error) {
      refusals.push(error instanceof DOMException ? `${file.name} is a folder, or cannot be read.` : (error as Error).message);
    }
  }
  say(refusals.join(" "));
  return { names: [...(await add(work.folder, files, false)).values()], place };
}

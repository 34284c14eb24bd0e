// A bundle is some files and answers, together with a place. A page holds one, and so does a link.
// Users keep both, so a key never changes its meaning, and a new one is optional.

import type { Answers, Files, Place } from "./messages";
import { pack, unpack } from "./packing";

export interface Bundle {
  files: Files;
  answers: Answers;
  place: Place;
  /** In a link, the names of the files that were the page's own, unedited. */
  published?: string[];
}

export interface PageBundle extends Bundle {
  /** The page's identity, which all its editions share. */
  id: string;
}

/** The most characters that a link may have after its `#`, and the most bytes that they may unpack to. */
const LONGEST_LINK = 100_000;
const LARGEST_LINKED = 2_000_000;

/** The result contains no `<`, so it can stand inside a script element. */
export function write(bundle: Bundle | PageBundle): string {
  return JSON.stringify({ ...bundle, files: [...bundle.files], answers: [...bundle.answers] }).replaceAll("<", "\\u003c");
}

/** Throws an error if the text is not a bundle. */
export function read(text: string): PageBundle {
  const { files, answers = [], place, published = [], id = "" } = JSON.parse(text);
  const isPair = (entry: unknown[]): boolean => entry.length === 2 && entry.every((part) => typeof part === "string");
  if (![...files, ...answers].every(isPair) || typeof place !== "object" || place === null) throw new TypeError("not a bundle");
  return { files: new Map(files), answers: new Map(answers), place, published: [...published], id };
}

/** Returns the files that the place needs: those that it names, and those whose names these mention. */
export function neededBy(place: Place, files: Files): Files {
  const needed: Files = new Map([...files].filter(([name]) => FILE_KEYS.some((key) => place[key] === name)));
  // A loop over a map also visits the entries that are added meanwhile.
  for (const text of needed.values()) {
    for (const [name, other] of files) {
      if (text.includes(name)) needed.set(name, other);
    }
  }
  return needed;
}

/** The keys of a place that can hold the name of a file. */
const FILE_KEYS = ["machine", "lesson", "language"] as const;

/** Returns the place with its files under their new names. */
export function renamed(place: Place, newNames: Map<string, string>): Place {
  const moved = { ...place };
  for (const key of FILE_KEYS) moved[key] = newNames.get(place[key] ?? "") ?? place[key];
  return moved;
}

export async function toLink(bundle: Bundle): Promise<string> {
  const text = write(bundle);
  const packed = await pack(text);
  if (packed.length > LONGEST_LINK || new Blob([text]).size > LARGEST_LINKED) {
    throw new Error("These files are too large for a link. Save a copy of the page instead.");
  }
  return `${location.href.split("#")[0]}#${packed}`;
}

export async function fromLink(packed: string): Promise<Bundle> {
  try {
    if (packed.length > LONGEST_LINK) throw new RangeError("too long");
    return read(new TextDecoder().decode(await unpack(packed, LARGEST_LINKED)));
  } catch (error) {
    const fault = error instanceof RangeError ? "is too large to open" : "is damaged; perhaps it was cut short";
    throw new Error(`This link ${fault}. Your own files are unchanged.`);
  }
}

/** Returns the bundle inside a saved copy of a page. None of that page's scripts is run. */
export function fromCopy(name: string, html: string): Bundle {
  try {
    return read(new DOMParser().parseFromString(html, "text/html").getElementById("bundle")?.textContent ?? "");
  } catch {
    throw new Error(`${name} is not a page of ppda, so it was not opened.`);
  }
}

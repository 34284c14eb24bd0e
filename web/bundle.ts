// A bundle is some files together with a place. A page, a link and the browser's storage each hold one.

import type { Files, Place } from "./messages";
import { pack, unpack } from "./packing";

export interface Bundle {
  files: Files;
  place: Place;
}

/** The most characters that a link may have after its `#`, and the most bytes that they may unpack to. */
const LONGEST_LINK = 100_000;
const LARGEST_LINKED = 2_000_000;

/** The result contains no `<`, so it can stand inside a script element. */
export function write(bundle: Bundle): string {
  return JSON.stringify({ files: [...bundle.files], place: bundle.place }).replaceAll("<", "\\u003c");
}

/** Throws an error if the text is not a bundle. */
export function read(text: string): Bundle {
  const { files, place } = JSON.parse(text);
  const isFile = (entry: unknown[]): boolean => entry.length === 2 && entry.every((part) => typeof part === "string");
  if (!files.every(isFile) || typeof place !== "object" || place === null) throw new TypeError("not a bundle");
  return { files: new Map(files), place };
}

/** Returns the files that the place needs: those that are open, and those whose names these mention. */
export function neededBy(place: Place, files: Files): Files {
  const needed: Files = new Map([...files].filter(([name]) => name === place.machine || name === place.lesson));
  // A loop over a map also visits the entries that are added meanwhile.
  for (const text of needed.values()) {
    for (const [name, other] of files) {
      if (text.includes(name)) needed.set(name, other);
    }
  }
  return needed;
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

// The page's files. Those that differ from what the page came with are kept in the browser's storage, with the place.

import { type Bundle, read, write } from "./bundle";
import type { Files, Place } from "./messages";

const KEY = `ppda:${location.pathname}`;

function stored(): Bundle | undefined {
  try {
    return read(localStorage.getItem(KEY) ?? "");
  } catch {
    return undefined;
  }
}

export class Folder {
  readonly files: Files;
  /** Where the user was when the page was last open. */
  readonly lastPlace?: Place;

  /** `complain` is called if something could not be stored. */
  constructor(
    readonly original: Files,
    private readonly complain: (message: string) => void,
  ) {
    const kept = stored();
    this.files = new Map([...original, ...(kept?.files ?? [])]);
    this.lastPlace = kept?.place;
  }

  set(name: string, text: string): void {
    this.files.set(name, text);
    this.store((kept) => (text === this.original.get(name) ? kept.files.delete(name) : kept.files.set(name, text)));
  }

  keepPlace(place: Place): void {
    this.store((kept) => (kept.place = place));
  }

  /** Returns a name under which the text can be added without replacing another text. */
  freeName(wanted: string, text: string): string {
    const name = wanted.replaceAll("/", "-");
    let free = name;
    for (let number = 2; (this.files.get(free) ?? text) !== text; number++) {
      free = name.replace(/(\.[^.]*)?$/, `-${number}$&`);
    }
    return free;
  }

  /** Changes what is stored. It is read again first, because another tab may have stored other files. */
  private store(change: (kept: Bundle) => void): void {
    const kept = stored() ?? { files: new Map(), place: {} };
    change(kept);
    try {
      localStorage.setItem(KEY, write(kept));
    } catch {
      this.complain("This browser would not store your work, so a reload will lose it. Save a copy of the page to keep it.");
    }
  }
}

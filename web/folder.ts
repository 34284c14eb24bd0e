// The files that the program sees: the page's own as they are published now, and over them those of the student.

import type { Files } from "./messages";
import type { Store } from "./store";

/** A file of the student's, as it is stored. */
interface Own {
  text: string;
  /** The text of the page's file of this name that the student knows, if there was one. */
  original?: string;
}

export class Folder {
  /** The student's files are stored under `prefix`, each followed by its name. */
  constructor(
    readonly published: Files,
    private readonly store: Store,
    readonly prefix: string,
  ) {}

  names(): string[] {
    return [...new Set([...this.published.keys(), ...[...this.store.under(this.prefix).keys()].sort()])];
  }

  files(): Files {
    return new Map(this.names().map((name) => [name, this.text(name) ?? ""]));
  }

  text(name: string): string | undefined {
    return this.own(name)?.text ?? this.published.get(name);
  }

  /** Returns whether this is one of the page's files, and the student's text differs. */
  isEdited(name: string): boolean {
    return this.published.has(name) && this.text(name) !== this.published.get(name);
  }

  /** Returns whether the student's text hides a version of the page's file that they do not know. */
  hidesNews(name: string): boolean {
    return this.isEdited(name) && this.own(name)?.original !== this.published.get(name);
  }

  set(name: string, text: string): void {
    if (text === this.published.get(name)) this.discard(name);
    else this.put(name, { text, original: this.hidesNews(name) ? this.own(name)?.original : this.published.get(name) });
  }

  /** Sets the student's text, which was not made from the page's present file of this name. */
  adopt(name: string, text: string): void {
    if (text !== this.published.get(name)) this.put(name, { text });
  }

  /** Records that the student keeps their text, although the page's file has changed. */
  keepDespiteNews(name: string): void {
    this.put(name, { text: this.text(name) ?? "", original: this.published.get(name) });
  }

  /** Removes the student's file, or their edits to the page's. */
  discard(name: string): void {
    this.store.set(this.prefix + name, undefined);
  }

  /** Returns a name with a number, such as `coin-2.yaml`, which is either unused or already has this text. */
  otherName(name: string, text: string): string {
    for (let number = 2; ; number++) {
      const other = name.replace(/(\.[^.]*)?$/, `-${number}$&`);
      if ((this.text(other) ?? text) === text) return other;
    }
  }

  /** Calls the listener after each change of a file, by this tab or another. It also gets the student's former text. */
  watch(listener: (name: string, former: string | undefined) => void): void {
    this.store.watch(this.prefix, (name, old) => listener(name, old === undefined ? old : textIn(old)));
  }

  private own(name: string): Own | undefined {
    const stored = this.store.get(this.prefix + name);
    return stored === undefined ? undefined : JSON.parse(stored);
  }

  private put(name: string, own: Own): void {
    this.store.set(this.prefix + name, JSON.stringify(own));
  }
}

/** Returns the text of a stored file. */
export function textIn(stored: string): string {
  return (JSON.parse(stored) as Own).text;
}

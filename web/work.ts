// The student's work on this page: their files, their answers and their place. docs/browser.md lists its keys in the store.

import { type Bundle, type PageBundle, read } from "./bundle";
import { Folder, textIn } from "./folder";
import type { Answers, Place } from "./messages";
import type { Store } from "./store";

/** Where one tab is. A tab that has opened a link keeps its place to itself, so that the student's own is not lost. */
interface Visit {
  place?: Place;
  isLinked?: boolean;
}

const ADDRESS = location.pathname + location.search;

/** Returns the work that 7c172d1 kept in localStorage, by the path of its page. */
function storedBy7c172d1(): Map<string, Bundle> {
  const found = new Map<string, Bundle>();
  try {
    for (const key of Object.keys(localStorage).filter((key) => key.startsWith("ppda:"))) {
      found.set(key.slice("ppda:".length), read(localStorage[key]));
    }
  } catch {
    // Storage is forbidden, so there is nothing in it.
  }
  return found;
}

export class Work {
  readonly folder: Folder;
  private readonly name: string;
  private readonly placeKey: string;
  private visit: Visit = {};

  /** `beginning` is where the page opens at first. An edition that begins elsewhere does not resume the place. */
  constructor(
    private readonly store: Store,
    page: PageBundle,
    beginning: Place,
  ) {
    // Either the address or the identity may be new, so each leads to the work.
    const leads = [`address/${ADDRESS}`, `page/${page.id}`];
    this.name = store.get(leads[0]) ?? store.get(leads[1]) ?? page.id;
    for (const lead of leads) store.set(lead, this.name);
    this.folder = new Folder(page.files, store, `${this.name}/file/`);
    this.placeKey = `${this.name}/place/${JSON.stringify(beginning)}`;
    try {
      this.visit = JSON.parse(sessionStorage.getItem(this.placeKey) ?? "{}");
    } catch {
      // The tab then resumes the place that all tabs share.
    }
    if (this.place === undefined) this.addAnswers(page.answers);
  }

  /** Where this tab was, or else where the student was last. */
  get place(): Place | undefined {
    return this.visit.place ?? JSON.parse(this.store.get(this.placeKey) ?? "null") ?? undefined;
  }

  set place(place: Place | undefined) {
    this.visit.place = place;
    if (!this.visit.isLinked) this.store.set(this.placeKey, JSON.stringify(place));
    try {
      sessionStorage.setItem(this.placeKey, JSON.stringify(this.visit));
    } catch {
      // As in the constructor.
    }
  }

  followLink(): void {
    this.visit.isLinked = true;
  }

  answers(): Answers {
    return this.store.under(`${this.name}/answer/`);
  }

  setAnswer(question: string, record: string | undefined): void {
    this.store.set(`${this.name}/answer/${question}`, record);
  }

  /** Adds the answers to questions that have none yet. */
  addAnswers(answers: Answers): void {
    for (const [question, record] of new Map([...answers, ...this.answers()])) this.setAnswer(question, record);
  }

  watchAnswers(listener: (question: string) => void): void {
    this.store.watch(`${this.name}/answer/`, listener);
  }

  /** Moves what 7c172d1 stored for this address into the store. The old entry goes only once all of it is stored anew. */
  async migrate(): Promise<void> {
    const old = storedBy7c172d1().get(location.pathname);
    if (old === undefined) return;
    const { folder } = this;
    for (const [name, text] of old.files) {
      const isTaken = folder.text(name) !== folder.published.get(name) && folder.text(name) !== text;
      folder.adopt(isTaken ? folder.otherName(name, text) : name, text);
    }
    // A place among none of the page's files is taken to be from an edition that had others.
    const named = [old.place.machine, old.place.lesson];
    if (folder.published.size === 0 || named.some((name) => folder.published.has(name ?? ""))) this.place ??= old.place;
    if (await this.store.settle()) localStorage.removeItem(`ppda:${location.pathname}`);
  }

  /**
   * Returns the work at each address that differs from this one only in its numbers. That is where the student's work is if a
   * page with a new identity has got a new revision number too. Nothing is returned once the student has dealt with it.
   */
  nearby(): Map<string, Bundle> {
    if (this.store.get(`${this.name}/knows-nearby`) !== undefined) return new Map();
    const shape = (address: string): string => address.split("?")[0].replace(/\d+/g, "0");
    const isNear = ([address]: [string, unknown]): boolean => shape(address) === shape(ADDRESS);
    const found = new Map([...storedBy7c172d1()].filter(isNear));
    found.delete(location.pathname);
    // Several addresses may lead to the same work.
    const addresses = new Map([...this.store.under("address/")].filter(isNear).map(([address, name]) => [name, address]));
    for (const [name, address] of addresses) {
      const files = [...this.store.under(`${name}/file/`)].map(([file, stored]) => [file, textIn(stored)] as const);
      if (name !== this.name) found.set(address, { files: new Map(files), answers: this.store.under(`${name}/answer/`), place: {} });
    }
    return new Map([...found].filter(([, work]) => work.files.size + work.answers.size > 0));
  }

  dismissNearby(): void {
    this.store.set(`${this.name}/knows-nearby`, "yes");
  }
}

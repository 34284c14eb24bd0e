// The browser's storage, as a map of strings that can be read at once and follows the changes of other tabs.
//
// It is IndexedDB and not localStorage, which is small, and which other programs on the same host clear. Moodle does.

const NAME = "ppda";
const TABLE = "entries";

/** Gets the rest of the key after the prefix that is watched, and the value that the key had. */
type Listener = (name: string, old: string | undefined) => void;

function completion(transaction: IDBTransaction): Promise<unknown> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = reject;
  });
}

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = reject;
  });
}

export class Store {
  /** The keys whose present values the browser would not store. Those values last only as long as the tab. */
  readonly refused = new Set<string>();
  /** Called whenever `refused` may have changed. */
  onWritten = (): void => {};
  /** Called if this tab has written over a value of another tab before hearing of it. */
  onOverwritten: (key: string, lost: string) => void = () => {};

  private readonly values = new Map<string, string | undefined>();
  /** What the database held when this tab last read or wrote it. */
  private readonly seen = new Map<string, string | undefined>();
  /** The latest write to each key, until it ends. */
  private readonly writes = new Map<string, Promise<void>>();
  private readonly listeners: [string, Listener][] = [];
  private database?: IDBDatabase;
  private otherTabs?: BroadcastChannel;

  async open(): Promise<void> {
    try {
      this.database = await openDatabase();
      this.database.onclose = () => this.values.forEach((_, key) => this.write(key));
      this.otherTabs = new BroadcastChannel(NAME);
      this.otherTabs.onmessage = ({ data }: MessageEvent<string>) => this.read(data);
      await this.read();
    } catch {
      // Without a database every write is refused, and reported then.
      this.database = undefined;
    }
  }

  get(key: string): string | undefined {
    return this.values.get(key);
  }

  /** Returns the entries whose keys begin with the prefix, without that prefix. */
  under(prefix: string): Map<string, string> {
    const found = new Map<string, string>();
    for (const [key, value] of this.values) {
      if (key.startsWith(prefix) && value !== undefined) found.set(key.slice(prefix.length), value);
    }
    return found;
  }

  /** Sets the value, or removes it. */
  set(key: string, value: string | undefined): void {
    const old = this.values.get(key);
    if (value === old) return;
    this.values.set(key, value);
    this.write(key);
    this.announce(key, old);
  }

  /** Calls the listener after each change of a key that begins with the prefix, by this tab or another. */
  watch(prefix: string, listener: Listener): void {
    this.listeners.push([prefix, listener]);
  }

  /** Waits for the writes that have begun, and returns whether everything is stored. */
  async settle(): Promise<boolean> {
    await Promise.all(this.writes.values());
    return this.refused.size === 0;
  }

  private announce(key: string, old: string | undefined): void {
    for (const [prefix, listener] of this.listeners) {
      if (key.startsWith(prefix)) listener(key.slice(prefix.length), old);
    }
  }

  private table(mode: IDBTransactionMode): IDBObjectStore {
    if (this.database === undefined) throw new Error("there is no storage");
    return this.database.transaction(TABLE, mode).objectStore(TABLE);
  }

  /** Reads one key, or else all. A value that this tab has yet to store is not replaced. */
  private async read(only?: string): Promise<void> {
    const table = this.table("readonly");
    const [keys, values] = [table.getAllKeys(only), table.getAll(only)];
    await completion(table.transaction);
    for (const [index, key] of (only === undefined ? (keys.result as string[]) : [only]).entries()) {
      if (this.writes.has(key) || this.refused.has(key)) continue;
      const [old, value] = [this.values.get(key), values.result[index]];
      this.seen.set(key, value);
      this.values.set(key, value);
      if (value !== old) this.announce(key, old);
    }
  }

  private write(key: string): void {
    const write = this.commit(key, this.values.get(key)).then((isStored) => {
      if (this.writes.get(key) === write) this.writes.delete(key);
      if (isStored) {
        this.refused.delete(key);
        // This write may have made room.
        for (const other of this.refused) if (!this.writes.has(other)) this.write(other);
      } else {
        this.refused.add(key);
      }
      this.onWritten();
    });
    this.writes.set(key, write);
  }

  private async commit(key: string, value: string | undefined): Promise<boolean> {
    let before: IDBRequest<string | undefined>;
    try {
      const table = this.table("readwrite");
      before = table.get(key);
      if (value === undefined) table.delete(key);
      else table.put(value, key);
      // Once it is committed, the write goes on even if the tab is closed.
      table.transaction.commit();
      await completion(table.transaction);
    } catch {
      return false;
    }
    const expected = this.seen.get(key);
    this.seen.set(key, value);
    this.otherTabs?.postMessage(key);
    if (before.result !== undefined && before.result !== expected && before.result !== value) this.onOverwritten(key, before.result);
    return true;
  }
}

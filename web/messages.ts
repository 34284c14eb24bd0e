// What the page and its worker send each other.

/** The text of each file, by its name. */
export type Files = Map<string, string>;

/** Where the user is. src/tui/browser/place.rs reads and writes the other keys. */
export interface Place {
  machine?: string | null;
  lesson?: string | null;
}

export type Input =
  | { kind: "load"; program: Uint8Array }
  | { kind: "start"; place: Place }
  | { kind: "resize"; columns: number; rows: number }
  | { kind: "put"; name: string; text: string }
  | { kind: "open"; names: string[] }
  | { kind: "key"; name: string; control: boolean; alt: boolean }
  | { kind: "paste"; text: string }
  | { kind: "point"; column: number; row: number; wheel: number };

export interface Frame {
  /** Escape sequences that bring the screen up to date. */
  output: string;
  place: Place;
  written: { name: string; text: string; isWanted: boolean }[];
  edit: { name: string; line: number } | null;
  hasWork: boolean;
  /** The time until the next frame is due, in milliseconds. */
  timeout: number;
}

export type Output = { frame: Frame } | { failure: string };

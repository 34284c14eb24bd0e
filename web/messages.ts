// What the page and its worker send each other.

/** The text of each file, by its name. */
export type Files = Map<string, string>;

/** How the student has fared with each question of a lesson. Only src/tui/browser/answers.rs reads either string. */
export type Answers = Map<string, string>;

/** Where the user is. src/tui/browser/place.rs reads and writes the other keys. */
export interface Place {
  machine?: string | null;
  lesson?: string | null;
  /** The language that the user has typed, which may be the name of a file. */
  language?: string | null;
}

/** The questions that the page can put to the program. Each has the name of a function in src/tui/browser. */
export interface Queries {
  /** Returns the text of a file that the user has chosen, or why it is refused. */
  inspect(name: string, bytes: Uint8Array): { text: string } | { refusal: string };
  /** Returns the place at which these files open. */
  beginning(names: string[]): Place;
  /** Returns the text with which a new file of this name begins. */
  starter(name: string): string;
}

export type Input =
  | { kind: "load"; program: Uint8Array }
  | { kind: "query"; name: keyof Queries; parameters: unknown[] }
  /** Starts at the first of these places whose file exists. */
  | { kind: "start"; places: Place[]; answers: Answers }
  | { kind: "resize"; columns: number; rows: number }
  | { kind: "file"; name: string; text: string | undefined }
  | { kind: "answer"; question: string; record: string }
  | { kind: "open"; names: string[] }
  | { kind: "key"; name: string; control: boolean; alt: boolean }
  | { kind: "paste"; text: string }
  | { kind: "point"; column: number; row: number; wheel: number };

export interface Frame {
  /** Escape sequences that bring the screen up to date, if it has changed. */
  output: string | null;
  /** Null while the gallery waits for a choice. */
  place: Place | null;
  /** The name of the machine or the lesson on the screen, which may be built in. */
  subject: string;
  /** The files that the program has made or changed, and those that the user has asked to download. */
  written: [name: string, text: string][];
  downloads: [name: string, text: string][];
  /** The answers that have changed. */
  answers: [question: string, record: string][];
  edit: { name: string; line: number } | null;
  isTyping: boolean;
  /** Tab or Shift-Tab, once it has gone through all that it does on this screen. Pressed again, it moves the focus. */
  spentKey: "Tab" | "BackTab" | null;
  hasWork: boolean;
  /** The time until the next frame is due, in milliseconds. */
  timeout: number;
}

export type Output = { frame: Frame } | { reply: unknown } | { failure: string };

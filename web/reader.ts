// Gives the screen's text to a screen reader. The emulator's own mode for that would read out every redrawn row, borders and all.

import type { Terminal } from "@xterm/xterm";
import { element, make } from "./elements";

/** The least time between two readings of the screen, in milliseconds. */
const PAUSE = 250;
/** Box lines and bars, which are only drawing. */
const DRAWING = /[\u2500-\u259f]/g;

/** Returns the words in each row of the screen. A row that has a selected part begins with that. */
function spokenRows(terminal: Terminal): string[] {
  const spoken = (text: string): string => text.replace(DRAWING, " ").replace(/ +/g, " ").trim();
  const rows: string[] = [];
  for (let row = 0; row < terminal.rows; row++) {
    const line = terminal.buffer.active.getLine(row);
    const cells = Array.from({ length: terminal.cols }, (_, column) => line?.getCell(column));
    const selected = spoken(cells.map((cell) => (cell?.isInverse() ? cell.getChars() : " ")).join(""));
    const whole = spoken(line?.translateToString(false, 0, terminal.cols) ?? "");
    if (selected === "") rows.push(whole);
    else rows.push(selected === whole ? `Selected: ${whole}` : `Selected: ${selected}. ${whole}`);
  }
  return rows.filter((row) => row !== "");
}

/** Keeps the whole text where a screen reader can browse it, and has it announce the rows that are new. */
export function readAloud(terminal: Terminal): void {
  let known: string[] = [];
  let isDue = false;
  const update = (): void => {
    isDue = false;
    const rows = spokenRows(terminal);
    if (rows.join("\n") === known.join("\n")) return;
    element("screen-text").replaceChildren(...rows.map((row) => make("p", {}, row)));
    element("screen-news").textContent = rows.filter((row) => !known.includes(row)).join("\n");
    known = rows;
  };
  terminal.onWriteParsed(() => {
    if (!isDue) setTimeout(update, PAUSE);
    isDue = true;
  });
}

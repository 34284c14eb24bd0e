// Runs the program on a thread of its own, so that long work never freezes the page.

import { initSync, Page, put_file } from "./generated/ppda.js";
import type { Envelope, Frame, Input, Output } from "./messages";

/** The least time between two frames, in milliseconds. */
const SHORTEST_FRAME = 15;

let page: Page | undefined;
let size = { columns: 80, rows: 24 };
let token = "";
let timer: ReturnType<typeof setTimeout> | undefined;

/**
 * Returns whether the page has sent an input that has not been handled. A busy worker receives no messages, and a page that
 * is opened from a file cannot share memory with it. But the worker can see that the last token has been revoked. A blob
 * lives in the page's memory, so this uses no network.
 */
function ppdaHasInput(): boolean {
  const reader = new XMLHttpRequest();
  try {
    reader.open("GET", token, false);
    reader.send();
    return reader.status !== 200;
  } catch {
    return true;
  }
}
Object.assign(globalThis, { ppdaHasInput });

function take(input: Input): void {
  switch (input.kind) {
    case "load":
      return void initSync({ module: input.program as BufferSource });
    case "put":
      return put_file(input.name, input.text);
    case "start":
      page?.free();
      page = new Page(JSON.stringify(input.place));
      return page.resize(size.columns, size.rows);
    case "resize":
      size = input;
      return page?.resize(size.columns, size.rows);
    case "open":
      return page?.open(input.names);
    case "key":
      return page?.press(input.name, input.control, input.alt);
    case "paste":
      return page?.paste(input.text);
    case "point":
      return page?.point(input.column, input.row, input.wheel);
  }
}

/** Does `first`, draws a frame, and plans the next. After a failure of the program, the worker ends. */
function advance(first: () => void): void {
  clearTimeout(timer);
  try {
    first();
    if (page === undefined) return;
    const frame: Frame = JSON.parse(page.frame());
    postMessage({ frame } satisfies Output);
    const next = (): void => advance(() => page?.work());
    timer = setTimeout(next, frame.hasWork ? 0 : Math.max(frame.timeout, SHORTEST_FRAME));
  } catch (error) {
    postMessage({ failure: String(error) } satisfies Output);
    close();
  }
}

onmessage = (message: MessageEvent<Envelope>): void => {
  token = message.data.token;
  advance(() => take(message.data.input));
};

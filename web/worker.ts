// Runs the program on a thread of its own, so that long work never freezes the page.

import { beginning, initSync, inspect, Page, set_file, starter } from "./generated/ppda.js";
import { nextInput, receive, runUntilInput, waitForInput } from "./inbox";
import type { Frame, Input, Output } from "./messages";

/** The least time between two frames, in milliseconds. */
const SHORTEST_FRAME = 15;

let page: Page | undefined;
/** The program's own function for long work. Only that can pause, and not a script that wraps it. */
let work = (): void => {};
let size = { columns: 80, rows: 24 };

function take(input: Input): void {
  switch (input.kind) {
    case "load":
      work = initSync({ module: input.program as BufferSource }).work;
      return;
    case "query": {
      const answer = { beginning, inspect, starter }[input.name] as (...parameters: unknown[]) => string;
      return postMessage({ reply: JSON.parse(answer(...input.parameters)) } satisfies Output);
    }
    case "file":
      return set_file(input.name, input.text);
    case "answer":
      return page?.take_answer(input.question, input.record);
    case "start":
      page?.free();
      page = new Page(JSON.stringify(input.places));
      for (const [question, record] of input.answers) page.take_answer(question, record);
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

/** Draws a frame. Then it does long work or waits, until the next frame is due. */
async function advance(page: Page): Promise<void> {
  const frame: Frame = JSON.parse(page.frame());
  postMessage({ frame } satisfies Output);
  const hasInput = await waitForInput(frame.hasWork ? 0 : Math.max(frame.timeout, SHORTEST_FRAME));
  if (frame.hasWork && !hasInput) await runUntilInput(work);
}

async function serve(): Promise<void> {
  for (;;) {
    const input = nextInput();
    if (input) take(input);
    await (page ? advance(page) : waitForInput(SHORTEST_FRAME));
  }
}

onmessage = ({ data }: MessageEvent<Input>): void => receive(data);
// After a failure of the program, the worker ends.
serve().catch((error: unknown) => {
  postMessage({ failure: String(error) } satisfies Output);
  close();
});

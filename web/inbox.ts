// The inputs that wait for the worker, and how long work gives way to them.
//
// A busy worker receives no messages, and a page that is opened from a file cannot share memory with it. So long work has to
// pause now and then. WebAssembly's promise integration (JSPI) lets it. Without that, the work gets a limited time, and begins
// again with twice as much whenever that runs out.

import type { Input } from "./messages";

interface PromiseIntegration {
  Suspending: new (ask: () => Promise<boolean>) => unknown;
  promising: (work: () => void) => () => Promise<void>;
}
const { Suspending, promising } = WebAssembly as Partial<PromiseIntegration>;

/** The time that work gets at first if it cannot pause, in milliseconds. */
const FIRST_ALLOWANCE = 200;
let allowance = FIRST_ALLOWANCE;
let deadline = 0;

const inputs: Input[] = [];
let wake = (): void => {};

export function receive(input: Input): void {
  inputs.push(input);
  allowance = FIRST_ALLOWANCE;
  wake();
}

export function nextInput(): Input | undefined {
  return inputs.shift();
}

/** Waits for an input, for at most this many milliseconds. Returns whether there is one. */
export async function waitForInput(timeout: number): Promise<boolean> {
  if (inputs.length > 0) return true;
  await new Promise<void>((resolve) => {
    wake = resolve;
    setTimeout(resolve, timeout);
  });
  return inputs.length > 0;
}

/** The program calls this during long work, to ask whether it must give the work up for now. */
export const mustYield = Suspending ? new Suspending(() => waitForInput(0)) : (): boolean => performance.now() > deadline;

/** Runs the program's long work, until it ends or must yield. */
export async function runUntilInput(work: () => void): Promise<void> {
  if (promising) return promising(work)();
  deadline = performance.now() + allowance;
  work();
  allowance = performance.now() > deadline ? 2 * allowance : FIRST_ALLOWANCE;
}

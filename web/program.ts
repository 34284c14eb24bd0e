// The page's side of the worker in which the program runs.

import { element } from "./elements";
import type { Frame, Input, Output, Queries } from "./messages";
import { unpack } from "./packing";

export class Program {
  onFrame: (frame: Frame) => void = () => {};
  private readonly worker = new Worker(URL.createObjectURL(new Blob([element("worker").textContent ?? ""], { type: "text/javascript" })));
  /** Those who wait for a reply, in the order of their queries. */
  private readonly waiting: ((reply: never) => void)[] = [];

  /** `fail` is called if the worker cannot start, or the program has stopped. */
  constructor(fail: (cause: string) => void) {
    this.worker.onerror = (event) => fail(event.message ?? "its worker is blocked");
    this.worker.onmessage = ({ data }: MessageEvent<Output>): void => {
      if ("frame" in data) this.onFrame(data.frame);
      else if ("reply" in data) this.waiting.shift()?.(data.reply as never);
      else fail(data.failure);
    };
  }

  async load(): Promise<void> {
    this.send({ kind: "load", program: await unpack(element("program").textContent ?? "", Infinity) });
  }

  send(input: Input): void {
    this.worker.postMessage(input);
  }

  query<Name extends keyof Queries>(name: Name, ...parameters: Parameters<Queries[Name]>): Promise<ReturnType<Queries[Name]>> {
    this.send({ kind: "query", name, parameters });
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}

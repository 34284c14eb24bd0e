// The screen: a terminal emulator that shows the program's frames, and passes on the keys and the mouse.

import { FitAddon } from "@xterm/addon-fit";
import { WebglAddon } from "@xterm/addon-webgl";
import { Terminal } from "@xterm/xterm";
import type { Input } from "./messages";

/** The program needs 80 columns and 24 rows. The font is the largest of these sizes that gives them. */
const [LEAST_COLUMNS, LEAST_ROWS] = [80, 24];
const FONT_SIZES = [20, 18, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6];
/** The distance that the wheel or a touchpad scrolls for one row, in pixels. */
const PIXELS_PER_ROW = 40;
const NAMED_KEYS = /^(Arrow.*|Home|End|PageUp|PageDown|Enter|Tab|Escape|Backspace|Delete)$/;

export class Screen {
  private readonly terminal = new Terminal({
    fontFamily: "'DejaVu Sans Mono', Menlo, Consolas, monospace",
    scrollback: 0,
    rescaleOverlappingGlyphs: true,
  });
  private readonly fitter = new FitAddon();
  private scrolled = 0;

  constructor(
    element: HTMLElement,
    private readonly send: (input: Input) => void,
  ) {
    this.terminal.loadAddon(this.fitter);
    this.terminal.open(element);
    this.drawBoxLines();
    // The alternate screen never scrolls. Wrapping is off, since the last column of a row is written too.
    this.terminal.write("\x1b[?1049h\x1b[?7l");
    this.terminal.attachCustomKeyEventHandler((event) => this.takeKey(event));
    this.terminal.onData((text) => this.type(text));
    element.addEventListener("paste", (event) => this.paste(event), true);
    element.addEventListener("click", (event) => this.terminal.hasSelection() || this.point(event, 0));
    element.addEventListener("wheel", (event) => this.scroll(event), { capture: true, passive: false });
    new ResizeObserver(() => this.fit()).observe(element);
    this.fit();
  }

  show(output: string): void {
    this.terminal.write(output);
  }

  focus(): void {
    this.terminal.focus();
  }

  /** Returns the numbers of columns and rows. */
  size(): number[] {
    return [this.terminal.cols, this.terminal.rows];
  }

  /** Returns the text on the screen. */
  text(): string {
    const buffer = this.terminal.buffer.active;
    const line = (row: number): string => buffer.getLine(buffer.viewportY + row)?.translateToString().trimEnd() ?? "";
    return Array.from({ length: this.terminal.rows }, (_, row) => line(row)).join("\n");
  }

  /** Takes the colours of the page. */
  recolour(): void {
    const { color, backgroundColor } = getComputedStyle(document.body);
    this.terminal.options.theme = { foreground: color, cursor: color, background: backgroundColor, selectionBackground: "#88888866" };
  }

  /** Presses a key for each character. An escape sequence stands for a key that the program does not use. */
  type(text: string): void {
    if (text.startsWith("\x1b")) return;
    for (const name of text) this.send({ kind: "key", name, control: false, alt: false });
  }

  /** With WebGL the emulator draws box lines itself, so they join in any font. Without it, the font's own are used. */
  private drawBoxLines(): void {
    try {
      const renderer = new WebglAddon();
      renderer.onContextLoss(() => renderer.dispose());
      this.terminal.loadAddon(renderer);
    } catch {
      // The emulator keeps its plain renderer.
    }
  }

  private fit(): void {
    for (const size of FONT_SIZES) {
      this.terminal.options.fontSize = size;
      const room = this.fitter.proposeDimensions();
      if (room && room.cols >= LEAST_COLUMNS && room.rows >= LEAST_ROWS) break;
    }
    this.fitter.fit();
    this.send({ kind: "resize", columns: this.terminal.cols, rows: this.terminal.rows });
  }

  /** Returns whether the emulator should treat the key as text. The browser keeps its own shortcuts. */
  private takeKey(event: KeyboardEvent): boolean {
    if (!NAMED_KEYS.test(event.key)) {
      const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey) || /^F\d/.test(event.key);
      return !isShortcut;
    }
    if (event.type === "keydown" && !event.isComposing) {
      event.preventDefault();
      const name = event.key === "Tab" && event.shiftKey ? "BackTab" : event.key;
      this.send({ kind: "key", name, control: event.ctrlKey, alt: event.altKey });
    }
    return event.isComposing;
  }

  private paste(event: ClipboardEvent): void {
    event.preventDefault();
    event.stopPropagation();
    this.send({ kind: "paste", text: event.clipboardData?.getData("text/plain") ?? "" });
  }

  private scroll(event: WheelEvent): void {
    if (event.ctrlKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.scrolled += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * PIXELS_PER_ROW;
    if (Math.abs(this.scrolled) >= PIXELS_PER_ROW) {
      this.point(event, Math.sign(this.scrolled));
      this.scrolled = 0;
    }
  }

  private point(event: MouseEvent, wheel: number): void {
    const area = this.terminal.element?.querySelector(".xterm-screen")?.getBoundingClientRect();
    if (area === undefined) return;
    const column = Math.floor(((event.clientX - area.left) / area.width) * this.terminal.cols);
    const row = Math.floor(((event.clientY - area.top) / area.height) * this.terminal.rows);
    if (column >= 0 && row >= 0) this.send({ kind: "point", column, row, wheel });
  }
}

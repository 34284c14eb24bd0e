// The screen: a terminal emulator that shows the program's frames, and passes on the keys and the mouse.

import { FitAddon } from "@xterm/addon-fit";
import { WebglAddon } from "@xterm/addon-webgl";
import { Terminal } from "@xterm/xterm";
import type { Frame, Input } from "./messages";
import { readAloud } from "./reader";

/** The program needs 80 columns and 24 rows. The font is the largest that gives them, unless the user wants it smaller. */
const [LEAST_COLUMNS, LEAST_ROWS] = [80, 24];
/** No character of our fonts is narrower or lower than this, as a share of the font's size. */
const [LEAST_WIDTH, LEAST_HEIGHT] = [0.54, 1.1];
const SMALLEST_FONT = 4;
/** The distance that the wheel or a touchpad scrolls for one row, in pixels. */
const PIXELS_PER_ROW = 40;
const NAMED_KEYS = /^(Arrow.*|Home|End|PageUp|PageDown|Enter|Tab|Escape|Backspace|Delete)$/;
/** The keys that a phone's keyboard sends as text. */
const KEYS_AS_TEXT: Record<string, string> = { "\x7f": "Backspace", "\b": "Backspace", "\r": "Enter", "\n": "Enter" };

export class Screen {
  private readonly terminal = new Terminal({
    fontFamily: "'DejaVu Sans Mono', Menlo, Consolas, monospace",
    scrollback: 0,
    rescaleOverlappingGlyphs: true,
  });
  private readonly fitter = new FitAddon();
  private readonly keyboard: HTMLTextAreaElement;
  private scrolled = 0;
  private scale = 1;
  private spentKey: Frame["spentKey"] = null;
  private isTyping?: boolean;

  constructor(
    private readonly element: HTMLElement,
    private readonly send: (input: Input) => void,
  ) {
    this.terminal.loadAddon(this.fitter);
    this.terminal.open(element);
    this.keyboard = this.terminal.textarea as HTMLTextAreaElement;
    this.keyboard.ariaLabel = "The screen of ppda. The question mark lists what you can do. Tab goes through the panes, and then leaves the screen.";
    readAloud(this.terminal);
    // On a small screen the user zooms in, and only plain text stays sharp then.
    if (!matchMedia("(pointer: coarse), (max-width: 600px)").matches) this.drawBoxLines();
    // The alternate screen never scrolls. Wrapping is off, since the last column of a row is written too.
    this.terminal.write("\x1b[?1049h\x1b[?7l");
    this.terminal.attachCustomKeyEventHandler((event) => this.takeKey(event));
    this.terminal.onData((text) => this.type(text));
    element.addEventListener("paste", (event) => this.paste(event), true);
    // The emulator would select a word on a second click. Text is selected only by dragging, so that every click counts.
    element.addEventListener("mousedown", (event) => event.detail > 1 && this.withhold(event), true);
    element.addEventListener("click", (event) => this.terminal.hasSelection() || this.point(event, 0));
    element.addEventListener("wheel", (event) => this.scroll(event), { capture: true, passive: false });
    new ResizeObserver(() => this.fit()).observe(element);
    this.fit();
  }

  show(frame: Frame): void {
    if (frame.output) this.terminal.write(frame.output);
    this.spentKey = frame.spentKey;
    // A phone's keyboard covers half of the screen, so it comes only for a field.
    if (frame.isTyping !== this.isTyping && matchMedia("(pointer: coarse)").matches) this.keyboard.inputMode = frame.isTyping ? "text" : "none";
    this.isTyping = frame.isTyping;
  }

  /** Brings up a phone's keyboard. */
  showKeyboard(): void {
    this.keyboard.inputMode = "text";
    this.keyboard.blur();
    this.focus();
  }

  /** Sets the size of the font, as a share of the largest that fits. */
  setScale(scale: number): void {
    this.scale = scale;
    this.fit();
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
    const line = (row: number): string => buffer.getLine(buffer.viewportY + row)?.translateToString(false, 0, this.terminal.cols).trimEnd() ?? "";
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
    for (const character of text) this.press(KEYS_AS_TEXT[character] ?? character);
  }

  /** `name` is a value of `KeyboardEvent.key`. */
  press(name: string, control = false, alt = false): void {
    this.send({ kind: "key", name, control, alt });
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
    const { clientWidth, clientHeight } = this.element;
    const tooLarge = Math.min(clientWidth / LEAST_COLUMNS / LEAST_WIDTH, clientHeight / LEAST_ROWS / LEAST_HEIGHT);
    let size = Math.ceil(tooLarge);
    for (; size > SMALLEST_FONT; size -= size > 12 ? 1 : 0.5) {
      this.terminal.options.fontSize = size;
      const room = this.fitter.proposeDimensions();
      if (room && room.cols >= LEAST_COLUMNS && room.rows >= LEAST_ROWS) break;
    }
    this.terminal.options.fontSize = Math.max(size * this.scale, SMALLEST_FONT);
    this.fitter.fit();
    this.send({ kind: "resize", columns: this.terminal.cols, rows: this.terminal.rows });
  }

  /** Returns whether the emulator should treat the key as text. The browser keeps its own shortcuts. */
  private takeKey(event: KeyboardEvent): boolean {
    if (!NAMED_KEYS.test(event.key)) {
      const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey) || /^F\d/.test(event.key);
      return !isShortcut;
    }
    const name = event.key === "Tab" && event.shiftKey ? "BackTab" : event.key;
    if (event.type === "keydown" && name === this.spentKey) {
      // The browser moves the focus. Any other key makes the program take this one again, for when the focus is back.
      this.press("Unidentified");
    } else if (event.type === "keydown" && !event.isComposing) {
      event.preventDefault();
      this.press(name, event.ctrlKey, event.altKey);
    }
    return event.isComposing;
  }

  /** Keeps an event from the emulator and from the browser. */
  private withhold(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
  }

  private paste(event: ClipboardEvent): void {
    this.withhold(event);
    this.send({ kind: "paste", text: event.clipboardData?.getData("text/plain") ?? "" });
  }

  private scroll(event: WheelEvent): void {
    if (event.ctrlKey) return;
    this.withhold(event);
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

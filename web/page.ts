// Puts the page together: it starts the worker, and connects it to the screen, the editor and the buttons.

import { fromLink, neededBy, read, toLink, write } from "./bundle";
import { Editor } from "./editor";
import { download, element, say } from "./elements";
import { Folder } from "./folder";
import type { Frame, Input, Output, Place } from "./messages";
import { unpack } from "./packing";
import { Screen } from "./screen";

/** The largest file that can be opened, in bytes. */
const LARGEST_FILE = 4_000_000;

/** The page as it was before any script had changed it, from which copies are made. */
const blankPage = document.documentElement.cloneNode(true) as HTMLElement;
const given = read(element("bundle").textContent ?? "");
const folder = new Folder(given.files, say);
const worker = new Worker(URL.createObjectURL(new Blob([element("worker").textContent ?? ""], { type: "text/javascript" })));
let place: Place = {};

function send(input: Input): void {
  worker.postMessage(input);
}

function save(name: string, text: string): void {
  folder.set(name, text);
  send({ kind: "put", name, text });
}

const screen = new Screen(element("screen"), send);
const editor = new Editor(folder, save, () => screen.focus());

function show(frame: Frame): void {
  screen.show(frame.output);
  for (const { name, text, isWanted } of frame.written) {
    if (isWanted) download(name, text);
    // An export can be large, and is not needed again. It is kept only if it has replaced a file of the page.
    if (!isWanted || folder.files.has(name)) folder.set(name, text);
    editor.refresh();
  }
  if (frame.edit) editor.open(frame.edit.name, frame.edit.line);
  if (JSON.stringify(frame.place) !== JSON.stringify(place)) {
    place = frame.place;
    folder.keepPlace(place);
  }
}

/** Adds a file without replacing another, and returns the name that it got. */
function add(wanted: string, text: string): string {
  const name = folder.freeName(wanted, text);
  if (name !== wanted) say(`This page already has a different ${wanted}, so the new one is called ${name}.`);
  save(name, text);
  return name;
}

/** Reads UTF-8, UTF-16 with a byte order mark, or else Windows-1252. */
function decode(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

async function openFiles(files: File[]): Promise<void> {
  const names: string[] = [];
  for (const file of files) {
    if (file.size > LARGEST_FILE) say(`${file.name} is larger than the limit of ${LARGEST_FILE / 1e6} MB.`);
    else names.push(add(file.name, decode(new Uint8Array(await file.arrayBuffer()))));
  }
  send({ kind: "open", names });
  screen.focus();
}

/** Adds the files of the link in the address, and returns its place. */
async function takeLink(): Promise<Place | undefined> {
  const packed = location.hash.slice(1);
  if (packed === "") return undefined;
  // From now on a reload must show the user's edits, and not the link again.
  history.replaceState(null, "", location.href.split("#")[0]);
  try {
    const linked = await fromLink(packed);
    for (const [wanted, text] of linked.files) {
      const name = add(wanted, text);
      if (linked.place.machine === wanted) linked.place.machine = name;
      if (linked.place.lesson === wanted) linked.place.lesson = name;
    }
    return linked.place;
  } catch (error) {
    complain(error);
    return undefined;
  }
}

async function copyLink(): Promise<void> {
  const link = await toLink({ files: neededBy(place, folder.files), place });
  try {
    await navigator.clipboard.writeText(link);
    say("The link is copied. It opens this page with the same machine, input and place.");
  } catch {
    say(`Copy this link: ${link}`);
  }
}

function saveCopy(): void {
  const copy = blankPage.cloneNode(true) as HTMLElement;
  copy.querySelector("#bundle")?.replaceChildren(write({ files: folder.files, place }));
  download("ppda.html", `<!doctype html>\n${copy.outerHTML}`);
}

function complain(error: unknown): void {
  say(error instanceof Error ? error.message : String(error));
}

function setDark(isDark: boolean): void {
  document.body.classList.toggle("dark", isDark);
  screen.recolour();
}

function onButton(id: string, act: () => void): void {
  // The focus stays in the screen or the editor, so that typing goes on there.
  element(id).addEventListener("mousedown", (event) => event.preventDefault());
  element(id).addEventListener("click", act);
}

function listen(): void {
  const chooser = element<HTMLInputElement>("chooser");
  chooser.addEventListener("change", () => {
    openFiles([...(chooser.files ?? [])]).catch(complain);
    chooser.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    openFiles([...(event.dataTransfer?.files ?? [])]).catch(complain);
  });
  addEventListener("hashchange", async () => {
    const linked = await takeLink();
    if (linked) send({ kind: "start", place: linked });
  });
  onButton("open", () => chooser.click());
  onButton("link", () => copyLink().catch(complain));
  onButton("copy", saveCopy);
  onButton("lambda", () => editor.type("λ") || screen.type("λ"));
  onButton("cent", () => editor.type("¢") || screen.type("¢"));
  onButton("colours", () => setDark(!document.body.classList.contains("dark")));
  onButton("message-close", () => say(""));
  worker.onmessage = ({ data }: MessageEvent<Output>): void => {
    if ("frame" in data) return show(data.frame);
    // The same place might fail again.
    folder.keepPlace({});
    say(`ppda has stopped, perhaps for lack of memory (${data.failure}). Your files are kept. Reload the page to go on.`);
  };
}

async function start(): Promise<void> {
  listen();
  setDark(matchMedia("(prefers-color-scheme: dark)").matches);
  send({ kind: "load", program: await unpack(element("program").textContent ?? "", Infinity) });
  for (const [name, text] of folder.files) send({ kind: "put", name, text });
  const linked = await takeLink();
  const first = linked ?? folder.lastPlace ?? given.place;
  send({ kind: "start", place: first });
  // A page from scripts/web has files, and no place yet.
  if (Object.keys(first).length === 0 && first === given.place && given.files.size > 0) {
    send({ kind: "open", names: [...given.files.keys()] });
  }
  screen.focus();
}

// Scripts, such as the tests, can read the screen by these names.
Object.assign(window, { ppdaScreenText: (): string => screen.text(), ppdaScreenSize: (): number[] => screen.size() });
start().catch(complain);

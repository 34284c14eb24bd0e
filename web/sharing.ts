// Copy a link, and Save a copy.

import { neededBy, toLink, write } from "./bundle";
import { ask, say } from "./dialogs";
import { download, make } from "./elements";
import type { Folder } from "./folder";
import type { Place } from "./messages";
import type { Work } from "./work";

/** The page as it was before any script had changed it, from which copies are made. */
const blankPage = document.documentElement.cloneNode(true) as HTMLElement;

export async function copyLink(folder: Folder, place: Place): Promise<void> {
  const files = neededBy(place, folder.files());
  const published = [...files.keys()].filter((name) => folder.published.get(name) === files.get(name));
  const link = toLink({ files, answers: new Map(), place, published });
  const isLocal = !location.protocol.startsWith("http") || /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  const reach = isLocal
    ? "It works only on this computer, since that is where the page is. For someone else, use Save a copy."
    : `It opens this page at the same place${files.size > 0 ? `, and holds ${[...files.keys()].join(", ")}` : ""}.`;
  try {
    // Safari allows this only during the click itself, so the clipboard gets a promise of the link.
    const text = link.then((address) => new Blob([address], { type: "text/plain" }));
    text.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
    say(`The link is copied. ${reach}`);
  } catch {
    const field = make("input", { value: await link, readOnly: true, ariaLabel: "The link" });
    await ask(`The browser would not copy the link, so copy it from here. ${reach}`, ["Close"], field);
  }
}

/** Asks what the copy is to hold. If it is meant to rescue work that is not stored, it holds everything at first. */
export async function saveCopy(work: Work, place: Place, isRescue: boolean): Promise<void> {
  const { folder } = work;
  const list = make("div", { className: "choices" });
  const offer = (label: string, checked: boolean): HTMLInputElement => {
    const box = make("input", { type: "checkbox", checked: checked || isRescue });
    list.append(make("label", {}, box, label));
    return box;
  };
  const needed = neededBy(place, folder.files());
  const boxes = new Map<string, HTMLInputElement>();
  for (const name of folder.names()) {
    boxes.set(name, offer(folder.isEdited(name) ? `${name}, with your edits` : name, needed.has(name) || folder.published.has(name)));
  }
  const answers = work.answers().size > 0 && offer("Your answers to the lessons", false);
  const question = `The copy is a page that opens where you are now. It holds ${list.hasChildNodes() ? "what you tick here" : "no files"}.`;
  if ((await ask(question, ["Save", "Cancel"], list)) !== "Save") return;
  const bundle = {
    // A copy is a page of its own, so that the work on two copies is not mixed.
    id: crypto.getRandomValues(new BigUint64Array(1))[0].toString(16),
    files: new Map([...folder.files()].filter(([name]) => boxes.get(name)?.checked)),
    answers: answers && answers.checked ? work.answers() : new Map(),
    place,
  };
  const copy = blankPage.cloneNode(true) as HTMLElement;
  copy.querySelector("#bundle")?.replaceChildren(write(bundle));
  download("ppda.html", `<!doctype html>\n${copy.outerHTML}`);
}

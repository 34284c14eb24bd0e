// The notices about the student's work: that it is not stored, that it hides a new edition, or that it may be elsewhere.

import { restore } from "./commands";
import { ask, notify, say } from "./dialogs";
import { make } from "./elements";
import { type Folder, textIn } from "./folder";
import { addWork } from "./opening";
import type { Store } from "./store";
import type { Work } from "./work";

export function tellOfStorage(store: Store, folder: Folder, rescue: () => void): void {
  const unstored = (): string[] => folder.names().filter((name) => store.refused.has(folder.prefix + name));
  store.onWritten = (): void => {
    const text = `This browser will not store ${unstored().join(", ") || "your work"}. Save a copy, or you lose it when this tab is closed or reloaded.`;
    notify("storage", store.refused.size > 0 ? text : "", { "Save a copy": rescue });
  };
  store.onWritten();
  addEventListener("beforeunload", (event) => unstored().length > 0 && event.preventDefault());
  store.onOverwritten = (key, lost): void => {
    if (!key.startsWith(folder.prefix)) return;
    const name = key.slice(folder.prefix.length);
    const spareName = folder.otherName(name, textIn(lost));
    folder.set(spareName, textIn(lost));
    say(`Another tab changed ${name} at the same time. Its text is now called ${spareName}.`);
  };
}

export function tellOfEditions(folder: Folder): void {
  const tell = (name: string): void => {
    const text = `This edition of the page has a ${name} that may be new to you. You still see your own version.`;
    notify(`edition of ${name}`, folder.hidesNews(name) ? text : "", {
      "Use the page's": () => restore(folder, name),
      "Keep mine": () => folder.keepDespiteNews(name),
    });
  };
  for (const name of folder.published.keys()) tell(name);
  folder.watch(tell);
}

export function tellOfNearbyWork(work: Work): void {
  const nearby = [...work.nearby()];
  const dismiss = (): void => {
    work.dismissNearby();
    notify("nearby", "");
  };
  const choose = async (): Promise<void> => {
    const boxes = nearby.map(() => make("input", { type: "checkbox", checked: nearby.length === 1 }));
    const rows = nearby.map(([address, { files, answers }], index) => {
      const contents = [...files.keys(), ...(answers.size > 0 ? ["your answers"] : [])];
      return make("label", {}, boxes[index], `${contents.join(", ")}, from ${address}`);
    });
    const list = make("div", { className: "choices" }, ...rows);
    if ((await ask("Tick the work that is to be copied into this page.", ["Copy it", "Cancel"], list)) !== "Copy it") return;
    for (const [, other] of nearby.filter((_, index) => boxes[index].checked)) await addWork(work, other);
    dismiss();
  };
  const text = "This browser has work of yours from a page with almost the same address.";
  if (nearby.length > 0) notify("nearby", text, { "Bring it here": choose, "Leave it there": dismiss });
}

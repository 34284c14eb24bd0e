// The buttons that only stand for keys or change how the page looks, and the rules for the keyboard's focus.

import { ask } from "./dialogs";
import type { Editor } from "./editor";
import { element, make, onClick } from "./elements";
import type { Screen } from "./screen";
import type { Store } from "./store";

/** The sizes of the font, as shares of the largest that fits. */
const SCALES = [1, 0.85, 0.7, 0.6, 0.5, 0.4];

function connectLook(screen: Screen, store: Store): void {
  const setDark = (isDark: boolean): void => {
    document.body.classList.toggle("dark", isDark);
    screen.recolour();
  };
  setDark(matchMedia("(prefers-color-scheme: dark)").matches);
  onClick("colours", () => setDark(!document.body.classList.contains("dark")));

  let step = Number(store.get("text-size") ?? 0);
  const resize = (change: number): void => {
    step = Math.min(Math.max(step + change, 0), SCALES.length - 1);
    screen.setScale(SCALES[step]);
    store.set("text-size", String(step));
  };
  if (step > 0) resize(0);
  onClick("smaller", () => resize(1));
  onClick("larger", () => resize(-1));
}

/** Sees to it that typing always goes somewhere: to a control that the user has chosen, or else to the screen. */
function guardFocus(screen: Screen): void {
  // A click on a button, or on nothing, leaves the focus where it is.
  addEventListener("mousedown", (event) => {
    if (!(event.target as Element).closest("textarea, select, dialog, #notices span")) event.preventDefault();
  });
  // A key that is of no use to a button returns to the screen. So does a key that has no focus to go to, because its button has gone.
  addEventListener("keydown", (event) => {
    const isOnButton = event.target instanceof HTMLButtonElement && !["Enter", " "].includes(event.key);
    const isForScreen = !event.ctrlKey && !event.metaKey && !event.altKey && /^(.|Arrow.*|Page.*|Home|End|Enter|Escape)$/u.test(event.key);
    if (!(isOnButton || event.target === document.body) || !isForScreen || document.querySelector("dialog")) return;
    event.preventDefault();
    screen.focus();
    if (!isOnButton || event.key !== "Escape") screen.press(event.key);
  });
}

export function connectControls(screen: Screen, editor: Editor, store: Store): void {
  connectLook(screen, store);
  guardFocus(screen);
  for (const button of document.querySelectorAll<HTMLElement>("[data-key]")) {
    button.addEventListener("click", () => screen.press(button.dataset.key ?? ""));
  }
  onClick("keyboard", () => screen.showKeyboard());
  onClick("lambda", () => editor.type("λ") || screen.type("λ"));
  onClick("cent", () => editor.type("¢") || screen.type("¢"));
  onClick("about", () => {
    const notices = make("pre", { tabIndex: 0 }, JSON.parse(element("licences").textContent ?? ""));
    void ask("ppda and the software inside this page have these licences.", ["Close"], notices);
  });
}

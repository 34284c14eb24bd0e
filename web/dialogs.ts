// What the page itself tells the user, and asks. All of it is shown as plain text.

import { element, make } from "./elements";

/** The text that was last given for each topic, even if the user has closed it. */
const notices = new Map<string, { text: string; row: HTMLElement }>();

/**
 * Shows a notice above the screen, in place of the last one on the same topic. An empty text removes it.
 * `buttons` gives the label and the effect of each button beside Close.
 */
export function notify(topic: string, text: string, buttons: Record<string, () => void> = {}): void {
  if (notices.get(topic)?.text === text) return;
  notices.get(topic)?.row.remove();
  const row = make("p", {}, make("span", {}, text));
  for (const [label, onclick] of Object.entries({ ...buttons, Close: () => row.remove() })) {
    row.append(make("button", { onclick }, label));
  }
  notices.set(topic, { text, row });
  if (text !== "") element("notices").append(row);
}

/** Says what has come of the user's last action. */
export function say(text: string): void {
  notify("outcome", "");
  notify("outcome", text);
}

export function complain(error: unknown): void {
  say(error instanceof Error ? error.message : String(error));
}

/** Asks a question, and returns the label of the chosen button. The last one must be harmless, since Esc chooses it too. */
export function ask(question: string, labels: string[], ...details: Node[]): Promise<string> {
  const dialog = make("dialog", { ariaLabel: question, returnValue: labels.at(-1) }, make("p", {}, question), ...details);
  const buttons = labels.map((label) => make("button", { onclick: () => dialog.close(label) }, label));
  dialog.append(make("footer", {}, ...buttons));
  // Enter in a field chooses the first button. Without a field, a stray Enter must choose the harmless one.
  buttons[buttons.length - 1].autofocus = details.length === 0;
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    dialog.close(labels[0]);
  });
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector("input")?.select();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue || labels[labels.length - 1]);
    });
  });
}

// Small helpers for the page's own elements.

export function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Shows a message above the screen, as plain text. An empty message removes it. */
export function say(message: string): void {
  element("message-text").textContent = message;
  element("message").hidden = message === "";
}

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
}

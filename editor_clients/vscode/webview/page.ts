/** The page's two ways out: to the document tree, where all text stays text, and to the extension. */

import type { FromPage } from "../src/messages";

const extension = acquireVsCodeApi();

export function send(message: FromPage): void {
  extension.postMessage(message);
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(label: string, className: "primary" | "secondary", onClick: () => void): HTMLButtonElement {
  const made = element("button", className, label);
  made.addEventListener("click", onClick);
  return made;
}

/** The page of the preview: a row for each sentence, kept in step with the editor. */

import type { Pair, ToPage } from "../src/messages";
import { GRADES } from "../src/protocol";
import { element, send } from "./page";
import { MARKS, Row, type Languages } from "./row";

const legend = GRADES.map((grade) => {
  const entry = element("span", "", element("span", "mark", MARKS[grade]), ` ${grade}`);
  entry.dataset.grade = grade;
  return entry;
});
const notice = element("p", "notice muted", "Translating…");
const list = element("main", "");
let rows = new Map<string, Row>();

/** A sentence keeps its row, and with it an unfinished correction, while the document changes around it. */
function show(uri: string, languages: Languages, pairs: Pair[]): void {
  const earlier = rows;
  const repeats = new Map<string, number>();
  rows = new Map();
  for (const pair of pairs) {
    const repeat = (repeats.get(pair.source) ?? 0) + 1;
    repeats.set(pair.source, repeat);
    const key = JSON.stringify([uri, languages.language, pair.source, repeat]);
    earlier.get(key)?.update(pair);
    rows.set(key, earlier.get(key) ?? new Row(key, pair, languages));
  }
  for (const [key, row] of earlier) {
    if (!rows.has(key)) {
      row.element.remove();
    }
  }
  // Moving a row would take the focus from it, so only those out of place are moved.
  let next = list.firstElementChild;
  for (const row of rows.values()) {
    if (row.element === next) {
      next = next.nextElementSibling;
    } else {
      list.insertBefore(row.element, next);
    }
  }
}

function setNotice(text: string): void {
  notice.textContent = text;
  list.hidden = text !== "";
}

function receive(message: ToPage): void {
  switch (message.kind) {
    case "pairs":
      show(message.uri, { sourceLanguage: message.sourceLanguage, language: message.language }, message.pairs);
      return setNotice(rows.size > 0 ? "" : "This document has no sentences yet.");
    case "notice":
      return setNotice(message.text);
    case "scroll":
      return [...rows.values()].find((row) => row.pair.range.end.line >= message.line)?.element.scrollIntoView();
    case "cursor": {
      const current = [...rows.values()].filter((row) => row.followCursor(message.position));
      return current[0]?.element.scrollIntoView({ block: "nearest" });
    }
    case "stored":
    case "failed":
      return rows.get(message.row)?.receive(message);
  }
}

const hint = element("span", "hint", "Click a translation to correct it");
document.body.append(element("header", "muted", ...legend, hint), notice, list);
window.addEventListener("message", (event: MessageEvent<ToPage>) => receive(event.data));
send({ kind: "ready" });

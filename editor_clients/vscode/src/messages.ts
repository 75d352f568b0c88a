/** What the extension and the page of the preview say to each other. */

import type { Correction, Lesson, Link, Offer, Position, Range, Sentence } from "./protocol";

/** A sentence with its text as the document has it, and the offsets of each link in that text. */
export interface Pair extends Sentence {
  written: string;
  links: (Link & { writtenStart: number; writtenEnd: number })[];
}

export type ToPage =
  | { kind: "pairs"; uri: string; sourceLanguage: string; language: string; pairs: Pair[] }
  | { kind: "notice"; text: string }
  | { kind: "scroll"; line: number }
  | { kind: "cursor"; position: Position }
  | { kind: "stored"; row: string; offers: Offer[] }
  | { kind: "failed"; row: string; message: string };

export type FromPage =
  | { kind: "ready" }
  | { kind: "point"; ranges: Range[] }
  | { kind: "reveal"; range: Range }
  | { kind: "correct"; row: string; correction: Correction }
  | { kind: "learn"; row: string; correction: Correction; lesson: Lesson };

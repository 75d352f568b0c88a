/** The server's commands, as docs/language-server.md describes them. */

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export const GRADES = ["approved", "checked", "draft", "rough"] as const;
export type Grade = (typeof GRADES)[number];

/** A word at `start` to `end` of a translation, and the words of the document that it translates. */
export interface Link {
  start: number;
  end: number;
  range: Range;
}

export interface Sentence {
  range: Range;
  role: string;
  source: string;
  text: string;
  grade: Grade;
  doubts: string[];
  links: Link[];
}

export interface Lesson {
  id: string;
  target_language: string;
  summary: string;
  source: string;
  target: string;
}

export interface Reach {
  lesson: Lesson;
  changes: { source: string; before: string; after: string }[];
  complete: boolean;
}

export interface Offer extends Reach {
  safe: boolean;
  reaches: Reach[];
}

export interface Pending {
  target_language: string;
  error_class: string;
  source: string;
  target: string;
}

export interface Languages {
  sourceLanguage: string;
  language: string;
  targets: string[];
}

/** A sentence of a document. With `source`, a command fails if an edit has put another sentence there. */
export interface Place {
  position: Position;
  language?: string;
  source?: string;
}

export interface Correction extends Place {
  text: string;
}

export interface Commands {
  translation: { fields: Place; result: { language: string; source: string; text: string } };
  sentences: { fields: { range?: Range }; result: Languages & { learning: string; sentences: Sentence[] } };
  grades: { fields: object; result: Languages & { grades: Record<Grade, number> } };
  correct: { fields: Correction; result: null };
  offers: { fields: Correction; result: { question: string | null; offers: Offer[] } };
  accept: { fields: Correction & { lessons: Lesson[] }; result: null };
  lessons: { fields: object; result: Lesson[] };
  pending: { fields: object; result: Pending[] };
  undo: { fields: { ids: string[] }; result: null };
}

export function languageName(code: string): string {
  return new Intl.DisplayNames("en", { type: "language" }).of(code) ?? code;
}

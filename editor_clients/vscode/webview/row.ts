/** One sentence with its translation, which the writer edits in place. */

import type { FromPage, Pair, ToPage } from "../src/messages";
import type { Correction, Grade, Position } from "../src/protocol";
import { offerCard } from "./offers";
import { button, element, send } from "./page";
import { contains, Words } from "./words";

export const MARKS: Record<Grade, string> = { approved: "★", checked: "✓", draft: "~", rough: "?" };

export interface Languages {
  sourceLanguage: string;
  language: string;
}

type Answer = Extract<ToPage, { row: string }>;

export class Row {
  readonly element = element("section", "");
  private readonly mark = element("span", "mark");
  private readonly source = element("div", "source");
  private readonly target = element("div", "target");
  private readonly doubts = element("div", "doubts muted");
  private readonly problem = element("p", "problem");
  private readonly offers = element("div", "");
  private readonly waiting: ((answer: Answer) => void)[] = [];
  private words: Words | undefined;
  private isEdited = false;

  constructor(
    private readonly key: string,
    public pair: Pair,
    private readonly languages: Languages,
  ) {
    this.source.lang = languages.sourceLanguage;
    this.source.addEventListener("click", () => send({ kind: "reveal", range: this.pair.range }));
    Object.assign(this.target, { lang: languages.language, contentEditable: "plaintext-only", spellcheck: false });
    Object.assign(this.target, { role: "textbox", ariaLabel: `Translation of ${pair.source}` });
    this.target.addEventListener("input", () => this.setEdited(true));
    this.target.addEventListener("keydown", (event) => this.press(event));
    this.problem.role = "alert";
    const actions = element(
      "div",
      "actions",
      button("Approve", "primary", () => void this.approve()),
      button("Cancel", "secondary", () => this.cancel()),
    );
    // The buttons show while the translation has the focus, so a press must not take it away.
    actions.addEventListener("mousedown", (event) => event.preventDefault());
    this.element.append(this.mark, this.source, this.target, this.doubts, actions, this.problem, this.offers);
    this.draw();
  }

  update(pair: Pair): void {
    const isSame = JSON.stringify(pair) === JSON.stringify(this.pair);
    this.pair = pair;
    if (!isSame && !this.isEdited) {
      this.draw();
    }
  }

  /** Says whether the editor's cursor is in this sentence. */
  followCursor(position: Position): boolean {
    const isCurrent = contains(this.pair.range, position);
    if (isCurrent || this.element.classList.contains("current")) {
      this.words?.markAt(position);
    }
    return this.element.classList.toggle("current", isCurrent);
  }

  receive(answer: Answer): void {
    this.waiting.shift()?.(answer);
  }

  private draw(): void {
    const { grade, role, doubts } = this.pair;
    this.words = new Words(this.pair);
    Object.assign(this.element.dataset, { grade, role });
    Object.assign(this.mark, { textContent: MARKS[grade], title: grade });
    this.source.replaceChildren(...this.words.source);
    this.target.replaceChildren(...this.words.target);
    this.doubts.textContent = doubts.join(" ");
  }

  private press(event: KeyboardEvent): void {
    // Enter also confirms a word in a Chinese or Japanese input method.
    if (event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      void this.approve();
    } else if (event.key === "Escape" && !event.isComposing) {
      this.cancel();
    }
  }

  private setEdited(isEdited: boolean): void {
    this.isEdited = this.element.classList.toggle("edited", isEdited);
  }

  private cancel(): void {
    this.setEdited(false);
    this.problem.textContent = "";
    this.target.blur();
    this.draw();
  }

  private async approve(): Promise<void> {
    if (this.waiting.length > 0) {
      return;
    }
    const text = this.target.textContent;
    const answer = await this.ask({ kind: "correct", row: this.key, correction: this.correction(text) });
    if (answer.kind === "stored") {
      this.cancel();
      const cards = answer.offers.map((offer) =>
        offerCard(offer, async (lesson) => {
          const learned = await this.ask({ kind: "learn", row: this.key, correction: this.correction(text), lesson });
          return learned.kind === "stored";
        }),
      );
      this.offers.replaceChildren(...cards);
      this.element.scrollIntoView({ block: "nearest" });
    }
  }

  private correction(text: string): Correction {
    return { position: this.pair.range.start, source: this.pair.source, language: this.languages.language, text };
  }

  private async ask(message: FromPage): Promise<Answer> {
    this.element.ariaBusy = "true";
    send(message);
    const answer = await new Promise<Answer>((resolve) => this.waiting.push(resolve));
    this.element.ariaBusy = "false";
    this.problem.textContent = answer.kind === "failed" ? `Not stored: ${answer.message}` : "";
    return answer;
  }
}

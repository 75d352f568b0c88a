/** A sentence and its translation as words, each of which can mark its counterparts. */

import type { Pair } from "../src/messages";
import type { Position, Range } from "../src/protocol";
import { element, send } from "./page";

type Links = Pair["links"];

export function contains({ start, end }: Range, position: Position): boolean {
  const isOrdered = (a: Position, b: Position) => (a.line - b.line || a.character - b.character) <= 0;
  return isOrdered(start, position) && isOrdered(position, end);
}

export class Words {
  readonly source: (Node | string)[];
  readonly target: (Node | string)[];
  private readonly linksOf = new Map<HTMLElement, Links>();

  constructor(private readonly pair: Pair) {
    this.source = this.split(pair.written, (link) => [link.writtenStart, link.writtenEnd]);
    this.target = this.split(pair.text, (link) => [link.start, link.end]);
  }

  markAt(position: Position | undefined): void {
    this.mark(this.pair.links.filter((link) => position && contains(link.range, position)));
  }

  private mark(links: Links): void {
    for (const [word, own] of this.linksOf) {
      word.classList.toggle("marked", own.some((link) => links.includes(link)));
    }
  }

  /** The text is cut wherever a link starts or ends, because links may overlap. */
  private split(text: string, extent: (link: Links[number]) => [number, number]): (Node | string)[] {
    const cuts = [...new Set([0, text.length, ...this.pair.links.flatMap(extent)])].sort((a, b) => a - b);
    return cuts.slice(1).map((end, index) => {
      const start = cuts[index] ?? 0;
      const links = this.pair.links.filter((link) => extent(link)[0] <= start && end <= extent(link)[1]);
      return links.length > 0 ? this.word(text.slice(start, end), links) : text.slice(start, end);
    });
  }

  private word(text: string, links: Links): HTMLElement {
    const word = element("span", "word", text);
    const point = (pointed: Links) => {
      this.mark(pointed);
      send({ kind: "point", ranges: pointed.map((link) => link.range) });
    };
    word.addEventListener("mouseenter", () => point(links));
    word.addEventListener("mouseleave", () => point([]));
    this.linksOf.set(word, links);
    return word;
  }
}

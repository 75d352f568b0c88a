/** A lesson on offer: how far it may reach, and what each reach would change. */

import type { Lesson, Offer, Reach } from "../src/protocol";
import { button, element } from "./page";

const MOST_CHANGES = 5;

/** The card removes itself once it is answered. `accept` says whether the lesson was stored. */
export function offerCard(offer: Offer, accept: (lesson: Lesson) => Promise<boolean>): HTMLElement {
  const card = element("div", "offer", element("h2", "", "Learn from this correction?"));
  if (!offer.safe) {
    card.append(element("p", "problem", "This lesson disagrees with a sentence that is approved already."));
  }
  for (const reach of [offer, ...offer.reaches]) {
    const learn = button("Learn", reach === offer && offer.safe ? "primary" : "secondary", () => {
      learn.disabled = true;
      void accept(reach.lesson).then((isStored) => (isStored ? card.remove() : (learn.disabled = false)));
    });
    const title = element("div", "title", element("strong", "", reach.lesson.summary), learn);
    card.append(element("div", "reach", title, changes(reach, reach === offer)));
  }
  card.append(button("This sentence only", "secondary", () => card.remove()));
  return card;
}

function changes({ changes, complete }: Reach, isRecommended: boolean): HTMLElement {
  const count = `${complete ? "" : "at least "}${changes.length} other sentence${changes.length === 1 ? "" : "s"}`;
  const listed = changes.map(({ source, before, after }) =>
    element("li", "", element("div", "muted", source), element("del", "", before), element("ins", "", after)),
  );
  const list = element("details", "", element("summary", "muted", `Changes ${count}`), element("ul", "", ...listed));
  list.open = isRecommended && changes.length <= MOST_CHANGES;
  const none = complete ? "Changes no other sentence yet." : "Changes none of the sentences that were tried.";
  return changes.length > 0 ? list : element("p", "muted", none);
}

"""The subject and the object of a verb, also where they are only understood."""

from collections.abc import Sequence

from dragoman_engine.meaning.form import ITEM, NOUN, OBJECT, VERB, Node

_SUBJECT = "subj"
ARGUMENTS = (_SUBJECT, OBJECT)


def arguments(verb: Node, role: str) -> Sequence[Node]:
    found, above = verb.in_role(role), verb.up
    if found or above is None or verb.pos != VERB:
        return found
    if above.pos == NOUN and verb.features.get("mood") == "part":
        # "the applied voltage", "a flashing lamp"
        return [above] if ("voice" in verb.features) == (role == OBJECT) else []
    if verb.role == ITEM and role == OBJECT:
        # "Apply and release the brake."
        return above.in_role(ITEM)[-1].in_role(OBJECT) if "shared" in above.features else []
    if verb.role == ITEM:
        return above.in_role(ITEM)[0].in_role(_SUBJECT) if "voice" not in verb.features else []
    if verb.role == "comp" and role == _SUBJECT and above.pos == VERB and verb.features.get("mood") == "inf":
        # "Let the glue set.", "The lamp starts to flash."
        return above.in_role(OBJECT) or above.in_role(_SUBJECT)
    return []

"""Two words run together with an apostrophe."""

from collections.abc import Iterator
from itertools import pairwise

from dragoman_engine.checks.check import Case, Check, Fault
from dragoman_engine.checks.fixes.capitals import cased_like
from dragoman_engine.checks.policy import OFF
from dragoman_engine.checks.spans import is_quoted
from dragoman_engine.results import Edit, Fix
from dragoman_engine.synthesis.words import Written


def _find(case: Case) -> Iterator[Fault]:
    """The tokeniser has already written the words out. The second one has the offsets of the contraction."""
    sure, unsure = case.option("contracted"), case.option("contracted-in-doubt")
    form, lexicon = case.analysis.best.form, case.stages.language.lexicon
    for first, second in pairwise(case.analysis.chart.tokens):
        if second.key not in sure and second.key not in unsure:
            continue
        span = (first.start, second.end)
        old = case.text[slice(*span)]
        if first.end > second.start and "'" in lexicon.key(old) and not is_quoted(case.nodes, span):
            words = [Written(token.key, form, "") for token in (first, second)]
            new = cased_like(" ".join(word.text for word in case.stages.synthesiser.polisher.run(words, [])), old)
            is_sure = second.key in sure
            # In a question the two words stand apart when they are written out.
            is_offered = (is_sure or case.analysis.is_whole) and form.get("stop") != "question"
            fixes = [Fix(f"Write “{new}”", (Edit(*span, new),), safe=is_sure)] if is_offered else []
            yield Fault(f"Write “{old}” in full.", *span, fixes)


CHECK = Check("contraction", OFF, _find)

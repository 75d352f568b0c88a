"""The engine's face: passages in, findings and translations out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from dragoman_engine.analysis.analyser import Analysis, Sentence
from dragoman_engine.checks.policy import Policy
from dragoman_engine.following import Following
from dragoman_engine.moving import moved_finding, moved_translation
from dragoman_engine.prose import Mark, Passage, Prose
from dragoman_engine.recent import Recalled, RecentSentences
from dragoman_engine.results import Definition, Finding, Grade, Translation
from dragoman_engine.sentences import split_sentences
from dragoman_engine.stages import Stages
from dragoman_engine.synthesis.markup import nested
from dragoman_engine.translation import translator
from dragoman_engine.translation.exact import passage_key, with_markup
from dragoman_engine.translation.explanation import explain
from dragoman_engine.translation.templates import Templates
from dragoman_kb.knowledge import KnowledgeBase
from dragoman_kb.lessons.lesson import Lesson

_EXPLAINED_READINGS = 4


class Engine:
    """The same passage and knowledge give the same result, whatever was asked before. Not for several threads."""

    def __init__(self, knowledge: KnowledgeBase) -> None:
        self.knowledge = knowledge
        self._stages: dict[str, Stages] = {}
        self._recent = RecentSentences()
        self._templates = Following[tuple[Lesson, ...], Templates](Templates)

    def stages(self, language: str) -> Stages:
        if language not in self._stages:
            self._stages[language] = Stages(self.knowledge.language(language), self.knowledge.fields)
        return self._stages[language]

    def sentences(self, passage: Passage, language: str) -> list[tuple[int, int]]:
        return split_sentences(passage.prose.text, self.knowledge.language(language).splitting)

    def analyse(self, passage: Passage, language: str) -> list[Analysis]:
        return [sentence.analysis for sentence in self._recent.of(passage, self.stages(language), in_place=True)]

    def check(self, passage: Passage, language: str, policy: Policy) -> tuple[Finding, ...]:
        # A run that only translates need not load the rules.
        from dragoman_engine.checks.checker import Checker
        from dragoman_engine.checks.places import places

        stages, findings = self.stages(language), list[Finding]()
        checker, sentences = Checker(stages, policy), self._recent.of(passage, stages)
        for sentence, place in zip(sentences, places([s.analysis for s in sentences], stages), strict=True):
            grounds = policy, place, self.knowledge.lessons
            found = sentence.answer("findings", grounds, partial(checker.findings, sentence.analysis, place))
            findings += (moved_finding(finding, sentence.distance) for finding in found)
        return tuple(sorted(findings, key=lambda finding: (finding.start, finding.end, finding.rule)))

    def translate(self, passage: Passage, source: str, target: str) -> tuple[Translation, ...]:
        """One translation for each sentence, unless the passage was approved as a whole and in no smaller parts."""
        memory, prose = self.knowledge.memory, passage.prose
        results = tuple(self._translate(s, source, target) for s in self._recent.of(passage, self.stages(source)))
        whole = memory.lookup(source, target, passage_key(prose)) if len(results) > 1 else ()
        if whole and any(result.grade is not Grade.APPROVED for result in results):
            sentence = Sentence(prose, 0, len(prose.text), passage.role)
            marked = with_markup(whole[0].target, sentence, self.join(results, target))
            return (Translation(0, len(prose.text), marked, Grade.APPROVED, "memory"),)
        return results

    def _translate(self, sentence: Recalled, source: str, target: str) -> Translation:
        pair, memory = (self.stages(source), self.stages(target)), self.knowledge.memory
        templates = self._templates(self.knowledge.templates)
        grounds = memory, self.knowledge.lessons
        work = partial(translator.translate, sentence.analysis, *pair, memory, templates)
        return moved_translation(sentence.answer(target, grounds, work), sentence.distance)

    def alternatives(
        self, passage: Passage, source: str, target: str, count: int
    ) -> tuple[tuple[Translation, ...], ...]:
        pair = (self.stages(source), self.stages(target))
        analyses, firsts = self.analyse(passage, source), self.translate(passage, source, target)
        if len(firsts) < len(analyses):
            return (firsts,)
        return tuple(tuple(translator.alternatives(a, f, *pair, count)) for a, f in zip(analyses, firsts, strict=True))

    def join(self, translations: Sequence[Translation], target: str) -> Prose:
        """A mark that runs from one sentence into the next becomes one mark again."""
        space = self.knowledge.language(target).lexicon.key(" ")
        text, marks = "", list[Mark]()
        for translation in translations:
            ending = [mark for mark in marks if mark.end == len(text) and not mark.is_atom]
            text += space * bool(text)
            for mark in translation.target.marks:
                moved = replace(mark, start=mark.start + len(text), end=mark.end + len(text))
                same = [m for m in ending if (m.opening, m.closing) == (mark.opening, mark.closing) and not mark.start]
                if same:
                    ending.remove(same[0])
                    marks[marks.index(same[0])] = replace(same[0], end=moved.end)
                else:
                    marks.append(moved)
            text += translation.target.text
        return Prose(text, nested(marks))

    def definition(self, passage: Passage, offset: int, source: str, targets: Sequence[str]) -> Definition | None:
        analysis = self.sentence_at(passage, offset, source)
        for node in analysis.best.form.walk() if analysis else ():
            if node.entry and node.concept and node.start <= offset < node.end:
                entries = ((code, self.stages(code).transfer.chooser.entry_for(node)) for code in (source, *targets))
                words = tuple((code, entry.lemma) for code, entry in entries if entry)
                return Definition(node.start, node.end, node.concept, node.pos, node.entry.concept.classes, words)
        return None

    def explain(self, passage: Passage, source: str, target: str) -> str:
        pair = (self.stages(source), self.stages(target))
        readings = self.alternatives(passage, source, target, _EXPLAINED_READINGS)
        return "\n".join(explain(a, r, *pair) for a, r in zip(self.analyse(passage, source), readings, strict=False))

    def sentence_at(self, passage: Passage, offset: int, language: str) -> Analysis | None:
        """The space after a sentence belongs to it."""
        analyses = self.analyse(passage, language)
        return next((a for a in reversed(analyses) if a.sentence.start <= offset), analyses[0] if analyses else None)

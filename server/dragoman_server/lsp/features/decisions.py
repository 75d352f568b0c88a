"""What a writer decides about a word or a finding. The server runs each command, so no editor needs a plug-in."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from dragoman_engine.checks.policy import OFF
from dragoman_engine.prose import Passage
from dragoman_engine.results import Finding
from dragoman_engine.terms.candidates import Sighting, rivals_at, sighting_at
from dragoman_engine.terms.inference import Inferrer
from dragoman_kb.project.editing import set_setting
from dragoman_kb.project.root import Project
from dragoman_kb.project.settings import RULES
from dragoman_kb.terms.term import PARTS_OF_SPEECH, Term, TermError, tidy
from dragoman_server.lsp.client import Client
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.protocol import RequestFailedError
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency
from dragoman_server.terminology import add_terms

APPROVE, FORBID, IGNORE = "dragoman.approveTerm", "dragoman.forbidTerm", "dragoman.ignoreFinding"
SWITCH_OFF, CHOOSE = "dragoman.switchRuleOff", "dragoman.chooseSense"
FIELDS = {
    APPROVE: ("text", "pos"),
    FORBID: ("text", "pos", "preferred"),
    IGNORE: ("rule", "sentence", "text"),
    SWITCH_OFF: ("rule",),
    CHOOSE: ("lesson",),
}
"""What the one argument of each command needs beside `uri`."""

_ABOUT_WORDS = ("unknown-word", "unapproved-word", "part-of-speech", "preferred-term", "noun-cluster")
_LONGEST_TERM = 60


def for_finding(document: OpenDocument, passage: Passage, finding: Finding) -> Iterator[types.Command]:
    for choice in finding.choices:
        yield _command(document, choice.title, CHOOSE, lesson=choice.lesson.id)
    if finding.rule in _ABOUT_WORDS:
        yield from for_words(document, passage, finding.start, finding.end)
    yield _command(document, f"Ignore this {finding.rule} finding", IGNORE, **asdict(finding.occurrence))
    yield _command(document, f"Switch {finding.rule} off in this project", SWITCH_OFF, rule=finding.rule)


def for_words(document: OpenDocument, passage: Passage, start: int, end: int) -> Iterator[types.Command]:
    """For a selection, or for the words of a finding."""
    text = passage.prose.text[start:end]
    start, end = end - len(text.lstrip()), start + len(text.rstrip())
    if not 0 < end - start <= _LONGEST_TERM or "\ufffc" in text:
        return
    analysis = document.project.ask(lambda workbench: workbench.engine.sentence_at(passage, start, workbench.source))
    sighting = analysis and analysis.sentence.end >= end and sighting_at(analysis, start, end)
    if not (analysis and sighting):
        return
    term = _lemma(document, sighting)
    yield _command(document, f"Approve “{term}” as a term", APPROVE, text=term, pos=sighting.pos)
    workbench = document.project.workbench
    lexicon = workbench.knowledge.language(workbench.source).lexicon
    for other, concept in rivals_at(analysis, start, end, term, lexicon):
        title = f"Forbid “{term}” in favour of “{other}”"
        pos = concept.rpartition(".")[2]
        yield _command(document, title, FORBID, text=term, pos=pos, preferred=other, concept=concept)


def parse_argument(name: str, arguments: tuple[object, ...]) -> dict[str, str]:
    needed = ("uri", *FIELDS[name])
    match arguments:
        case [dict(given)] if all(isinstance(given.get(key), str) for key in needed):
            return {key: value for key, value in given.items() if isinstance(value, str)}
    raise JsonRpcInvalidParams(f"expected one argument with {', '.join(needed)}")


def decide(document: OpenDocument, version: Version, name: str, given: Mapping[str, str], client: Client) -> Job[None]:
    """When the job ends the decision is on disk."""
    reading = document.read(version)
    yield Urgency.AWAITED
    settings = document.project.workbench.configuration.settings
    if name == CHOOSE:
        findings = (f for placed in reading.blocks for f in document.known_findings(placed.block.passage) or ())
        lessons = [c.lesson for finding in findings for c in finding.choices if c.lesson.id == given["lesson"]]
        if not lessons:
            raise RequestFailedError("the sentence has changed; choose the sense again")
        document.own_project().store.change_lessons(lessons[:1])
    elif name == IGNORE:
        document.own_project().store.ignore(given["rule"], given["sentence"], given["text"])
    elif name == SWITCH_OFF:
        if given["rule"] not in (*RULES, *(pattern.name for pattern in settings.patterns)):
            raise JsonRpcInvalidParams(f"unknown rule {given['rule']!r}")
        set_setting(document.own_project().settings_path, given["rule"], OFF, table="rules")
    else:
        _add_term(document.own_project, settings.source, given, client)


def _add_term(project: Callable[[], Project], source: str, given: Mapping[str, str], client: Client) -> None:
    if given["pos"] not in PARTS_OF_SPEECH:
        raise JsonRpcInvalidParams(f"pos is one of {', '.join(PARTS_OF_SPEECH)}")
    text = tidy(given["text"])
    words = (tidy(given["preferred"]), f"!{text}") if "preferred" in given else (text,)
    term = Term(f"“{text}”", {source: words}, given["pos"], {"id": given.get("concept", "").rpartition(".")[0]})
    try:
        remarks = add_terms(project().store, source, [term]).remarks
    except TermError as error:
        raise RequestFailedError(str(error)) from error
    for remark in remarks:
        client.tell(remark)


def _lemma(document: OpenDocument, sighting: Sighting) -> str:
    workbench = document.project.workbench
    return sighting.lemma(Inferrer(workbench.knowledge.language(workbench.source)))


def _command(document: OpenDocument, title: str, name: str, **fields: str) -> types.Command:
    return types.Command(title=title, command=name, arguments=[{"uri": document.uri, **fields}])

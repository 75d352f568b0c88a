"""The commands that read and correct the translation of one sentence."""

from dataclasses import dataclass
from typing import Self

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from dragoman_engine.prose import Passage, plain
from dragoman_kb.project.languages import language_code
from dragoman_kb.project.root import Project
from dragoman_server.lsp.client import Client
from dragoman_server.lsp.documents import OpenDocument
from dragoman_server.lsp.protocol import RequestFailedError
from dragoman_server.lsp.versions import Version
from dragoman_server.lsp.worker import Job, Urgency

_NO_SENTENCE = "there is no sentence at this position"


@dataclass(frozen=True, slots=True)
class SentenceArgument:
    uri: str
    position: types.Position
    language: str | None
    """None means that of the previews."""
    text: str

    @classmethod
    def parse(cls, arguments: tuple[object, ...]) -> Self:
        match arguments:
            case [{"uri": str(uri), "position": {"line": int(line), "character": int(character)}, **rest}]:
                language, text = rest.get("language"), rest.get("text", "")
                if isinstance(language, str | None) and isinstance(text, str):
                    try:
                        position = types.Position(line=line, character=character)
                        return cls(uri, position, language_code(language) if language else None, text)
                    except ValueError as error:
                        raise JsonRpcInvalidParams(str(error)) from None
        raise JsonRpcInvalidParams("expected one argument with uri, position, language and text")


def translation(document: OpenDocument, version: Version, argument: SentenceArgument) -> Job[dict[str, str]]:
    """What an editor's input box starts with."""
    passage, offset, target = _locate(document, version, argument)
    yield Urgency.AWAITED
    sentence = document.translation_at(passage, offset, target)
    if sentence is None:
        raise RequestFailedError(_NO_SENTENCE)
    return {"language": target, "text": plain(sentence.target), "grade": sentence.grade.value}


def correct(document: OpenDocument, version: Version, argument: SentenceArgument, client: Client) -> Job[None]:
    """Stores the correction. When the job ends it is on disk."""
    text = " ".join(filter(None, map(str.strip, argument.text.splitlines())))
    if not text:
        raise JsonRpcInvalidParams("the translation is empty")
    passage, offset, target = _locate(document, version, argument)
    yield Urgency.AWAITED
    approved = document.project.ask(
        lambda workbench: workbench.engine.approval(passage, offset, workbench.source, target, text)
    )
    if approved is None:
        raise RequestFailedError(_NO_SENTENCE)
    configuration = document.project.workbench.configuration
    project, settings = configuration.project, configuration.settings
    if project is None:
        project = Project(document.home)
        if project.create(settings.source, settings.targets):
            client.tell(f"created {project.settings_path}; corrections are kept in {project.store.folder}")
    project.store.approve(settings.source, target, [approved])


def _locate(document: OpenDocument, version: Version, argument: SentenceArgument) -> tuple[Passage, int, str]:
    found = document.read(version).at(argument.position)
    if found is None:
        raise RequestFailedError(_NO_SENTENCE)
    if argument.language == document.project.workbench.source:
        raise JsonRpcInvalidParams(f"{argument.language} is the source language")
    block, offset = found
    return block.passage, offset, argument.language or document.targets[0]

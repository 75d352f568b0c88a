"""The commands and their options."""

import argparse
from collections.abc import Sequence
from typing import Any, NoReturn

from dragoman_engine.documents import FORMATS
from dragoman_kb.project.languages import language_code
from dragoman_kb.project.settings import PROFILES
from dragoman_server.cli.console import BAD_INPUT
from dragoman_server.cli.learning_arguments import kb_options, learn_options
from dragoman_server.cli.term_arguments import term_options
from dragoman_server.version import installed_version


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"dragoman: {message} (see `{self.prog} --help`)\n")


class _ShowVersion(argparse.Action):
    """Unlike argparse's own action, it looks the version up only when asked."""

    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        print("dragoman", installed_version())
        parser.exit()


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = _Parser(prog="dragoman", description="Check technical manuals and translate them, on this machine.")
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="print the version")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary, add_options in (
        ("check", "find what is hard to read or to translate", _check_options),
        ("translate", "translate documents and keep their markup", _translate_options),
        ("explain", "show each stage of one sentence's translation", _explain_options),
        ("review", "write the translations to a PO file in which to correct them", _review_options),
        ("learn", "store corrected translations and learn from them", _learn_options),
        ("kb", "list, undo, check, import or export what the project has learned", _kb_options),
        ("terms", "import, export, list or suggest terms", _terms_options),
        ("init", "make this folder a project", _init_options),
        ("serve", "run the language server on standard input and output", _serve_options),
    ):
        add_options(commands.add_parser(name, help=summary, description=f"{summary.capitalize()}."))
    return parser.parse_args(argv)


def _check_options(parser: argparse.ArgumentParser) -> None:
    _document_options(parser)
    parser.add_argument("--profile", choices=PROFILES, help="the rules to apply (default: the project's)")
    parser.add_argument("--fix", action="store_true", help="apply the fixes that cannot change the meaning")
    parser.add_argument(
        "--format", choices=("text", "json", "sarif", "github", "summary"), default="text", help="of the report"
    )
    baseline = parser.add_mutually_exclusive_group()
    baseline.add_argument("--baseline", metavar="FILE", help="report only the findings that the file does not list")
    baseline.add_argument("--write-baseline", metavar="FILE", help="list the present findings in the file")


def _translate_options(parser: argparse.ArgumentParser) -> None:
    _target_option(parser)
    _document_options(parser)
    parser.add_argument("--out", metavar="PATH", help="the file or folder to write (default: standard output)")
    parser.add_argument("--format", choices=("text", "jsonl"), help="the document, or graded sentences")
    parser.add_argument(
        "--alternatives", type=_positive, metavar="N", help="list up to N translations of each sentence, as jsonl"
    )


def _explain_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sentence", metavar="SENTENCE", help="plain text or Markdown")
    _language_options(parser)


def _terms_options(parser: argparse.ArgumentParser) -> None:
    term_options(parser, _source_option, _document_options)


def _review_options(parser: argparse.ArgumentParser) -> None:
    _target_option(parser)
    _document_options(parser)
    parser.add_argument("--out", metavar="FILE", help="the file to write or refresh (default: one in the store)")


def _learn_options(parser: argparse.ArgumentParser) -> None:
    learn_options(parser, _language_options)


def _kb_options(parser: argparse.ArgumentParser) -> None:
    kb_options(parser, _source_option, _optional_language_options)


def _optional_language_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to", dest="target", type=_language, metavar="LANG", help="default: the first target")
    _source_option(parser)


def _language_options(parser: argparse.ArgumentParser) -> None:
    _target_option(parser)
    _source_option(parser)


def _init_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to", dest="targets", type=_languages, metavar="LANG,...", help="the target languages")
    parser.add_argument("--from", dest="source", type=_language, default="en", metavar="LANG", help="default: en")


def _serve_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="changes nothing; some editors always pass it")


def _document_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder, or - for standard input")
    _source_option(parser)
    markup = parser.add_mutually_exclusive_group()
    markup.add_argument(
        "--lines", dest="markup", action="store_const", const="lines", help="read each line as a plain paragraph"
    )
    markup.add_argument(
        "--markup", choices=FORMATS, metavar="NAME", help=f"one of {', '.join(FORMATS)} (default: by the suffix)"
    )
    parser.add_argument("--jobs", type=_positive, metavar="N", help="processes (default: by size, up to the cores)")


def _source_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--from", dest="source", type=_language, metavar="LANG", help="the source language (default: the project's)"
    )


def _target_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to", dest="target", type=_language, required=True, metavar="LANG", help="such as de")


def _language(name: str) -> str:
    try:
        return language_code(name)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _languages(names: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(_language, names.split(","))))


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number from 1, not {text!r}")
    return int(text)

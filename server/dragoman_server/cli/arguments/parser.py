"""The parser of the command line, with the options of the commands that have no actions."""

import argparse
from collections.abc import Sequence
from typing import Any, NoReturn

from dragoman_kb.project.settings import PROFILES
from dragoman_server.cli.arguments.learning import kb_options, learn_options
from dragoman_server.cli.arguments.shared import (
    document_options,
    language,
    language_options,
    languages,
    positive,
    target_option,
)
from dragoman_server.cli.arguments.terms import terms_options
from dragoman_server.cli.console import BAD_INPUT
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
        ("learn", "store corrected translations and learn from them", learn_options),
        ("kb", "list, undo, check, import or export what the project has learned", kb_options),
        ("terms", "import, export, list or suggest terms", terms_options),
        ("init", "make this folder a project", _init_options),
        ("serve", "run the language server on standard input and output", _serve_options),
    ):
        add_options(commands.add_parser(name, help=summary, description=f"{summary.capitalize()}."))
    return parser.parse_args(argv)


def _check_options(parser: argparse.ArgumentParser) -> None:
    document_options(parser)
    parser.add_argument("--profile", choices=PROFILES, help="the rules to apply (default: the project's)")
    parser.add_argument("--fix", action="store_true", help="apply the fixes that cannot change the meaning")
    parser.add_argument(
        "--format", choices=("text", "json", "sarif", "github", "summary"), default="text", help="of the report"
    )
    baseline = parser.add_mutually_exclusive_group()
    baseline.add_argument("--baseline", metavar="FILE", help="report only the findings that the file does not list")
    baseline.add_argument("--write-baseline", metavar="FILE", help="list the present findings in the file")


def _translate_options(parser: argparse.ArgumentParser) -> None:
    target_option(parser)
    document_options(parser)
    parser.add_argument("--out", metavar="PATH", help="the file or folder to write (default: standard output)")
    parser.add_argument("--format", choices=("text", "jsonl"), help="the document, or graded sentences")
    parser.add_argument(
        "--alternatives", type=positive, metavar="N", help="list up to N translations of each sentence, as jsonl"
    )


def _explain_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sentence", metavar="SENTENCE", help="plain text or Markdown")
    language_options(parser)


def _review_options(parser: argparse.ArgumentParser) -> None:
    target_option(parser)
    document_options(parser)
    parser.add_argument("--out", metavar="FILE", help="the file to write or refresh (default: one in the store)")


def _init_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to", dest="targets", type=languages, metavar="LANG,...", help="the target languages")
    parser.add_argument("--from", dest="source", type=language, default="en", metavar="LANG", help="default: en")


def _serve_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="changes nothing; some editors always pass it")

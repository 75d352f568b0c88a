"""The options that several commands have."""

from argparse import ArgumentParser, ArgumentTypeError

from dragoman_engine.documents import FORMATS
from dragoman_kb.project.languages import language_code


def document_options(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder, or - for standard input")
    source_option(parser)
    markup = parser.add_mutually_exclusive_group()
    markup.add_argument(
        "--lines", dest="markup", action="store_const", const="lines", help="read each line as a plain paragraph"
    )
    markup.add_argument(
        "--markup", choices=FORMATS, metavar="NAME", help=f"one of {', '.join(FORMATS)} (default: by the suffix)"
    )
    parser.add_argument("--jobs", type=positive, metavar="N", help="processes (default: by size, up to the cores)")


def source_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--from", dest="source", type=language, metavar="LANG", help="the source language (default: the project's)"
    )


def target_option(parser: ArgumentParser, *, required: bool = True) -> None:
    advice = "such as de" if required else "default: the first target"
    parser.add_argument("--to", dest="target", type=language, required=required, metavar="LANG", help=advice)


def language_options(parser: ArgumentParser, *, required: bool = True) -> None:
    target_option(parser, required=required)
    source_option(parser)


def language(name: str) -> str:
    try:
        return language_code(name)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None


def languages(names: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(language, names.split(","))))


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"expected a whole number from 1, not {text!r}")
    return int(text)

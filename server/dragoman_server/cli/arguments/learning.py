"""The options of `dragoman learn` and `dragoman kb`."""

from argparse import ArgumentParser

from dragoman_server.cli.arguments.shared import language_options, source_option

_PAIRS = "TSV, PO, TMX or XLIFF; or - for standard input"
_BESIDE = "FILE is a translated document, and this is its source"


def learn_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=_PAIRS)
    language_options(parser)
    parser.add_argument("--memory-only", action="store_true", help="store the pairs and draw no lesson")
    parser.add_argument("--beside", metavar="SOURCE", help=_BESIDE)


def kb_options(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    listing = actions.add_parser("list", help="show each lesson with the pair that taught it")
    listing.add_argument("--pending", action="store_true", help="show what is not explained yet, by class of error")
    listing.add_argument("--format", choices=("text", "json"), default="text", help="of the list")
    undoing = actions.add_parser("undo", help="remove lessons")
    undoing.add_argument("ids", nargs="+", metavar="ID", help="as `kb list` shows it")
    checking = actions.add_parser("check", help="find damage, conflicts and duplicates, and replay what is approved")
    checking.add_argument("--merge", action="store_true", help="remove the lessons and terms that repeat another")
    checking.add_argument("--replay", type=int, default=1000, metavar="N", help="sentences at most (default: 1000)")
    source_option(checking)
    importing = actions.add_parser("import", help="add a translation memory, interface strings or a dictionary")
    importing.add_argument("file", metavar="FILE", help=_PAIRS)
    kind = importing.add_mutually_exclusive_group()
    kind.add_argument("--labels", action="store_true", help="FILE has the interface strings of your product")
    kind.add_argument("--dictionary", action="store_true", help="FILE is FreeDict TEI, CC-CEDICT or EDICT")
    kind.add_argument("--beside", metavar="SOURCE", help=_BESIDE)
    exporting = actions.add_parser("export", help="write the approved translations as TMX, XLIFF or PO")
    exporting.add_argument("file", nargs="?", metavar="FILE", help="default: standard output")
    exporting.add_argument("--out", metavar="FILE", help="the same as FILE")
    exporting.add_argument("--format", choices=("tmx", "xliff", "po"), help="default: by the suffix, or tmx")
    for action in (importing, exporting):
        language_options(action, required=False)

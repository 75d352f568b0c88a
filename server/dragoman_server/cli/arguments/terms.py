"""The options of `dragoman terms`."""

from argparse import ArgumentParser

from dragoman_server.cli.arguments.shared import document_options, source_option

TERM_FORMATS = ("csv", "tsv", "xlsx", "tbx")


def terms_options(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    importing = actions.add_parser("import", help="add the terms of a CSV, TSV, XLSX or TBX file")
    importing.add_argument("file", metavar="FILE", help="or - for standard input")
    importing.add_argument("--close", action="store_true", help="from now on, allow only the project's terms")
    exporting = actions.add_parser("export", help="write the project's terms for a spreadsheet or a term tool")
    exporting.add_argument("file", nargs="?", metavar="FILE", help="default: standard output")
    listing = actions.add_parser("list", help="show the project's terms")
    suggesting = actions.add_parser("suggest", help="find likely terms in documents, as a table to import")
    suggesting.add_argument("--min-count", type=int, default=2, metavar="N", help="of a compound (default: 2)")
    document_options(suggesting)
    for action in (importing, exporting, listing):
        source_option(action)
    for action, formats in ((exporting, TERM_FORMATS), (suggesting, TERM_FORMATS[:-1])):
        action.add_argument("--out", metavar="FILE", help="the file to write")
        action.add_argument("--format", choices=formats, help="default: by the suffix, or csv")

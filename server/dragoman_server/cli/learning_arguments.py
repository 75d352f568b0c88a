"""The options of `dragoman learn`, `review` and `kb`."""

from argparse import ArgumentParser

from dragoman_server.cli.term_arguments import Options


def learn_options(parser: ArgumentParser, language_options: Options) -> None:
    parser.add_argument("file", metavar="FILE", help="TSV, PO, TMX or XLIFF; or - for standard input")
    language_options(parser)
    parser.add_argument("--memory-only", action="store_true", help="store the pairs and draw no lesson")

"""Times the language server from an edit to its diagnostics and previews, and weighs it over a long day. Needs psutil.

python tests/benchmarks/editing.py MANUAL.md
"""

import argparse
import gc
import random
import statistics
import string
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).parents[1]))

from dragoman_engine.documents import read_document, write_document
from dragoman_engine.prose import Prose, Role, plain
from dragoman_server.lines import Lines
from support.desk import Desk
from support.editor import Editor, position, span

CAPABILITIES = {"general": {"positionEncodings": ["utf-32"]}, "workspace": {"inlayHint": {"refreshSupport": True}}}
WORDY = "Utilize the key."
PLACES, COPIES, SCREEN_LINES = 4, 10, 40
KEYS_IN_A_BURST = 4
SECONDS_BETWEEN_KEYS, SECONDS_OF_A_PAUSE = 0.01, 0.3


@dataclass(frozen=True)
class Markup:
    suffix: str
    paragraph: str
    heading: str
    step: str
    unclosed: tuple[str, str]
    """Each changes how all that follows is read."""
    root: str = "{}"


def tagged(suffix: str, root: str, paragraph: str, heading: str, steps: str, step: str) -> Markup:
    shapes = (f"<{paragraph}>{{}}</{paragraph}>\n", f"<{heading}>{{}}</{heading}>\n")
    steps_shape = f"<{steps}><{step}>{{}}</{step}></{steps}>\n"
    return Markup(suffix, *shapes, steps_shape, ("<note>\n", "<!--\n"), f"<{root}>\n{{}}</{root}>\n")


FORMATS = {
    "markdown": Markup("md", "{}\n\n", "## {}\n\n", "1. {}\n\n", ("<div>\n\n", "~~~\n")),
    "mdx": Markup("mdx", "{}\n\n", "## {}\n\n", "1. {}\n\n", (":::note\n\n", "<Tabs\n\n")),
    "rst": Markup("rst", "{}\n\n", "{}\n----\n\n", "#. {}\n\n", (".. dragoman off semicolon\n\n", "==== ====\n\n")),
    "asciidoc": Markup("adoc", "{}\n\n", "== {}\n\n", ". {}\n\n", ("|===\n", "----\n")),
    "text": Markup("txt", "{}\n\n", "{}\n----\n\n", "1. {}\n\n", ("# dragoman off semicolon\n", "----\n")),
    "html": tagged("html", "body", "p", "h2", "ol", "li"),
    "dita": tagged("dita", "topic", "p", "title", "steps", "cmd"),
    "docbook": tagged("dbk", "book", "para", "title", "procedure", "step"),
    "xml": tagged("xml", "dmodule", "para", "title", "mainProcedure", "proceduralStep"),
}


def body_in(format: str, manual: str) -> str:
    """The manual's prose in that format. It ends with a finding, which shows when all has been checked."""
    markup = FORMATS[format]
    if format == "markdown":
        return f"{manual}\n\n{WORDY}\n\n"
    passages = [block.passage for block in read_document(manual, "markdown").blocks]
    shapes = {Role.HEADING: markup.heading, Role.STEP: markup.step}
    empty = "".join(shapes.get(passage.role, markup.paragraph).format("Text") for passage in passages)
    texts = [Prose(plain(passage.prose)) for passage in passages]
    return write_document(read_document(empty, format), texts) + markup.paragraph.format(WORDY)


def await_the_end(editor: Editor, text: str) -> None:
    last = Lines(text).locate(text.rindex(WORDY))[0]
    editor.diagnostics(until=lambda found: any(item["range"]["start"]["line"] == last for item in found))


def edits_at(line: int, column: int, markup: Markup) -> list[dict]:
    """A word typed into a paragraph, new blocks before it, and markup that is opened and taken back."""
    edits = [{"range": span(line, column + n, column + n), "text": key} for n, key in enumerate(" new")]
    for shape in (markup.step, markup.heading):
        edits.append({"range": span(line, 0, 0), "text": shape.format(f"Utilize the {line} cables for the pump")})
    for opening in markup.unclosed:
        whole = {"start": position(line, 0), "end": position(line + opening.count("\n"), 0)}
        edits += [{"range": span(line, 0, 0), "text": opening}, {"range": whole, "text": ""}]
    return edits


def type_into(editor: Editor, text: str, format: str) -> str:
    lines, server = Lines(text), psutil.Process(editor.process.pid)
    paragraphs = [block for block in read_document(text, format).blocks if block.passage.role is Role.PARAGRAPH]
    delays, work = [], 0.0
    # From the end, so that the places stay where they are.
    for number in reversed(range(PLACES)):
        block = paragraphs[(2 * number + 1) * len(paragraphs) // (2 * PLACES)]
        middle = block.passage.prose.text.rfind(" ", 0, len(block.passage.prose.text) // 2) + 1
        line, column = lines.locate(block.source_range(middle, middle)[0])
        screen = max(line - SCREEN_LINES // 2, 0), line + SCREEN_LINES // 2
        editor.previews(*screen)
        for count, edit in enumerate(edits_at(line, max(column - 1, 0), FORMATS[format])):
            time.sleep(SECONDS_OF_A_PAUSE if count == 7 else SECONDS_BETWEEN_KEYS)
            started, worked = time.perf_counter(), sum(server.cpu_times()[:2])
            editor.change(edit)
            editor.diagnostics(until=lambda _: True)
            editor.previews(*screen)
            delays.append(1000 * (time.perf_counter() - started))
            work += 1000 * (sum(server.cpu_times()[:2]) - worked)
            editor.received.clear()
    slow = statistics.quantiles(delays, n=20, method="inclusive")[-1]
    return f"{statistics.median(delays):9.0f}{slow:6.0f}{max(delays):6.0f}{work / len(delays):6.0f}"


def time_edits(editor: Editor, manual: str, formats: list[str]) -> None:
    print(f"{'ms from an edit':16}{'the manual':>27}{f'{COPIES} copies of it':>27}")
    print(" " * 16 + "   median   p95  most   CPU" * 2)
    for format in formats:
        markup, figures = FORMATS[format], ""
        body = body_in(format, manual)
        editor.open("", f"manual.{markup.suffix}", "")
        for text in (markup.root.format(body), markup.root.format(body * COPIES)):
            editor.change({"text": text})
            await_the_end(editor, text)
            figures += type_into(editor, text, format)
        editor.close()
        print(f"{format:16}{figures}", flush=True)


def weigh(editor: Editor, manual: str, edits: int, files: int) -> None:
    """Every edit and every file has a word and a number that the server has not met."""
    chance, server = random.Random(1), psutil.Process(editor.process.pid)

    def sentence() -> str:
        return f"Utilize {chance.randrange(10**6)} {''.join(chance.choices(string.ascii_lowercase, k=7))} keys."

    def edit(number: int) -> None:
        editor.change({"range": span(0, 0, 99), "text": sentence()})
        if number % KEYS_IN_A_BURST == 0:
            editor.diagnostics(until=lambda _: True)
            editor.previews(0, 0)

    def visit(number: int) -> None:
        markup = chance.choice(list(FORMATS.values()))
        editor.open(markup.root.format(markup.paragraph.format(sentence())), f"part {number}/a.{markup.suffix}", "")
        editor.diagnostics(until=lambda _: True)
        editor.execute("dragoman.sentences", position(0, 0), range={"start": position(0, 0), "end": position(9, 0)})
        editor.close()

    editor.open(text := f"\n\n{body_in('markdown', manual)}")
    await_the_end(editor, text)
    editor.execute("dragoman.grades", position(0, 0))
    for title, step, count in (("edits", edit, edits), ("files opened and closed", visit, files)):
        weights = [server.memory_info().rss]
        for number in range(1, count + 1):
            step(number)
            editor.received.clear()
            if number % (count // 5) == 0:
                weights.append(server.memory_info().rss)
        print(f"MB over {count} {title}:", *(f"{weight / 2**20:.1f}" for weight in weights), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path, help="English Markdown in UTF-8, of about 10,000 words")
    parser.add_argument("--to", default="de", help="the target language")
    parser.add_argument("--formats", nargs="*", choices=FORMATS, default=list(FORMATS), help="those that are timed")
    parser.add_argument(
        "--edits", type=int, default=10_000, help="for the memory, with a tenth as many files; 0 or 50+"
    )
    arguments = parser.parse_args()
    # Or this process would time its own collector, which each large set of diagnostics sets off.
    gc.disable()
    manual = arguments.manual.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        desk = Desk(Path(folder), Path(folder, "dragoman.log"))
        desk.write("dragoman.toml", f'targets = ["{arguments.to}"]')
        # The first run compiles the languages, which is not what is measured.
        desk.run("translate", "-", "--to", arguments.to, stdin=WORDY)
        started = time.perf_counter()
        with Editor(desk, CAPABILITIES) as editor:
            editor.open(f"{WORDY}\n\n{manual}")
            editor.diagnostics()
            print(f"{len(manual.split())} words; first diagnostics {time.perf_counter() - started:.2f} s after launch")
            editor.close()
            time_edits(editor, manual, arguments.formats)
        if arguments.edits:
            with Editor(desk, CAPABILITIES) as editor:
                weigh(editor, manual, arguments.edits, arguments.edits // 10)
        if desk.log.exists():
            sys.exit(desk.log.read_text(encoding="utf-8"))


if __name__ == "__main__":
    main()

"""A language as the engine receives it, and how it is compiled from its folder and its lexicon column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from dragoman_kb.cache import cached_index
from dragoman_kb.lessons.layer import Learned
from dragoman_kb.lexicon.index import Index, build_index
from dragoman_kb.lexicon.lexicon import Lexicon
from dragoman_kb.lexicon.tables import Table, read_rows
from dragoman_kb.rules.compiler import compile_grammar
from dragoman_kb.rules.grammar import Grammar
from dragoman_kb.rules.source import read_statements
from dragoman_kb.splitting import SplitRules, parse_split_rules

DATA = Path(__file__).parent / "data"
DECLARATIONS = "language.rules"


@dataclass(frozen=True, slots=True)
class Language:
    code: str
    grammar: Grammar
    lexicon: Lexicon
    splitting: SplitRules
    learned: Learned

    @property
    def name(self) -> str:
        return self.grammar.declared.option("name") or self.code


def load_language(
    folder: Path,
    layers: Sequence[Sequence[Table]],
    notify: Callable[[str], None] | None,
    dictionary: Table | None = None,
) -> Language:
    """The first layer is the built-in lexicon, to which the rule files add their own words."""
    code = folder.name
    own = sorted(folder.glob("*.rules"), key=lambda path: (path.name != DECLARATIONS, path.name))
    shared = sorted(DATA.glob("interlingua/*.rules"), key=lambda path: (path.stem != "declarations", path.name))
    files = [DATA / "classes.rules", *shared, *own]
    statements = [statement for path in files for statement in read_statements(path, DATA / "families")]
    grammar = compile_grammar(statements)
    ignored = (
        "read",
        "write",
        "blur",
        "transfer",
        "agree",
        "order",
        "polish",
        "sense",
        "salience",
        "doubt",
        "after",
        "rewrite",
    )
    rules = [
        "\n".join((s.keyword, s.name, *(line.text for line in s.lines))).encode()
        for s in statements
        if s.keyword not in ignored
    ]

    def index(number: int, tables: Sequence[Table]) -> Index:
        def build() -> Index:
            if notify and not number:
                notify(f"Compiling {grammar.declared.option('name') or code}. This happens once.")
            rows = (row for table in tables for row in read_rows(table, number))
            return build_index(rows, code, grammar, with_grammar=not number)

        sources = (f"{table.file}\n{table.text}".encode() for table in tables)
        return cached_index(f"{code}.{number}", (*rules, *sources), build)

    indexes = [index(number, tables) for number, tables in enumerate(layers) if tables]
    lexicon = Lexicon(grammar, indexes, index(len(layers), [dictionary]) if dictionary else None)
    sentences = folder / "sentences.toml"
    splitting = parse_split_rules(sentences.read_text(encoding="utf-8") if sentences.exists() else "")
    return Language(code, grammar, lexicon, splitting, Learned(code, grammar, lexicon))

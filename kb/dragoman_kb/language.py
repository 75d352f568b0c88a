"""A language as the engine receives it, and how it is compiled from its folder and its lexicon column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from dragoman_kb.cache.compiled import cached_grammar, cached_index
from dragoman_kb.lessons.layer import Learned
from dragoman_kb.lexicon.index import Index, build_index
from dragoman_kb.lexicon.lexicon import Lexicon
from dragoman_kb.lexicon.tables import Table, read_rows
from dragoman_kb.rules.grammar import Grammar
from dragoman_kb.rules.source import read_statements
from dragoman_kb.splitting import SplitRules, read_split_rules

DATA = Path(__file__).parent / "data"
DECLARATIONS = "language.rules"
_FAMILIES = DATA / "families"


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
    code, files = folder.name, _rule_files(folder)
    grammar = cached_grammar(code, [*files, *sorted(_FAMILIES.rglob("*.rules"))], lambda: _compile(files))

    def index(number: int, tables: Sequence[Table]) -> Index:
        def build() -> Index:
            if notify and not number:
                notify(f"Compiling {grammar.declared.option('name') or code}. This happens once.")
            rows = (row for table in tables for row in read_rows(table, number))
            return build_index(rows, code, grammar, with_grammar=not number)

        sources = (part for table in tables for part in (table.file, table.field, table.text))
        return cached_index(f"{code}.{number}", (grammar.lexical_key, *sources), build, None if number else notify)

    indexes = [index(number, tables) for number, tables in enumerate(layers) if tables]
    imported = index(len(layers), [dictionary]) if dictionary else None
    if notify and imported and imported.problems:
        notify(imported.problems[0].partition("\n")[0] + "; the word is not used")
    lexicon = Lexicon(grammar, indexes, imported)
    return Language(code, grammar, lexicon, read_split_rules(folder), Learned(code, grammar, lexicon))


def _rule_files(folder: Path) -> list[Path]:
    """Declarations come before the rules that use their names."""
    own = sorted(folder.glob("*.rules"), key=lambda path: (path.name != DECLARATIONS, path.name))
    shared = sorted(DATA.glob("interlingua/*.rules"), key=lambda path: (path.stem != "declarations", path.name))
    return [DATA / "classes.rules", *shared, *own]


def _compile(files: Sequence[Path]) -> Grammar:
    from dragoman_kb.rules.compiler import compile_grammar

    return compile_grammar(statement for path in files for statement in read_statements(path, _FAMILIES))

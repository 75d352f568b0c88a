"""Compares the genders, plurals and conjugations of the lexicon with independent resources.

python tools/verify_lexicon.py de nl --differences
"""

import argparse
from collections import defaultdict
from collections.abc import Iterable
from importlib import import_module

from verification.comparison import Comparison

from dragoman_kb.knowledge import KnowledgeBase

MODULES = {"en": "english", "de": "german", "fr": "french", "nl": "dutch", "zh": "chinese", "ja": "japanese"}


def by_check(comparisons: Iterable[Comparison]) -> dict[str, list[Comparison]]:
    """A form that several concepts or terms share counts once."""
    checks: dict[str, dict[tuple[str, str], Comparison]] = defaultdict(dict)
    for comparison in comparisons:
        checks[comparison.check].setdefault((comparison.entry.attributes["base"], comparison.ours), comparison)
    return {check: list(distinct.values()) for check, distinct in checks.items()}


def report(code: str, comparisons: Iterable[Comparison], with_differences: bool) -> None:
    for check, ours in by_check(comparisons).items():
        known = [comparison for comparison in ours if comparison.theirs]
        different = [comparison for comparison in known if not comparison.agrees]
        agreed = len(known) - len(different)
        rate = f"{agreed / len(known):.1%}" if known else "none"
        print(f"{code} {check}: {rate} ({agreed} of {len(known)}; {len(ours) - len(known)} more are not listed)")
        for comparison in different if with_differences else ():
            entry, theirs = comparison.entry, ", ".join(sorted(comparison.theirs))
            print(f"    {entry.concept.id} {entry.lemma}: {comparison.ours} ≠ {theirs}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("languages", nargs="*", metavar="LANGUAGE", help="all six if none is given")
    parser.add_argument("--differences", action="store_true", help="list each difference, our form first")
    arguments = parser.parse_args()
    if unknown := set(arguments.languages) - MODULES.keys():
        parser.error(f"no resource for {', '.join(sorted(unknown))}: choose from {', '.join(MODULES)}")
    knowledge = KnowledgeBase()
    for code in arguments.languages or MODULES:
        try:
            module = import_module(f"verification.{MODULES[code]}")
            report(code, module.compare(knowledge.language(code).lexicon), arguments.differences)
        except (ModuleNotFoundError, FileNotFoundError) as error:
            parser.exit(2, f"{error}. docs/lexicon.md says what to install.\n")


if __name__ == "__main__":
    main()

"""All that a language's rule files say, verified and ready to run."""

from dataclasses import dataclass, field

from dragoman_kb.rules.conditions import Condition, Vocabulary
from dragoman_kb.rules.features import FeatureSpace
from dragoman_kb.rules.morphology import Paradigm
from dragoman_kb.rules.orders import Template
from dragoman_kb.rules.phrases import Features, Goal, Meaning, Production
from dragoman_kb.rules.polish import Polish
from dragoman_kb.rules.trees import Agreement, Equivalence, Rewrite
from dragoman_kb.rules.words import LexicalRule, Shape, Split


@dataclass(frozen=True, slots=True)
class Weight:
    condition: Condition
    cost: float


@dataclass(frozen=True, slots=True)
class Unmarked:
    """Values of a meaning feature that the language does not tell apart. No values stands for all."""

    feature: str
    values: frozenset[str]
    condition: Condition


@dataclass(frozen=True, slots=True)
class OwnCell:
    """A lexicon cell that stands in a rule file. A word with no concept has only a meaning."""

    concept: str
    pos: str
    text: str
    meaning: Meaning
    file: str
    line: int


@dataclass(slots=True)
class Declarations:
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    options: dict[str, tuple[str, ...]] = field(default_factory=dict)
    meanings: dict[str, str] = field(default_factory=dict)
    """The features of the interlingua, each with its default."""
    parser_features: dict[str, tuple[str, ...]] = field(default_factory=dict)
    parser_defaults: dict[str, str] = field(default_factory=dict)
    bundles: list[tuple[str, ...]] = field(default_factory=list)
    flags: dict[str, dict[str, str]] = field(default_factory=dict)
    signs: dict[str, tuple[str, ...]] = field(default_factory=dict)
    exports: dict[str, tuple[str, ...]] = field(default_factory=dict)
    markers: dict[str, str] = field(default_factory=dict)
    """Bare cases in government, each with the role that expresses it."""
    implied: dict[str, tuple[str, str]] = field(default_factory=dict)
    """Attributes that name a dependent word, each with its role and part of speech."""
    irregular: dict[str, dict[str, str]] = field(default_factory=dict)
    prefixes: dict[str, tuple[str, ...]] = field(default_factory=dict)
    fallbacks: dict[str, dict[str, str]] = field(default_factory=dict)
    """For each part of speech, the attributes of a word that states none."""
    numerals: dict[str, int] = field(default_factory=dict)

    def option(self, name: str) -> str:
        return next(iter(self.options.get(name, ())), "")


@dataclass(slots=True)
class Grammar:
    declared: Declarations
    space: FeatureSpace = field(init=False)
    cells: list[OwnCell] = field(default_factory=list)
    paradigms: list[Paradigm] = field(default_factory=list)
    lexical: list[LexicalRule] = field(default_factory=list)
    splits: list[Split] = field(default_factory=list)
    guesses: list[Shape] = field(default_factory=list)
    entities: list[Shape] = field(default_factory=list)
    compound: Features = field(default_factory=dict)
    """The features of a form that can start a closed compound. Empty where the language has none."""
    tags: list[tuple[str, str, int]] = field(default_factory=list)
    transitions: dict[tuple[str, str], float] = field(default_factory=dict)
    productions: list[Production] = field(default_factory=list)
    roots: list[Goal] = field(default_factory=list)
    pieces: list[Goal] = field(default_factory=list)
    reading: dict[int, list[Rewrite]] = field(default_factory=dict)
    writing: dict[int, list[Rewrite]] = field(default_factory=dict)
    blurring: dict[int, list[Rewrite]] = field(default_factory=dict)
    rewrites: dict[str, list[tuple[str, Rewrite]]] = field(default_factory=dict)
    """By the rule of the controlled language that they mend, each with its title."""
    equivalences: list[Equivalence] = field(default_factory=list)
    senses: list[Weight] = field(default_factory=list)
    salience: list[Weight] = field(default_factory=list)
    doubts: list[tuple[Condition, str]] = field(default_factory=list)
    unmarked: list[Unmarked] = field(default_factory=list)
    agreements: dict[int, list[Agreement]] = field(default_factory=dict)
    orders: dict[str, list[Template]] = field(default_factory=dict)
    polish: list[Polish] = field(default_factory=list)
    examples: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """For each rule, as `keyword name`, sentences whose analysis or synthesis uses it."""
    lexical_key: str = ""
    """Changes with all that the compiled lexicon depends on, and so not with most rules."""

    def __post_init__(self) -> None:
        declared = self.declared
        self.space = FeatureSpace(declared.parser_features, declared.bundles, declared.parser_defaults)

    @property
    def literals(self) -> list[str]:
        """The categories of the words that P-rules quote."""
        wanted = [daughter.categories for rule in self.productions for daughter in rule.daughters]
        wanted += [goal.categories for goal in self.roots + self.pieces]
        return sorted({category for categories in wanted for category in categories if category[0] == '"'})

    @property
    def vocabulary(self) -> Vocabulary:
        return self.declared.vocabulary

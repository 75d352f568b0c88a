"""Matches tree patterns and builds their results. T-rules and transfer rules both run on this."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from dragoman_engine.meaning.conditions import Action, Conditions, Predicate
from dragoman_engine.meaning.form import VERB, Node
from dragoman_engine.meaning.paths import category
from dragoman_engine.meaning.sieve import Sieve
from dragoman_kb.rules.conditions import Assignment, Condition, Operator, Path, Test
from dragoman_kb.rules.trees import Pattern, Rewrite

Bindings = dict[str, Node]
_MOST_MATCHES = 12
_MOST_REWRITTEN = 50_000
"""Ends a pass whose rules feed each other for ever."""
_NEGATION = "neg"


class _Matcher:
    def __init__(self, pattern: Pattern, conditions: Conditions) -> None:
        self.pattern = pattern
        self.holds = conditions.predicate(pattern.condition)
        self.dependents = [_Matcher(dependent, conditions) for dependent in pattern.dependents]

    def matches(self, node: Node, bindings: Bindings) -> Iterable[Bindings]:
        pattern = self.pattern
        if pattern.concept and (node.covered or pattern.concept not in node.tags):
            return ()
        if pattern.word and (node.covered or node.entry is None or node.entry.word != pattern.word):
            return ()
        if not self.holds(node):
            return ()
        bindings = {**bindings, pattern.variable: node}
        return self._from(0, node, bindings) if self.dependents else (bindings,)

    def _from(self, index: int, node: Node, bindings: Bindings) -> Iterator[Bindings]:
        if index == len(self.dependents):
            yield bindings
            return
        matcher, found = self.dependents[index], False
        for dependent in node.dependents:
            if dependent.role == matcher.pattern.role and dependent not in bindings.values():
                for extended in matcher.matches(dependent, bindings):
                    found = True
                    yield from self._from(index + 1, node, extended)
        if matcher.pattern.optional and not found:
            yield from self._from(index + 1, node, bindings)


class Rule:
    """A rewrite, ready to run. Most are never tried, so each part is prepared when it is first needed."""

    def __init__(self, rewrite: Rewrite, conditions: Conditions) -> None:
        self.rewrite, self.name = rewrite, rewrite.name
        self._conditions = conditions
        self._shifted = conditions.language.grammar.declared.options.get("shift", ())

    @cached_property
    def may_match(self) -> Predicate:
        return self._matcher.holds

    @cached_property
    def _matcher(self) -> _Matcher:
        return _Matcher(self.rewrite.left, self._conditions)

    @cached_property
    def _guard(self) -> Predicate:
        return self._conditions.predicate(self.rewrite.condition)

    @cached_property
    def _kept(self) -> set[str]:
        return {pattern.variable for pattern in self.rewrite.right.walk()}

    @cached_property
    def _dropped(self) -> list[str]:
        return [p.variable for p in list(self.rewrite.left.walk())[1:] if p.variable not in self._kept]

    @cached_property
    def _heeds_negation(self) -> bool:
        conditions = [self.rewrite.condition, *(pattern.condition for pattern in self.rewrite.left.walk())]
        copies = any(
            a.source and a.source.feature == _NEGATION for p in self.rewrite.right.walk() for a in p.assignments
        )
        return copies or any(map(_tests_negation, conditions))

    @cached_property
    def _before(self) -> dict[str, tuple[str, str]]:
        return {p.variable: (p.concept, p.word) for p in self.rewrite.left.walk()}

    @cached_property
    def _values(self) -> list[tuple[str, Assignment, Callable[[Node], str] | None]]:
        return [
            (pattern.variable, assignment, self._conditions.value(assignment.source) if assignment.source else None)
            for pattern in self.rewrite.right.walk()
            for assignment in pattern.assignments
        ]

    def matches(self, node: Node) -> Iterator[Bindings]:
        """A node is dropped only if the rule accounts for its dependents and its negation, so no meaning is lost."""
        for bindings in self._matcher.matches(node, {}):
            self._conditions.bindings = bindings
            dropped = [bindings[variable] for variable in self._dropped if variable in bindings]
            if any(gone.features.get(_NEGATION) == "yes" for gone in dropped) and not self._heeds_negation:
                continue
            if all(d in bindings.values() for gone in dropped for d in gone.dependents) and self._guard(node):
                yield bindings

    def apply(self, root: Node, bindings: Bindings, *, cover: bool = False) -> Node:
        """Rewrites in place, and gives the node that now stands where `root` stood."""
        conditions = self._conditions
        conditions.bindings = bindings
        values = [read(bindings.get(variable, root)) if read else a.value for variable, a, read in self._values]
        for variable, feature in self.rewrite.covered:
            if variable in bindings:
                bindings[variable].features.pop(feature, None)
        place = Node("", root.start, root.end)
        root.replace_by(place)
        for node in bindings.values():
            node.detach()
        built = dict(bindings)
        result = self._build(self.rewrite.right, root, built, cover) or root
        place.replace_by(result)
        if result is not root:
            self._shift(root, result)
        for (variable, assignment, read), value in zip(self._values, values, strict=True):
            if variable in built and (value or not read):
                for node in conditions.follow(assignment.path.steps)(built[variable]):
                    if not (assignment.only_if_unset and node.get(assignment.path.feature)):
                        conditions.put(node, assignment.path.feature, value)
        return result

    def _build(self, pattern: Pattern, root: Node, built: Bindings, cover: bool) -> Node | None:
        node, lexicon = built.get(pattern.variable), self._conditions.language.lexicon
        is_new = node is None or self._before.get(pattern.variable) != (pattern.concept, pattern.word)
        if pattern.concept or pattern.word:
            node = built[pattern.variable] = node or Node("", root.start, root.end)
            if is_new and pattern.concept:
                node.set_concept(pattern.concept, lexicon.tags(pattern.concept))
            elif is_new:
                if word := lexicon.word(pattern.word):
                    node.set_word(word)
                node.set_entry(lexicon.function_word(pattern.word))
                node.concept = ""
            node.covered = cover and is_new
        if node is not None:
            for below in pattern.dependents:
                if dependent := self._build(below, root, built, cover):
                    node.add(dependent, below.role)
        return node

    def _shift(self, old: Node, new: Node) -> None:
        """A new head takes all from a head that is gone, and the marks of the clause from one that is demoted."""
        clauses, keeps_root = category(old) == category(new) == VERB, self.rewrite.left.variable in self._kept
        if clauses:
            for name in self._shifted:
                new.features.pop(name, None)
        filled = {dependent.role for dependent in new.dependents}
        for name in list(old.features):
            if not keeps_root or (clauses and name in self._shifted):
                new.features[name] = old.features.pop(name)
        named = {pattern.role for pattern in self.rewrite.right.walk()} & filled
        for dependent in list(old.dependents):
            if not keeps_root or (clauses and dependent.role in self._shifted and dependent.role not in named):
                dependent.detach()
                new.add(dependent, dependent.role)


class RuleSet:
    """Rules in order, indexed by what their root can be."""

    def __init__(self, rewrites: Iterable[Rewrite], conditions: Conditions) -> None:
        self._rules = [Rule(rewrite, conditions) for rewrite in rewrites]
        self._position = {rule: number for number, rule in enumerate(self._rules)}
        demands = [(rule, _demands(rule.rewrite.left)) for rule in self._rules]
        self.candidates = Sieve(demands, conditions.language.grammar.declared.meanings, by_features=True)

    def restructure(self, form: Node, used: list[str], after: Action | None = None) -> None:
        """From the top down, each rule in turn is applied to a node once for each way in which it matches."""
        pending = [form]
        reached: dict[Node, int] = {}
        while pending:
            node = pending.pop()
            if rules := self.candidates(node):
                node = self._rewrite_node(node, rules, reached, used, after)
            pending += reversed(node.dependents)

    def _rewrite_node(
        self, node: Node, rules: Sequence[Rule], reached: dict[Node, int], used: list[str], after: Action | None
    ) -> Node:
        """`reached` has the last rule that was applied at a node. The node goes on from there wherever it moves."""
        position = reached.get(node, -1)
        while True:
            for rule in rules:
                if self._position[rule] > position and rule.may_match(node) and (found := _first(rule, node, ())):
                    break
            else:
                return node
            position = reached[node] = self._position[rule]
            seen: list[Sequence[Node]] = []
            while found and len(seen) < _MOST_MATCHES and len(reached) < _MOST_REWRITTEN:
                seen.append(list(found.values()))
                result = rule.apply(node, found)
                used.append(rule.name)
                if after:
                    after(result)
                if result is not node and result in found.values() and result not in reached:
                    position = -1
                found = _first(rule, node, seen) if result is node else None
                node = result
                reached[node] = position
            rules = self.candidates(node)


class Passes:
    """A language's T-rules of one kind: a whole pass over the form for each stage number."""

    def __init__(self, stages: Mapping[int, Sequence[Rewrite]], conditions: Conditions) -> None:
        self._sets = [RuleSet(stages[number], conditions) for number in sorted(stages)]

    def run(self, form: Node, used: list[str], after: Action | None = None) -> None:
        for rules in self._sets:
            rules.restructure(form, used, after)


def _first(rule: Rule, node: Node, seen: Sequence[Sequence[Node]]) -> Bindings | None:
    for found in rule.matches(node):
        if not seen or list(found.values()) not in seen:
            return found
    return None


def _demands(pattern: Pattern) -> Condition:
    """What a pattern asks of its root alone."""
    names = [pattern.concept] * bool(pattern.concept) + ['"' + pattern.word.rpartition(".")[0]] * bool(pattern.word)
    tests = [Test(Path(()), Operator.IS, values=frozenset([name])) for name in names]
    tests += [Test(Path((below.role,)), Operator.EXISTS) for below in pattern.dependents if not below.optional]
    return Condition(tuple((*own, *tests) for own in pattern.condition.alternatives))


def _tests_negation(condition: Condition) -> bool:
    tests = (test for alternative in condition.alternatives for test in alternative)
    return any(_tests_negation(t.named) if t.named else t.path.feature == _NEGATION and not t.negated for t in tests)

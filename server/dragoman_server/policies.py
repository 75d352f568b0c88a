"""From a project's settings to the policy for one of its files."""

from collections.abc import Sequence
from os.path import abspath
from pathlib import Path

from dragoman_engine.checks.policy import Limits, Policy
from dragoman_engine.results import Occurrence
from dragoman_server.configuration import Configuration


def overrides_for(configuration: Configuration, path: Path | None) -> tuple[int, ...]:
    """The numbers of the overrides whose patterns match the file."""
    project, overrides = configuration.project, configuration.settings.overrides
    if not (project and path and overrides):
        return ()
    from dragoman_server.files.patterns import setting_patterns

    relative = Path(abspath(path)).relative_to(project.folder).as_posix()  # noqa: PTH100 (a link stays where it is)
    specs = (setting_patterns(project, "overrides.files", override.files) for override in overrides)
    return tuple(number for number, spec in enumerate(specs) if spec.match_file(relative))


def policy_for(configuration: Configuration, overrides: Sequence[int], ignored: frozenset[Occurrence]) -> Policy:
    """A later override wins."""
    settings = configuration.settings
    profile, rules, limits = settings.profile, dict(settings.rules), dict(settings.limits)
    for override in (settings.overrides[number] for number in overrides):
        profile = override.profile or profile
        rules.update(override.rules)
        limits.update(override.limits)
    return Policy(
        profile,
        tuple(rules.items()),
        Limits(**{name.replace("-", "_"): most for name, most in limits.items()}),
        settings.vocabulary == "closed",
        settings.patterns,
        ignored,
    )

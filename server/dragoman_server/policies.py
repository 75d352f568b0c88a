"""From a project's settings to the policy for one of its files."""

import re
from collections.abc import Sequence
from functools import lru_cache
from os.path import abspath
from pathlib import Path
from typing import TYPE_CHECKING

from dragoman_engine.checks.policy import Limits, Policy
from dragoman_engine.results import Occurrence
from dragoman_kb.project.errors import ProjectError
from dragoman_server.configuration import Configuration

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


def overrides_for(configuration: Configuration, path: Path | None) -> tuple[int, ...]:
    """The numbers of the overrides whose patterns match the file."""
    project, overrides = configuration.project, configuration.settings.overrides
    if not (project and path and overrides):
        return ()
    relative = Path(abspath(path)).relative_to(project.folder).as_posix()  # noqa: PTH100 (a link stays where it is)
    try:
        return tuple(number for number, override in enumerate(overrides) if _spec(override.files).match_file(relative))
    except (ValueError, re.error) as error:
        raise ProjectError(project.settings_path, None, f"overrides.files: {error}") from None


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


@lru_cache
def _spec(patterns: tuple[str, ...]) -> "GitIgnoreSpec":
    from pathspec import GitIgnoreSpec

    return GitIgnoreSpec.from_lines(patterns)

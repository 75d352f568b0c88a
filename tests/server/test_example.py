import re
import shlex

from support.desk import REPOSITORY, Desk


def test_the_first_command_of_the_readme_translates_the_example(desk: Desk) -> None:
    arguments = re.search(r"\.venv/bin/dragoman (.*)", (REPOSITORY / "README.md").read_text(encoding="utf-8"))[1]
    outcome = Desk(REPOSITORY, desk.log).run(*shlex.split(arguments))
    assert outcome.status == 0
    assert "\n1. Entfernen Sie das alte " in outcome.output
    assert "`E01`" in outcome.output

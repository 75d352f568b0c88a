"""A writer that dies at any line of a write leaves each file whole, and the next one goes on."""

import os
import sys
from itertools import count

import pytest

from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.project.memory import Approved
from dragoman_kb.project.root import Project
from support.desk import files_of

KILLED = 9
WRITERS = {
    "settings": lambda project: project.create("fr", ["ja"]),
    "memory": lambda project: project.store.approve("en", "de", [Approved("Go.", "Los.")]),
    "lessons": lambda project: project.store.change_lessons([Lesson(LessonKind.WORD, "en", "de", "a.noun", "b")]),
}


def dies_at(moment, write, project):
    """Ends a child process at its so-manieth line in the modules that touch the disk, with nothing flushed."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == KILLED
    lines = count()

    def trace(frame, event, _):
        if event == "line" and next(lines) == moment:
            os._exit(KILLED)
        return trace if frame.f_code.co_name in ("write_atomically", "locked", "_writing", "create") else None

    try:
        sys.settrace(trace)
        write(project)
    finally:
        os._exit(0)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize(("kind", "is_first"), [("settings", True), ("lessons", True), ("memory", False)])
def test_a_kill_at_any_moment_leaves_the_old_or_the_new(tmp_path, kind, is_first):
    def prepared(name):
        project = Project(tmp_path / name)
        project.folder.mkdir()
        if not is_first:
            project.store.approve("en", "de", [Approved("Stop.", "Halt.")])
        return project

    whole = prepared("whole")
    old = files_of(whole.folder)
    WRITERS[kind](whole)
    new, leftovers = files_of(whole.folder), 0
    for moment in count():
        project = prepared(str(moment))
        if not dies_at(moment, WRITERS[kind], project):
            break
        left = files_of(project.folder)
        assert all(left.get(name) in (old.get(name), new[name]) for name in new), moment
        leftovers += bool(left.keys() - new.keys())
        WRITERS[kind](project)
        assert {n: data for n, data in files_of(project.folder).items() if kind != "settings" or n in new} == new
    assert leftovers > 1, "no kill fell in the middle of a write"

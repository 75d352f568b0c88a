from dataclasses import astuple, replace
from pathlib import Path

import pytest

from dragoman_kb.lessons.lesson import Lesson, LessonKind
from dragoman_kb.project.errors import ProjectError
from dragoman_kb.project.pending import Pending
from dragoman_kb.project.store import Store

WORD = Lesson(LessonKind.WORD, "en", "de", "pump.noun", "Förderer m", "", "", "Use it", 'The "pump"\tC:\\new', "Der")
WORDING = Lesson(LessonKind.WORDING, "en", "fr", ":", ' ":" ')


def test_lessons_come_back_whole_and_sorted(tmp_path: Path) -> None:
    store = Store(tmp_path / "store")
    store.change_lessons([WORDING, WORD])
    lessons, problems = store.read_lessons()
    assert (list(map(astuple, lessons)), problems) == ([astuple(WORD), astuple(WORDING)], ())


def test_a_lesson_is_replaced_or_removed_by_its_id(tmp_path: Path) -> None:
    store, other = Store(tmp_path / "store"), replace(WORD, data="Gerät n")
    store.change_lessons([WORD, WORDING])
    before = store.lessons_stamp()
    store.change_lessons([other], [WORDING.id])
    assert store.read_lessons() == ((other,), ())
    assert store.lessons_stamp() != before


@pytest.mark.parametrize(("line", "cause"), [("<<<<<<< HEAD", "conflict marker"), ("verb\ten\tde\tx", "unknown kind")])
def test_a_damaged_line_is_reported_and_never_overwritten(tmp_path: Path, line: str, cause: str) -> None:
    store = Store(tmp_path / "store")
    store.change_lessons([WORD])
    damaged = store.lessons_path.read_bytes() + line.encode()
    store.lessons_path.write_bytes(damaged)
    lessons, (problem,) = store.read_lessons()
    assert (lessons, problem.path, problem.line) == ((WORD,), store.lessons_path, 3)
    with pytest.raises(ProjectError, match=cause):
        store.change_lessons([WORDING])
    assert store.lessons_path.read_bytes() == damaged


def test_a_sentence_is_pending_once(tmp_path: Path) -> None:
    store, waiting = Store(tmp_path / "store"), Pending("en", "de", "analysis", "Pump the the.")
    corrected = replace(waiting, target="Pumpen.")
    store.change_pending([waiting])
    store.change_pending([corrected])
    assert store.read_pending() == ((corrected,), ())
    store.change_pending([], [waiting.key])
    assert store.read_pending() == ((), ())

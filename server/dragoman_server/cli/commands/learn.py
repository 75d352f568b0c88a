"""`dragoman learn`."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence

from dragoman_server.cli.console import Console, printable
from dragoman_server.cli.teaching import open_teacher, read_submissions
from dragoman_server.teaching.review import Review
from dragoman_server.teaching.teacher import Teacher, class_of
from dragoman_server.teaching.units import Submission


def run(arguments: Namespace, console: Console) -> None:
    teacher = open_teacher(arguments, console, with_memory=not arguments.memory_only)
    submissions = read_submissions(arguments, teacher, console)
    # The pairs are safe on disk before the study, which takes far longer.
    teacher.approve(submissions, in_context=bool(arguments.beside) or not arguments.memory_only)
    summary = f"pairs stored: {len(submissions)}"
    if submissions and not arguments.memory_only:
        summary += _study(arguments.file, submissions, teacher, console)
    if submissions:
        Review(teacher).follow_memory()
    console.tell(summary)


def _study(name: str, submissions: Sequence[Submission], teacher: Teacher, console: Console) -> str:
    outcomes, lessons = teacher.learn_recommended(submissions)
    for submission, outcome in zip(submissions, outcomes, strict=True):
        if outcome.question:
            console.tell(f"{name}: {submission.place}: {outcome.question} It is stored, and teaches nothing.")
    for lesson in lessons:
        console.show(f"{lesson.id}  {printable(lesson.summary)}\n")
    classes = Counter(filter(None, map(class_of, outcomes)))
    pending = ", ".join(f"{count} {error_class}" for error_class, count in classes.most_common())
    return f"; lessons: {len(lessons)}; pending: {pending or 'none'}"

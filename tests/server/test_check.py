import json
import os
import sys

import pytest

from dragoman_engine.results import Edit, Finding, Fix
from dragoman_server.cli.check.fixing import apply_safe_fixes
from support.desk import FAULTY_ENGINE, Desk, Outcome

WORDY = "Utilize the key.\n"


def terms(outcome: Outcome) -> list[dict]:
    return [finding for finding in json.loads(outcome.output) if finding["rule"] == "preferred-term"]


def test_json_counts_code_points_and_only_real_line_ends(desk: Desk) -> None:
    desk.write("a.md", "Stop the\u2028pump.\r\n\r\nClose `🔧`. Utilize the key.\r\n")
    outcome = desk.run("check", "a.md", "--format", "json")
    [finding] = terms(outcome)
    place = {"start": {"line": 3, "column": 12}, "end": {"line": 3, "column": 19}}
    assert finding.items() >= {"path": "a.md", "severity": "warning", "text": "Utilize", **place}.items()
    assert finding["fixes"][0]["edits"] == [{**place, "text": "Use"}]
    assert outcome.status == 1


def test_text_marks_the_place_and_sends_no_control_character(desk: Desk) -> None:
    outcome = desk.run("check", "-", stdin="Close `泵\x1b`. Utilize the key.\n")
    assert "-:1:13: warning: " in outcome.output
    assert f"    Close `泵 `. Utilize the key.\n{' ' * 17}^^^^^^^\n    fix: " in outcome.output


def test_text_suits_a_console_that_is_not_unicode(desk: Desk) -> None:
    outcome = desk.run("check", "-", stdin="Close `🔧`. " + WORDY, PYTHONIOENCODING="ascii")
    assert (outcome.status, outcome.data.isascii()) == (1, True)


def test_a_clean_document_passes(desk: Desk) -> None:
    outcome = desk.run("check", "-", "--format", "json", stdin="Close the window.\n")
    assert (outcome.status, outcome.output) == (0, "[]\n")


def test_sarif(desk: Desk) -> None:
    desk.write("a b.md", WORDY)
    [run] = json.loads(desk.run("check", "a b.md", "--format", "sarif").output)["runs"]
    [result] = run["results"]
    region = {"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 8}
    assert result["locations"] == [{"physicalLocation": {"artifactLocation": {"uri": "a%20b.md"}, "region": region}}]
    assert run["tool"]["driver"]["rules"][0]["help"]["markdown"].startswith("# preferred-term")


def test_github_annotations_escape_their_properties(desk: Desk) -> None:
    desk.write("a,b%.md", WORDY)
    start = "::warning file=a%2Cb%25.md,line=1,endLine=1,title=preferred-term,col=1,endColumn=8::"
    assert desk.run("check", ".", "--format", "github").output.startswith(start)


def test_each_file_follows_its_own_project_and_its_comments(desk: Desk) -> None:
    desk.write("dragoman.toml", '[rules]\npreferred-term = "hint"\n[elements]\npart = "skip"')
    desk.write("inner/dragoman.toml", '[rules]\npreferred-term = "off"')
    desk.write("inner/a.md", WORDY)
    desk.write("a.md", f"{WORDY}\n<!-- dragoman off preferred-term -->\n\n{WORDY}")
    desk.write("b.xml", f"<doc><part>{WORDY}</part></doc>")
    outcome = desk.run("check", ".", "--format", "json")
    assert [(f["path"], f["start"]["line"], f["severity"]) for f in terms(outcome)] == [("a.md", 1, "hint")]
    assert outcome.status == 0


def test_lines_are_paragraphs_without_markup(desk: Desk) -> None:
    outcome = desk.run("check", "-", "--lines", "--format", "json", stdin=f"```\n\n{WORDY}")
    assert [finding["start"]["line"] for finding in terms(outcome)] == [3]


def test_a_bad_file_stops_no_other(desk: Desk) -> None:
    desk.write("binary.md", b"\0\1\2" * 9)
    desk.write("good.md", WORDY)
    desk.write("a.py", WORDY)
    outcome = desk.run("check", "missing.md", "a.py", "binary.md", "good.md", "./good.md", "--format", "json")
    assert [finding["path"] for finding in terms(outcome)] == ["good.md"]
    for cause in ("missing.md: cannot read", "a.py: the suffix", "dragoman: binary.md:"):
        assert cause in outcome.messages
    assert outcome.status == 2


def test_a_wrong_setting_gets_one_line(desk: Desk) -> None:
    settings = desk.write("dragoman.toml", '\nprofile = "strikt"')
    desk.write("a.md", WORDY)
    desk.write("more/b.md", WORDY)
    outcome = desk.run("check", ".")
    message = f"dragoman: {settings}:2: profile: unknown profile 'strikt'; did you mean 'strict'?"
    assert (outcome.status, outcome.messages.splitlines()) == (2, [message])


def test_a_fault_of_the_engine_costs_one_passage(desk: Desk) -> None:
    outcome = desk.run("check", "-", "--format", "json", stdin=f"Stop the pump.\n\n{WORDY}", prelude=FAULTY_ENGINE)
    assert len(terms(outcome)) == 1
    assert str(desk.log) in outcome.messages
    assert "Traceback" in desk.log.read_text(encoding="utf-8")
    desk.log.unlink()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_fix_keeps_the_encoding_and_the_line_ends(desk: Desk, encoding: str) -> None:
    text = "`für`\r\n\r\n**{}** the key.\r\n\r\n{} the valve."
    path = desk.write("a.md", text.format("Utilize", "Utilize").encode(encoding))
    assert desk.run("check", "a.md", "--fix").status == 0
    assert path.read_bytes() == text.format("Use", "Use").encode(encoding)


def test_a_file_with_nothing_to_fix_is_not_written(desk: Desk) -> None:
    path = desk.write("a.md", "Use the key.\n")
    os.utime(path, (1e9, 1e9))
    desk.run("check", "a.md", "--fix")
    assert path.stat().st_mtime == 1e9


def test_only_safe_fixes_that_do_not_meet_are_applied() -> None:
    fixes = [(0, 2, True), (1, 3, True), (4, 5, False), (6, 7, True)]
    findings = [Finding("", "", "", a, b, (Fix("", (Edit(a, b, "_"),), safe),)) for a, b, safe in fixes]
    assert apply_safe_fixes("abcdefg", findings) == ("_cdef_", 2)


@pytest.mark.parametrize("method", ["spawn", "fork"] if sys.platform == "linux" else ["spawn"])
@pytest.mark.parametrize("arguments", [("check", "--format", "json"), ("translate", "--to", "de", "--format", "jsonl")])
def test_several_processes_give_the_same_output(desk: Desk, method: str, arguments: tuple[str, ...]) -> None:
    desk.write("a.md", "".join(f"Utilize the key. Close the {n} valves.\n\n" for n in range(2, 62)))
    prelude = f"import multiprocessing; multiprocessing.set_start_method({method!r})"
    alone = desk.run(*arguments, "a.md", "--jobs", "1")
    assert desk.run(*arguments, "a.md", "--jobs", "2", prelude=prelude).output == alone.output
    assert alone.output.count("Utilize") >= 60


def test_checking_does_not_load_the_language_server(desk: Desk) -> None:
    prelude = "import sys; sys.modules['pygls'] = sys.modules['lsprotocol'] = None"
    assert desk.run("check", "-", stdin=WORDY, prelude=prelude).status == 1

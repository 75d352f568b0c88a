"""Code actions that the server runs itself."""

import pytest

from support.desk import Desk
from support.editor import Editor, RequestError, span


def choose(editor: Editor, place: dict, title: str) -> None:
    actions = editor.ask("codeAction", range=place, context={"diagnostics": []})
    command = {action["title"]: action.get("command") for action in actions}[title]
    editor.request("workspace/executeCommand", command=command["command"], arguments=command["arguments"])


def test_an_ignored_finding_stays_away_when_its_sentence_moves(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("Utilize the key.\n")
        editor.diagnostics()
        choose(editor, span(0, 1, 1), "Ignore this preferred-term finding")
    desk.write("a.md", "Utilize the pump.\n\nUtilize the key.\n")
    assert desk.run("check", "a.md").output.count("[preferred-term]") == 1


def test_switching_a_rule_off_keeps_the_comments(desk: Desk) -> None:
    desk.write("dragoman.toml", '# Ours.\r\n[rules]\r\nsemicolon = "hint"  # for now\r\n')
    with Editor(desk) as editor:
        editor.open("Utilize the key.\n")
        editor.diagnostics()
        choose(editor, span(0, 1, 1), "Switch preferred-term off in this project")
        editor.diagnostics(until=lambda found: not found)
        with pytest.raises(RequestError, match="unknown rule"):
            editor.execute("dragoman.switchRuleOff", {}, rule="nonsense")
    assert (
        desk.read("dragoman.toml")
        == '# Ours.\r\n[rules]\r\nsemicolon = "hint"  # for now\r\npreferred-term = "off"\r\n'
    )


def test_approving_a_phrase_and_forbidding_its_variant(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("Close the flurb valves.\n\nOpen the flurb-valve.\n\nClean the flurb.\n")
        choose(editor, span(0, 10, 22), "Approve “flurb valve” as a term")
        choose(editor, span(2, 9, 20), "Forbid “flurb-valve” in favour of “flurb valve”")
        [found] = editor.diagnostics()
        assert found["range"] == span(2, 9, 20)
        choose(editor, span(4, 11, 11), "Approve “flurb” as a term")
    assert (
        desk.run("terms", "list").output == "flurb-valve.noun\ten: flurb valve; !flurb-valve\nflurb.noun\ten: flurb\n"
    )


def test_a_diagnostic_links_to_the_page_of_its_rule(desk: Desk) -> None:
    with Editor(desk) as editor:
        editor.open("Utilize the key.\n")
        [found] = editor.diagnostics()
    assert found["codeDescription"]["href"].endswith("/preferred-term.md")


def test_choosing_a_sense_settles_the_doubt_for_good(desk: Desk) -> None:
    desk.write("dragoman.toml", 'profile = "strict"\n')
    desk.write(
        "dragoman-store/terms/terms.tsv",
        "id\tpos\tclass\ten\nsnorkix/pipe\tnoun\tconduit\tsnorkix\nsnorkix/tool\tnoun\ttool\tsnorkix\n",
    )
    with Editor(desk) as editor:
        editor.open("Clean the snorkix.\n")
        [found] = editor.diagnostics(rule="ambiguous")
        actions = editor.ask("codeAction", range=found["range"], context={"diagnostics": []})
        titles = [a["title"] for a in actions if a.get("command", {}).get("command") == "dragoman.chooseSense"]
        choose(editor, found["range"], titles[-1])
        editor.diagnostics(until=lambda found: not found, rule="ambiguous")
    desk.write("a.md", "Clean the snorkix.\n")
    assert desk.run("check", "a.md").status == 0

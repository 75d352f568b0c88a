import os
import re
from importlib.util import find_spec
from pathlib import Path

import pytest

from support.desk import Desk
from support.story import SERVER, assert_story_is_on_disk, begin_story, missing

if find_spec("playwright"):
    from playwright.sync_api import expect

    from support.vscode import Window, install_extension, vscode

SETTINGS = {"security.workspace.trust.enabled": False, "[markdown]": {"editor.wordWrap": "off"}}
WITH_SERVER = f"{SERVER.parent}{os.pathsep}{os.defpath}"
LESSON = "Use ‘putzen’ for ‘clean’ with ‘hammer’"


@pytest.fixture(scope="module")
def extensions(tmp_path_factory: pytest.TempPathFactory) -> Path:
    if not find_spec("playwright"):
        missing("Playwright, which drives VS Code,")
    folder = tmp_path_factory.mktemp("vscode") / "extensions"
    install_extension(folder)
    return folder


def test_a_writer_fixes_previews_corrects_and_teaches(extensions: Path, desk: Desk, tmp_path: Path) -> None:
    begin_story(desk)
    with vscode(desk, tmp_path / "home", extensions, SETTINGS, WITH_SERVER) as window:
        window.open("manual.md")
        fix_the_finding(window)
        teach_in_the_preview(window)
        undo_the_lesson(window)
        teach_from_the_light_bulb(window)
        change_the_previews(window)
    assert_story_is_on_disk(desk)


def fix_the_finding(window: "Window") -> None:
    squiggle = window.page.locator(".squiggly-warning")
    expect(squiggle).to_have_count(1)
    window.act("Utilize", len("Close `🔧`. U"), "Use")
    expect(squiggle).to_have_count(0)
    window.page.keyboard.press("Control+s")
    expect(window.page.locator(".tab.dirty")).to_have_count(0)


def teach_in_the_preview(window: "Window") -> None:
    expect(window.line("✓ Reinigen Sie den Hammer.")).to_be_visible()
    window.page.get_by_role("button", name="Open Translation to the Side").click()
    row = window.preview.locator("section").nth(2)
    row.locator(".target .word", has_text="Hammer").hover()
    expect(row.locator(".source .marked")).to_have_text("hammer")

    row.get_by_role("textbox").fill("Putzen Sie den Hammer.")
    row.get_by_role("textbox").press("Enter")
    expect(row).to_have_attribute("data-grade", "approved")
    reach = row.locator(".reach", has_text=LESSON)
    expect(reach.locator("ins")).to_contain_text([", putzen Sie den Hammer."])
    expect(window.line(", reinigen Sie den Hammer.")).to_be_visible()
    reach.get_by_role("button", name="Learn").click()
    expect(window.line(", putzen Sie den Hammer.")).to_be_visible()
    expect(window.preview.locator(".target").last).to_contain_text(", putzen Sie den Hammer.")


def undo_the_lesson(window: "Window") -> None:
    window.run("Focus on Dragoman Lessons View")
    window.listed(LESSON).hover()
    window.listed(LESSON).get_by_role("button", name="Undo Lesson").click()
    expect(window.listed(LESSON)).to_have_count(0)


def teach_from_the_light_bulb(window: "Window") -> None:
    window.act("Clean the", 2, "Correct the German translation")
    box = window.page.locator(".quick-input-box input")
    expect(box).to_have_value("Putzen Sie den Hammer.")
    box.press("Enter")
    window.notification(LESSON).get_by_role("button", name="Learn", exact=True).click()
    expect(window.listed(LESSON)).to_be_visible()


def change_the_previews(window: "Window") -> None:
    expect(window.status).to_have_text(re.compile(r"German · \d+%"))
    window.pick(window.status.click, "French")
    expect(window.line("le marteau").first).to_be_visible()
    expect(window.status).to_contain_text("French")
    window.run("Dragoman: Show or Hide Inline Translations")
    expect(window.line("le marteau")).to_have_count(0)


def test_the_server_of_a_workspace_runs_only_once_that_is_trusted(extensions: Path, desk: Desk, tmp_path: Path) -> None:
    """The manual is AsciiDoc, which VS Code itself does not know. It is long, and has text that looks like markup."""
    markup, translation = "<b>x</b>", "Schließen Sie das Fenster und öffnen Sie das Ventil."
    steps = "".join(f"Wait {number} seconds.\n\n" for number in range(2, 60))
    desk.write("manual.adoc", f"Close the window and open the valve.\n\nType `{markup}`.\n\n{steps}")
    desk.write(".vscode/settings.json", '{"dragoman.path": "tools/dragoman"}')
    for name in (".venv/bin", "tools"):
        desk.write(f"{name}/dragoman", f'#!/bin/sh\ntouch "$0.ran"\nexec "{SERVER}" "$@"\n').chmod(0o755)

    with vscode(desk, tmp_path / "home", extensions, {}, os.defpath) as window:
        window.open("manual.adoc")
        expect(window.notification("is not run until you trust it")).to_be_visible()
        expect(window.status).to_have_text("Dragoman")
        assert not list(desk.folder.rglob("*.ran"))

        window.run("Workspaces: Manage Workspace Trust")
        window.page.get_by_role("button", name="Trust", exact=True).click()
        window.open("manual.adoc")
        expect(window.line(translation)).to_be_visible()
        assert (desk.folder / "tools/dragoman.ran").exists()

        window.run("Dragoman: Open Translation to the Side")
        rows = window.preview.locator("section")
        expect(rows).to_have_count(60)
        expect(rows.nth(1).get_by_role("textbox")).to_contain_text(markup)
        expect(rows.locator("b")).to_have_count(0)
        expect(rows.last).not_to_be_in_viewport()
        window.line("Wait 2 seconds").click(position={"x": 1, "y": 5})
        window.page.keyboard.press("Control+End")
        expect(rows.first).not_to_be_in_viewport()

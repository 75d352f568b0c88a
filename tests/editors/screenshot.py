"""Takes the README's screenshot in real VS Code: `PYTHONPATH=tests python tests/editors/screenshot.py`."""

import os
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect

from support.desk import REPOSITORY, Desk
from support.story import SERVER
from support.vscode import Window, install_extension, vscode

SETTINGS = {
    "dragoman.path": str(SERVER),
    "security.workspace.trust.enabled": False,
    "workbench.activityBar.location": "hidden",
    "breadcrumbs.enabled": False,
}


def pose(window: Window) -> None:
    window.open("manual.md")
    expect(window.status).to_contain_text("%")
    window.page.set_viewport_size({"width": 1280, "height": 680})
    window.run("View: Toggle Primary Side Bar Visibility")
    window.run("Dragoman: Open Translation to the Side")
    expect(window.preview.locator("section").last).to_contain_text("Check the cables.")
    window.line("## Installation").click(position={"x": 1, "y": 5})
    while window.line("housing").count() or window.line("fahren").count():
        window.page.keyboard.press("Control+ArrowDown", delay=200)
    translation = window.preview.get_by_role("textbox", name="Connect the red cable")
    translation.fill(translation.inner_text().replace("das rote Kabel", "die rote Leitung"))
    translation.press("Enter")
    expect(window.preview.locator(".offer")).to_be_visible()
    expect(window.line("★").first).to_be_visible()
    expect(window.preview.locator("section[data-grade=approved]")).to_be_visible()


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        desk = Desk(Path(shutil.copytree(REPOSITORY / "examples" / "car-radio", folder / "car-radio")), folder / "log")
        install_extension(folder / "extensions")
        with vscode(desk, folder / "home", folder / "extensions", SETTINGS, os.defpath) as window:
            pose(window)
            window.page.screenshot(path=REPOSITORY / "docs" / "vscode.png")


if __name__ == "__main__":
    main()

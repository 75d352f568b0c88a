"""Real VS Code with the packaged extension: code-server on the loopback address, shown in Chromium."""

import json
import os
import re
import signal
import subprocess
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import FrameLocator, Locator, Page, TimeoutError, expect, sync_playwright

from support.desk import PATIENCE, Desk
from support.story import CLIENTS, missing, program

_OPENINGS, _LIST_MILLISECONDS = 6, 15_000
_QUIET_SETTINGS = {
    "files.autoSave": "off",
    "workbench.startupEditor": "none",
    "workbench.welcomePage.walkthroughs.openOnInstall": False,
    "security.workspace.trust.startupPrompt": "never",
    "editor.minimap.enabled": False,
    # The built-in extensions send telemetry whatever code-server's own option says.
    "telemetry.telemetryLevel": "off",
    "workbench.enableExperiments": False,
    "extensions.autoCheckUpdates": False,
    "json.schemaDownload.enable": False,
    "git.enabled": False,
    "chat.commandCenter.enabled": False,
}
_OFFLINE_SERVER = ("--disable-telemetry", "--disable-update-check", "--disable-proxy")
_OFFLINE_BROWSER = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


@dataclass(frozen=True, slots=True)
class Window:
    page: Page

    @property
    def preview(self) -> FrameLocator:
        return self.page.frame_locator("iframe.webview").frame_locator("#active-frame")

    @property
    def status(self) -> Locator:
        return self.page.locator('[id="dragoman.dragoman.status"]')

    def line(self, text: str) -> Locator:
        """A line of the editor, with its inline preview."""
        words = re.compile(r"\s".join(map(re.escape, text.split())))
        return self.page.locator(".editor-instance .view-line").filter(has_text=words)

    def listed(self, text: str) -> Locator:
        """An item of a view in the side bar."""
        return self.page.get_by_role("treeitem").filter(has_text=text)

    def notification(self, text: str) -> Locator:
        return self.page.locator(".notification-toast").filter(has_text=text)

    def open(self, name: str) -> None:
        self.listed(name).first.dblclick()

    def pick(self, open_list: Callable[[], None], text: str) -> None:
        self._choose(open_list, self.page.locator(".quick-input-list .monaco-list-row").filter(has_text=text).first)

    def run(self, command: str) -> None:
        def open_palette() -> None:
            self.page.locator(".command-center-center").click()
            self.page.locator(".quick-input-box input").fill(f">{command}")

        self.pick(open_palette, command)

    def act(self, line: str, column: int, action: str) -> None:
        """Takes an action from the light bulb."""

        def open_menu() -> None:
            self.line(line).click(position={"x": 1, "y": 5})
            for key in ("Home", *["ArrowRight"] * column, "Control+."):
                self.page.keyboard.press(key)

        self._choose(open_menu, self.page.locator(".action-widget .monaco-list-row").filter(has_text=action).first)

    def _choose(self, open_list: Callable[[], None], item: Locator) -> None:
        """VS Code closes a list when the focus or the diagnostics change, so it is opened again, as a writer would."""
        for _ in range(_OPENINGS):
            open_list()
            with suppress(TimeoutError):
                # Until the pointer has moved over it, the light bulb's menu ignores a click.
                item.hover(force=True, timeout=_LIST_MILLISECONDS)
                break
            self.page.keyboard.press("Escape")
        item.click()


def install_extension(folder: Path) -> None:
    """Packages the extension, and installs it in this folder of extensions."""
    source, server = CLIENTS / "vscode", _code_server(folder.parent / "installing", folder)
    if not (source / "node_modules").is_dir():
        missing("The node_modules folder of the VS Code extension")
    for command in ([program("npm", "npm"), "run", "package"], [*server, "--install-extension", "dragoman.vsix"]):
        done = subprocess.run(command, cwd=source, env=os.environ | _own(folder.parent), capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr


@contextmanager
def vscode(desk: Desk, home: Path, extensions: Path, settings: Mapping[str, object], path: str) -> Iterator[Window]:
    """`path` is the PATH of the editor. After a failure, `home` has a screenshot."""
    (home / "User").mkdir(parents=True)
    (home / "User" / "settings.json").write_text(json.dumps({**_QUIET_SETTINGS, **settings}))
    browser_program = program("chromium", "Chromium")
    # Unless it thinks that it was started from a shell, VS Code takes its PATH from a login shell.
    environment = desk.environment | _own(home) | {"PATH": path, "VSCODE_CLI": "1"}
    with _serving(_code_server(home, extensions), environment) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_program, args=_OFFLINE_BROWSER)
        page = browser.new_page(viewport={"width": 1400, "height": 800})
        page.set_default_timeout(PATIENCE * 1000)
        expect.set_options(timeout=PATIENCE * 1000)
        page.goto(f"{address}?folder={quote(str(desk.folder))}")
        try:
            yield Window(page)
        except Exception:
            page.screenshot(path=home / "failure.png")
            raise


def _own(home: Path) -> dict[str, str]:
    """Keeps code-server from the user's own files, and from any marketplace."""
    return {"XDG_DATA_HOME": str(home), "XDG_CONFIG_HOME": str(home), "EXTENSIONS_GALLERY": "{}"}


def _code_server(home: Path, extensions: Path) -> list[str]:
    home.mkdir(exist_ok=True)
    (home / "config.yaml").write_text("{}")
    folders = (f"--config={home / 'config.yaml'}", f"--user-data-dir={home}", f"--extensions-dir={extensions}")
    return [program("node", "Node.js"), program("code-server", "VS Code (code-server)"), *folders, *_OFFLINE_SERVER]


@contextmanager
def _serving(command: list[str], environment: Mapping[str, str]) -> Iterator[str]:
    with subprocess.Popen(
        [*command, "--bind-addr=127.0.0.1:0", "--auth=none"],
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as server:
        try:
            found = next(filter(None, (re.search(r"http://127\.0\.0\.1:\d+/", line) for line in server.stdout)), None)
            assert found, "code-server did not start"
            yield found[0]
        finally:
            os.killpg(server.pid, signal.SIGKILL)

"""What holds for the whole code base."""

import ast
import re
import subprocess
import sys
from collections.abc import Iterator

from dragoman_kb.project.languages import LANGUAGES
from support.desk import PATIENCE, REPOSITORY

ENGINE = REPOSITORY / "engine" / "dragoman_engine"
OUTSIDE_WORLD = {
    "io",
    "logging",
    "os",
    "pathlib",
    "random",
    "shutil",
    "socket",
    "subprocess",
    "sys",
    "tempfile",
    "time",
}
# Function words that no message, relation or markup name consists of.
WORDS = re.compile(r"the|an|is|are|was|been|der|die|das|ein|und|nicht|le|la|les|une|et|het|een|niet", re.IGNORECASE)

USING_THE_ENGINE = """
import copy, sys
from dragoman_engine.checks.policy import Policy
from dragoman_engine.documents import read_document
from dragoman_engine.engine import Engine
from dragoman_kb.knowledge import KnowledgeBase

def use(text):
    engine = Engine(knowledge)
    for block in read_document(text, "markdown").blocks:
        engine.check(block.passage, "en", Policy("strict"))
        engine.translate(block.passage, "en", "de")

def state():
    modules = {name: module for name, module in sys.modules.items() if name.startswith("dragoman_engine")}
    owners = {**modules, **{repr(c): c for m in modules.values() for c in vars(m).values() if isinstance(c, type)
                            and c.__module__ in modules}}
    return {(owner, name): copy.copy(value) if isinstance(value, (dict, list, set)) else id(value)
            for owner, space in owners.items() for name, value in vars(space).items() if not name.startswith("__")}

knowledge = KnowledgeBase()
knowledge.language("en"), knowledge.language("de")
use("Stop.")
before, opened = state(), []
sys.addaudithook(lambda event, details: opened.append(str(details[0])) if event == "open" else None)
use("# Safety\\n\\n1. Utilize the **red** key.\\n2. The zorbel is stopped by `it`.")
after = state()
print([key for key in before if before[key] != after[key]], [p for p in opened if not p.endswith((".py", ".pyc"))])
"""


def engine_nodes() -> Iterator[tuple[str, ast.AST]]:
    """Every node of the engine's source with its place. Docstrings are left out, as they quote examples."""
    for path in sorted(ENGINE.rglob("*.py")):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {
            node.value for node in nodes if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        }
        for node in nodes:
            if node not in docstrings:
                yield f"{path.relative_to(ENGINE)}:{getattr(node, 'lineno', 0)}", node


def reaches_outside(node: ast.AST) -> bool:
    match node:
        case ast.Global() | ast.Call(func=ast.Name(id="open" | "print")):
            return True
        case ast.Import(names=names):
            return any(alias.name.partition(".")[0] in OUTSIDE_WORLD for alias in names)
        case ast.ImportFrom(module=str(module)):
            return module.partition(".")[0] in OUTSIDE_WORLD
    return False


def knows_a_language(text: str) -> bool:
    parts = text.split("|")
    return any(part in LANGUAGES or WORDS.fullmatch(part) for part in parts) or bool(
        re.search("[äöüßéèçぁ-ヺ一-鿆]", text)
    )


def run_python(program: str) -> subprocess.CompletedProcess[str]:
    arguments = [sys.executable, "-X", "utf8", "-c", program]
    return subprocess.run(arguments, cwd=REPOSITORY, capture_output=True, encoding="utf-8", timeout=PATIENCE)


def test_imports_keep_to_their_layers() -> None:
    done = run_python("from importlinter.cli import lint_imports; raise SystemExit(lint_imports(no_cache=True))")
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_engine_has_no_way_to_the_outside() -> None:
    assert [place for place, node in engine_nodes() if reaches_outside(node)] == []


def test_a_running_engine_opens_no_file_and_changes_no_global() -> None:
    done = run_python(USING_THE_ENGINE)
    assert done.stdout == "[] []\n", done.stderr


def test_the_engine_holds_no_words_and_no_language_codes() -> None:
    texts = ((place, node.value) for place, node in engine_nodes() if isinstance(node, ast.Constant))
    assert [(place, text) for place, text in texts if isinstance(text, str) and knows_a_language(text)] == []

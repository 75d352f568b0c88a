from collections.abc import Iterator
from pathlib import Path

import pytest

from dragoman_engine.engine import Engine
from dragoman_kb.knowledge import KnowledgeBase
from support.desk import Desk


@pytest.fixture
def desk(tmp_path: Path) -> Iterator[Desk]:
    """An empty folder with an awkward name. The test fails if it leaves an internal error in the log."""
    folder = tmp_path.resolve() / "my manuals é"
    folder.mkdir()
    log = tmp_path / "dragoman.log"
    yield Desk(folder, log)
    assert not log.exists(), log.read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def engine():
    return Engine(KnowledgeBase())


@pytest.fixture(scope="session")
def engine_with_terms(tmp_path_factory):
    """The vocabulary that the pages of the closed-vocabulary rules describe, and two more terms."""
    table = tmp_path_factory.mktemp("terms") / "terms.tsv"
    rows = ["clean\tverb\tclean", "test\tverb\ttest", "filter\tnoun\tfilter", "fuel-pump-relay\tnoun\tfuel pump relay"]
    table.write_text("\n".join(["id\tpos\ten", *rows, "wrench\tnoun\tspanner"]), encoding="utf-8")
    return Engine(KnowledgeBase(term_tables=[table]))

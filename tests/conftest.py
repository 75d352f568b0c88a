import pytest

from dragoman_engine.engine import Engine
from dragoman_kb.knowledge import KnowledgeBase


@pytest.fixture(scope="session")
def engine():
    return Engine(KnowledgeBase())

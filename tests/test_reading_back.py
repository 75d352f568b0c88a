"""What synthesis writes in a language, that language's analysis reads back."""

import pytest
from meanings import failures

from dragoman_kb.knowledge import LANGUAGES


@pytest.mark.parametrize("language", LANGUAGES)
def test_random_meanings_read_back(engine, language):
    assert list(failures(engine, language, seed=1, number=60)) == []

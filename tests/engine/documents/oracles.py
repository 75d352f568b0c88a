"""What each format's own processor makes of a text: its elements, addresses and complaints, and its words."""

import io
import os
import re
import shutil
import subprocess
from collections import Counter
from html import unescape
from xml.etree import ElementTree

import pyromark
import pytest
from docutils import nodes
from docutils.core import publish_doctree

_SYNONYMS = {"b": "strong", "i": "em"}


def rendered(text: str, format: str) -> str:
    """As HTML or XML."""
    if format == "markdown":
        options = pyromark.Options
        extensions = options.ENABLE_TABLES | options.ENABLE_FOOTNOTES | options.ENABLE_STRIKETHROUGH
        return pyromark.html(text, options=extensions | options.ENABLE_YAML_STYLE_METADATA_BLOCKS)
    if format == "rst":
        return _docutils(text)
    if format == "asciidoc":
        return _asciidoctor(text)
    return ElementTree.tostring(ElementTree.fromstring(text.encode()), encoding="unicode")


def elements(markup: str) -> Counter[str]:
    markup = re.sub(r'<a id="[^"]*"></a>|<target [^>]*>', "", markup)
    names = re.findall(r"<([\w:]+)", markup)
    addresses = re.findall(r'(?:href|refuri|src|uri)="([^"]*)"', markup)
    return Counter(_SYNONYMS.get(name, name) for name in names) + Counter(addresses)


def words(markup: str) -> str:
    return " ".join(unescape(re.sub("<[^>]*>", "", markup)).split())


def broken_links(markup: str) -> set[str]:
    return set(re.findall(r'href="#([^"]*)"', markup)) - set(re.findall(r'id="([^"]*)"', markup))


def _docutils(text: str) -> str:
    settings = {"warning_stream": io.StringIO(), "halt_level": 5, "file_insertion_enabled": False}
    tree = publish_doctree(text, settings_overrides=settings | {"doctitle_xform": False, "syntax_highlight": "none"})
    for message in list(tree.findall(nodes.system_message)):
        if message["level"] < 2:
            message.parent.remove(message)
    return str(tree.asdom().toxml()).replace("\0", "")


def _asciidoctor(text: str) -> str:
    if not shutil.which("asciidoctor") and "CI" not in os.environ:
        pytest.skip("Asciidoctor is not installed")
    command = ["asciidoctor", "--embedded", "--safe-mode", "secure", "--out-file", "-", "-"]
    result = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True)
    return result.stdout + "<complaint>" * len(result.stderr.splitlines())

"""Documents in many formats, read onto one model and written back with only their prose changed."""

from dragoman_engine.documents.core.collector import ReadOptions
from dragoman_engine.documents.core.limits import DocumentError
from dragoman_engine.documents.core.model import Block, Document
from dragoman_engine.documents.core.source import apply_edits, shared_length
from dragoman_engine.documents.core.writing import write_document
from dragoman_engine.documents.formats import FORMATS, format_for, read_document
from dragoman_engine.documents.rereading import reread_blocks
from dragoman_engine.documents.tagged.elements import ELEMENT_KINDS

__all__ = [
    "ELEMENT_KINDS",
    "FORMATS",
    "Block",
    "Document",
    "DocumentError",
    "ReadOptions",
    "apply_edits",
    "format_for",
    "read_document",
    "reread_blocks",
    "shared_length",
    "write_document",
]

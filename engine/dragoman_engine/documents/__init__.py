"""Documents in many formats, read onto one model and written back with only their prose changed."""

from dragoman_engine.documents.core.collector import ReadOptions
from dragoman_engine.documents.core.limits import DocumentError
from dragoman_engine.documents.core.model import Block, Document
from dragoman_engine.documents.core.source import apply_edits, shared_length
from dragoman_engine.documents.core.writing import write_document
from dragoman_engine.documents.formats import FORMATS, format_for, read_document
from dragoman_engine.documents.parts import Part, PartReader
from dragoman_engine.documents.rereading import PlacedPart, Rereading
from dragoman_engine.documents.tagged.elements import ELEMENT_KINDS

__all__ = [
    "ELEMENT_KINDS",
    "FORMATS",
    "Block",
    "Document",
    "DocumentError",
    "Part",
    "PartReader",
    "PlacedPart",
    "ReadOptions",
    "Rereading",
    "apply_edits",
    "format_for",
    "read_document",
    "shared_length",
    "write_document",
]

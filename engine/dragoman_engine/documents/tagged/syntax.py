"""Writing prose between tags and in attribute values."""

from dataclasses import dataclass

from dragoman_engine.documents.core.syntax import Syntax


@dataclass(frozen=True, slots=True)
class TaggedSyntax(Syntax):
    quote: str = ""
    """The quotation mark around an attribute's value."""
    in_table_row: bool = False
    """The tag stands in a row of a Markdown table, which a bar would divide."""

    def escape(self, text: str, within: str) -> str:
        text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        if self.quote:
            text = text.replace(self.quote, "&quot;" if self.quote == '"' else "&#39;")
        return text.replace("|", "&#124;") if self.in_table_row else text

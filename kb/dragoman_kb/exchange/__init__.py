"""The files in which translations travel between tools: TSV, gettext PO, TMX, XLIFF, and open dictionaries."""

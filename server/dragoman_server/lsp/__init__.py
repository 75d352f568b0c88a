"""The language server. Nothing outside this package knows LSP."""

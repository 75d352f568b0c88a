"""The ways in: the command line and the language server. Every module is private."""

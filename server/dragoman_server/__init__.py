"""The command line, the language server, and what they share with the Python API. Every module is private."""

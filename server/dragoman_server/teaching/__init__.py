"""From what a person approves to the store. The command line and the language server share it."""

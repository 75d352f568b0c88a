"""Corrections in the editor: the commands, the code actions that run them, and the questions that they ask."""

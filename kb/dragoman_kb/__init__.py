"""What Dragoman knows: the lexicon, the rules and a project's own data. Every module is private."""

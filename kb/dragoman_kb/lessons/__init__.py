"""What a project has learned from its corrections, as the top layer of the knowledge base."""

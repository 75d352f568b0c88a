"""What Dragoman computes from text and a knowledge base. Every module is private."""

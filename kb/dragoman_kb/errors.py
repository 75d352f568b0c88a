"""The error that faulty linguistic data raises."""


class KnowledgeError(Exception):
    """A rule or an entry cannot be used. The message names the file, the place and the cause."""

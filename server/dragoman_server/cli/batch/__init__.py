"""Takes the passages of many documents through the engine: each once, and in several processes where that pays."""

from dragoman_server.cli.batch.rounds import Batch
from dragoman_server.cli.batch.workbenches import open_workbench

__all__ = ["Batch", "open_workbench"]

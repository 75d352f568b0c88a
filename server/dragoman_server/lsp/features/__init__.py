"""One module for each thing that an editor gets. Each is a job for the worker."""

"""Runs the command line as `python -m dragoman_server`."""

import sys

from dragoman_server.cli import main

if __name__ == "__main__":
    sys.exit(main())

"""Runs the command line as `python -m dragoman_server`."""

import sys

if __name__ == "__main__":
    if not sys.flags.safe_path:
        # Python puts the working folder first on its path, and that may be anyone's project.
        del sys.path[0]
    from dragoman_server.cli import main

    sys.exit(main())

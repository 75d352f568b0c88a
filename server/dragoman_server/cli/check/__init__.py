"""The parts of `dragoman check`: findings, fixes, the baseline and the summary."""

"""From a correction to lessons: find where the derivation went wrong, mend it, and replay what was approved."""

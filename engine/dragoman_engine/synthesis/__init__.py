"""From a logical form to words: T-, L-, M- and polish rules."""

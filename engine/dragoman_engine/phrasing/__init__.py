"""Works on a finished sentence: matches its words with an approved text, and rewords runs of them."""

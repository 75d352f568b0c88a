"""From a sentence to its logical form: the micro-engines in their order, over one chart."""

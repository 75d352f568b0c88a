"""Between the logical forms of one language and the interlingua, in both directions."""

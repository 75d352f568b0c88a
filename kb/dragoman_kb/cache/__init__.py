"""What Dragoman has computed once, kept as msgpack. Text is the truth: a missing or damaged file is only rebuilt."""

"""Before/after pairs for `compat_pairs.py`, and the Java that writes and judges their clients."""

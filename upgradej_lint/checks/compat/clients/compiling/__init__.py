"""What javac would refuse in a client: `sources` runs the other modules on both versions."""

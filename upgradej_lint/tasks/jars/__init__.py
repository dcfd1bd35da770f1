"""`ujlint jars`: the bundled Java sources go in, and jars come out."""

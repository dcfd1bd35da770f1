"""`ujlint compat`: two sides in, the findings on what changed between them out.

`sides` opens a folder, a jar or a commit (`git`, `commits`). `narrowing` picks the classes that
may differ, `comparison` compares them, `clients` keeps what breaks given programs, and `run` puts
these together.
"""

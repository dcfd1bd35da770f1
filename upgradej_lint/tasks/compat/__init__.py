"""`ujlint compat`: two sides go in, and the findings on what changed between them come out.

`sides` opens a folder, a jar or a commit. `suspects` picks the classes that may differ,
`comparison` compares them, `clients` keeps what breaks given programs, and `run` joins these.
"""

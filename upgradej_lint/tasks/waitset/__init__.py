"""`ujlint waitset`: a project and its clients go in, and a `Survey` comes out.

`sources` surveys source files, `clients` each kind of client, and `exports` carries a client's
survey from one machine to another. `neighbours` finds the rest of the project's repository.
"""

"""`ujlint waitset` and `ujlint advance`: a project and its clients in, a `Survey` out.

`files` surveys source files, `clients` each kind of client, and `exports` carries a client's
survey from one machine to another.
"""

"""`ujlint infer`: the ownership annotations that hold as the code stands.

`sites` proposes every annotation that might. `rounds` writes them into drafts, has `judging` run
the ownership rules there, and takes back what a finding blames, until none is left. `escapes`
traces the fields that only just failed.
"""

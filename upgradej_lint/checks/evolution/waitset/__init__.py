"""The wait set (FJ-ADF section 6): which transitions can end today, and what holds up the rest.

`entries` lists the deprecated and forthcoming declarations. `holds` looks at one file at a time
for all that would break or behave differently without one. Both give plain data, so clients can be
surveyed apart and merged. `solve` then marks from the live code and sweeps.
"""

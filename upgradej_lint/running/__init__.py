"""From a project and its `Settings` to an `Outcome`, the same for any number of workers.

`reading` is the first pass and `checking` the second; each has its own cache. `levels` and then
`baseline` act on the findings that come out.
"""

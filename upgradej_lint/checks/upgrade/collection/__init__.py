"""What each creation yields, whose body runs, and which versions nothing can reach.

`graph` follows upgrades and `dispatch` finds bodies (upgradej figure 1). `sources` and `compiled`
say what code keeps, and `liveness` traces that from the roots, as a garbage collector does.
`departures` finds where Java would do otherwise.
"""

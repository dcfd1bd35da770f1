"""What the project is. Paths go in; its root, config, files, builds and lock come out.

Nothing here checks Java. `discovery` finds the project around some paths.
"""

"""Will old clients still link and compile? (JLS 13, and the binary-compatibility paper.)

Two sides of an `api` go in. `comparison` pairs their declarations, and the `rules` give the changes
by the `criteria` of javac and the JVM. `clients` keeps those that break a given program. `check`
has only one side, so there the family has nothing to run.
"""

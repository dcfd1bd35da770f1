"""What the JVM would refuse in a client that was compiled against the old version.

`compiled` reads the references, conversions and implementers from class files, and `sources` works
out those that javac would write. The other modules judge them, whichever way they came.
"""

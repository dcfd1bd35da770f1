"""What a new version does to one given client.

The client is checked against each version: `sources` as javac would, `linkage` as the JVM would.
A `Fault` that only the new version causes is then put down to the change behind it, by `blame`.
"""

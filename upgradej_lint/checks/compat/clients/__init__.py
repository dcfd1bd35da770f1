"""What a new version does to one given client.

`compiling` checks its sources against each version, as javac would. `linking` checks what was
compiled against the old one, as the JVM would. A `Fault` that only the new version causes is then
put down to the change behind it, by `blame`.
"""

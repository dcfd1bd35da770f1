"""Our own small Java tree, the same whether it came from source, a jar or the JDK index.

`tree` holds the nodes, `modifiers` their flags, `literals` the values that literals spell, and
`source` turns a node's offsets back into lines and columns. Nothing here resolves a name.
"""

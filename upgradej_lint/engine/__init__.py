"""The API that rules are written against, built-in ones and plugins alike.

A `Rule` names a kind of fault and makes its `Finding`s. A check is a function under one of the
decorators in `hooks`, which say what it wants to see, so that only those bodies are read. `checker`
runs the selected checks over one file and drops what the file suppresses.
"""

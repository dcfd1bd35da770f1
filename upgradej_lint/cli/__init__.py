"""The command line: arguments go in, and a report and an exit status come out.

Each command is one thin module, imported only when it runs. Results go to stdout and all else to
stderr. A command returns its exit status, or raises `RunError` for status 2.
"""

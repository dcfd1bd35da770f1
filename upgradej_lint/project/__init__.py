"""One run, from paths to findings.

Finds the project and its config, discovers its files, reads every file's declarations, and checks
the files that were asked for. An `Outcome` comes out, the same for any number of workers.
"""

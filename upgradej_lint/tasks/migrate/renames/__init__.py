"""The rules that rename a class.

`mentions` finds the uses and `writing` rewrites a file's. `comparison` and `declarations` type the
result and hold it against what was there, and `ties` covers what only shows at run time. `rounds`
takes back the files that fail until all that is left holds, and `stages` runs it with the members.
"""

"""Safe changes to sources. Every command that edits goes through `changes`.

`Edit`s go in, and files are written together or not at all. `imports`, `tokens` and `whitespace`
help to make edits that read as a person's would. What to edit is decided by a rule or a task.
"""

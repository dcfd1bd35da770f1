"""`ujlint server`: the findings of `check`, for an editor's buffers, over the LSP.

`protocol` speaks to the editor and `schedule` orders the work. A `session` holds one project with
its buffers, and gives findings. What takes a survey of the project is among the `errands`.
"""

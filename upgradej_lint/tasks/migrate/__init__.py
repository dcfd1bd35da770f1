"""`ujlint migrate`: uses of deprecated API go in, and edits that move them to its replacement.

`replacements` finds what a deprecated member stands for, and `inlining` writes that at one use.
`rewrite` does so for a file, and `plan` for a project.
"""

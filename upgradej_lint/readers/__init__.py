"""Bytes in, `syntax` out.

`decoding` makes a `Source`; a `FrontEnd` (tree-sitter or javalang) reads its declarations and,
on demand, its bodies; a `Library` (a jar, a folder of classes, the JDK index) gives the same
declarations from class files. No parser's node leaves this package.
"""

"""Class files (JVMS chapter 4) in, the declarations that their source had out.

`structure` splits a file into its pool, members and attributes; `signatures`, `annotations` and
`type_annotations` read those attributes; `declarations` makes one class of them; and `reader`
puts member classes inside their top-level class. `stores` finds the files in a jar or a folder.
`bundle` reads all of a client's jar, and `references` lists what a class file refers to.
Only `LibraryError` comes out of bad input.
"""

from upgradej_lint.readers.classfile.reader import ClassReader, ClassStore

__all__ = ["ClassReader", "ClassStore"]

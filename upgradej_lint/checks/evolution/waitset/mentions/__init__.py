"""What the files that cannot be resolved may use: other languages, resources, and damaged Java.

A file's name and text go in, and doubts come out. `kinds` tells what the file is. `code` judges
source code and `resources` the rest, by the words that it spells and the classes that it can reach.
`numbering` looks in both, and in any Java, for the numbers of anonymous classes.
"""

"""What Lombok would add to a file, worked out from its annotations with no Lombok at hand.

A unit or a body goes in, and the same comes out with the `generated` members of each class filled
in and the modifiers that Lombok changes applied. A generated member sits on the field or the
annotation that it comes from. It has a body only as far as that reads or writes the class's fields.
"""

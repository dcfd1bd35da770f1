"""A `Body` of code goes in; the types of its expressions and the methods that it calls come out.

Typing an expression needs its overload chosen, and choosing needs the arguments typed (JLS 15.12),
so the modules around `body` call each other. Only what an answer depends on is typed.
"""

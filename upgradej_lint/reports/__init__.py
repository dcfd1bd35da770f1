"""An `Outcome` goes in, wrapped in a `Report`, and the text of one format comes out.

Each format is a module with `render(report) -> str`. Whatever comes from the checked code stays
text in all of them: it cannot drive a terminal, reorder a line or become a link.
"""

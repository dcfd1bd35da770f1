"""The wait set as text, JSON, Markdown or HTML. Each format has a module with a `render`."""

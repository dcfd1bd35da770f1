"""The versions as text, JSON, Mermaid or HTML. Each format has a module with a `render`."""

"""The versions as text, JSON or Mermaid. Each format has a module with a `render` function."""

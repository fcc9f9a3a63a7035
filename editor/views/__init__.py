"""The editor's routes. Its requests carry the text as their body, and the rest in the query."""

"""HTML and XML, and the tags that Markdown and MDX embed."""

"""Commands for editors: the formatter and the language server."""

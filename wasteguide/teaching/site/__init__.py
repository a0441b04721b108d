"""The Sphinx extension, and the pages that it generates."""

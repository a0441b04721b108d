"""The file of a Swiss project, and its monitoring log."""

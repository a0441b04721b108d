"""From the bytes of a file to sheets, and to numbers with units. It knows nothing of waste."""

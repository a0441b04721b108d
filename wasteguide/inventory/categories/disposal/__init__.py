"""Category 5.A, solid waste disposal."""

"""Category 5.B, biological treatment of solid waste."""

"""What a reviewer asks for: checks, tiers, reporting tables and recalculations."""

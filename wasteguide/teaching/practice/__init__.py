"""The review clinic, the final assessment and the calculator."""

"""Explorers, exercises, plots and their scripts."""

"""Runs the analysis over a project, and turns what it finds into a report."""

"""Runs a real compiler on request, and reads what compilers say."""

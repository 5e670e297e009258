"""Generates each language's mirror of the public C headers."""

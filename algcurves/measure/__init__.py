"""Integrals, optima and projections of sets.

The public objects use it.
"""

"""Figures and documents from results."""

"""Plots from results. Each function draws on a Matplotlib figure that it is given."""

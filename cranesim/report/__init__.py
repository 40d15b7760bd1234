"""The report: its sections, and their rendering as documents."""

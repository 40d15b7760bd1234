"""Users' bytes as text, numbers, dates and tables, with no idea of a crane."""

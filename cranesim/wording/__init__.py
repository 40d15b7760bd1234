"""What the terminal and the report both say of a result, as blocks of plain text."""

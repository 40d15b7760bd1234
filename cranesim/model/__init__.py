"""Assembly: from a scenario to the arrays of one `System`."""

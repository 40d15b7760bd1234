"""The sheets of workbooks. They follow from a result or a report, and know no field by name."""

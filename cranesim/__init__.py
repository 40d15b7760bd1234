"""Dynamic loads of overhead cranes at rail joints."""

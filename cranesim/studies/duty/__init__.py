"""A crane's working life: the bay's traffic, each crossing's response, and the damage they do."""

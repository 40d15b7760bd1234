"""From a scenario's keys to the plant, and the checks across those keys.

Each part is resolved from its own keys alone, so that a mistake in one hides none in another.
"""

"""Sizes beyond which cranesim refuses, before it allocates anything. All lie far above real use."""

SCENARIO_BYTES = 2_000_000
TABLE_BYTES = 100_000_000
TABLE_ROWS = 1_000_000
JOINTS = 10_000
RUNWAY_SPANS = 5_000
TRAVEL = 5_000.0  # m
DURATION = 20_000.0  # s
MODES = 600
SAMPLES = 100_000_000
CASES = 1_000_000
LIFTS = 20_000_000

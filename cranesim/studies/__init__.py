"""Many runs: sweeps, sensitivity, limits and duty."""

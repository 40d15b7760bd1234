"""Speed and memory. `python -m benchmarks [NAME ...]` measures them; docs/performance.md has them."""

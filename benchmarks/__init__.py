"""Benchmarks. Run them all with `make benchmark`."""

"""Speed targets, each measured beside its yardstick in one run. `make bench` runs them."""

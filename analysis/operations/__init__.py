"""The seven operations: the way in for everyone else. The filter is an argument of each."""

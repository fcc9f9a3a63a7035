"""Two independent engines that answer the same questions about the same constraint data."""

"""Bytes to nodes with positions, and nodes to the model."""

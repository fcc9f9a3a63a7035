"""The catalogue in Django's admin. Staff see there only the collections that they may edit."""

from sphere.catalog.admin import collections, pricings, versions

__all__ = ["collections", "pricings", "versions"]

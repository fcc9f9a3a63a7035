"""Collections, pricings and their versions: storing them, and the pages that show them."""

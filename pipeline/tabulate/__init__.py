"""Extractions -> the registry's tables: `rows` for one catalog, without pandas, then `frames` for all of them."""

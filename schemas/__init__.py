"""What valid data is. Imports nothing from `pipeline`."""

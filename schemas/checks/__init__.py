"""What valid data is, as pandera schemas whose checks are named and explain each failure."""

"""How a build uses several cores. Nothing here changes its result."""

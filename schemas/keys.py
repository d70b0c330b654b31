"""How a designation becomes a key."""


def normalised(designation: str) -> str:
    """One spelling of its letters, decimal marks and multiplication signs. Its spaces stay."""
    return designation.upper().replace(",", ".").replace("×", "X")


def part_key(designation: str) -> str:
    return "".join(normalised(designation).split())

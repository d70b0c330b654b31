"""How a designation becomes a key."""


def part_key(designation: str) -> str:
    return "".join(designation.split()).upper().replace(",", ".").replace("×", "X")

"""A text past each limit, with the words that must name the limit."""

from tests.support.texts import HEADER, SMALL


def _entries(section, count, entry):
    return HEADER + f"{section}:\n" + "".join(f"  n{index}: {entry}\n" for index in range(count))


def _explosion():
    levels = "".join(
        f"  l{level}: &l{level} [{', '.join([f'*l{level - 1}'] * 9)}]\n" for level in range(1, 30)
    )
    return f"{SMALL}custom:\n  l0: &l0 [x]\n{levels}"


EXCESSES = {
    "size": (lambda: SMALL + "#" * 2**21, "2 MiB"),
    "brackets": (lambda: "[" * 1_000_000, "64 levels"),
    "dashes": (lambda: "- " * 500_000 + "x", "64 levels"),
    "an alias in itself": (lambda: SMALL + "custom: &loop [*loop]\n", "64 levels"),
    "depth after a repeated anchor": (lambda: "a: &x 1\nb: &x 2\nc:\n" + "- " * 100_000 + "x", "64 levels"),
    "alias explosion": (_explosion, "300,000"),
    "values": (lambda: SMALL + "custom: [" + "1," * 900_000 + "]", "300,000"),
    "plans": (lambda: _entries("plans", 201, "{price: 1}"), "200"),
    "add-ons": (lambda: _entries("addOns", 1001, "{price: 1}"), "1,000"),
    "features": (lambda: _entries("features", 10_001, "{}"), "10,000"),
    "formula": (
        lambda: SMALL.replace("price: 10", f'price: "#x{" + 1" * 300}"') + "variables: {x: 1}",
        "1,000",
    ),
}

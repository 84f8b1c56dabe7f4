"""A little of everything that makes Python hard to parse."""

from dataclasses import dataclass

type Pair[T] = tuple[T, T]


@dataclass
class Point:
    x: float = 0.0
    y: float = 0.0


def describe(shape, /, *, width=8):
    match shape:
        case Point(x=0, y=0):
            return "the origin"
        case [Point() as first, *rest] if (count := len(rest)) > 0:
            return f"{first!r:>{width}} and {count} more {"point" if count == 1 else "points"}"
        case {"type": type, **others}:
            match = [key for key in others if key != type]
            return ", ".join(match)


with (
    open("in.txt") as source,  # Line breaks count for nothing between brackets.
    open("out.txt", "w") as target,
):
    target.write(source.read())

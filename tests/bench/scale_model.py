"""Makes a large model out of copies of a small one, as a load for benchmarks.

usage: scale_model.py MODEL COPIES OUTPUT

Each copy gets ids and GlobalIds of its own, and refers only to itself.
"""

import re
import sys
from pathlib import Path

DIGITS = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
# An id, or the end of a GlobalId that leads an instance, or else text that holds neither.
TOKEN = re.compile(rb"#(?P<id>\d+)|\('[0-3][\w$]{18}(?P<tail>[\w$]{3})'|'[^']*'|/\*.*?\*/", re.S)


def tail_of_copy(tail: bytes, copy: int) -> bytes:
    return bytes(DIGITS[(DIGITS.index(c) + (copy >> 6 * i)) % 64] for i, c in enumerate(tail))


def scale(source: Path, copies: int, target: Path) -> None:
    text = source.read_bytes()
    start = text.index(b"DATA;") + len(b"DATA;")
    end = text.rindex(b"ENDSEC;")

    # The data as one format string, with the values that its placeholders have in the original.
    values: list[int | bytes] = []

    def placeholder(token: re.Match[bytes]) -> bytes:
        if token["id"]:
            values.append(int(token["id"]))
            return b"#%d"
        if token["tail"]:
            values.append(token["tail"])
            return token[0][:-4] + b"%b'"
        return token[0]

    data = TOKEN.sub(placeholder, text[start:end].replace(b"%", b"%%"))
    stride = max(value for value in values if isinstance(value, int))
    unfinished = target.with_suffix(".part")
    with unfinished.open("wb") as out:
        out.write(text[:start])
        for copy in range(copies):
            shift = copy * stride
            out.write(
                data
                % tuple(v + shift if isinstance(v, int) else tail_of_copy(v, copy) for v in values)
            )
        out.write(text[end:])
    unfinished.replace(target)


if __name__ == "__main__":
    scale(Path(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))

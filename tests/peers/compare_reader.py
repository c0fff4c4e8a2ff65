"""Compares the STEP reader with IfcOpenShell: every instance, attribute value and inverse.

usage: compare_reader.py DUMP_MODEL MODEL_OR_FOLDER...
"""

import codecs
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.express

SHOWN_PER_MODEL = 5
TRUTHS = {"T": True, "F": False, "U": "UNKNOWN"}
REGISTERED: set[str] = set()


def from_ours(value: Any) -> Any:
    """Our value in IfcOpenShell's terms, which has enumerations and binaries as strings."""
    match value:
        case list():
            return [from_ours(member) for member in value]
        case {"enum": item}:
            return TRUTHS.get(item, item)
        case {"binary": digits}:
            return "".join(f"{int(digit, 16):04b}" for digit in digits[1:])[int(digits[0]) :]
        case {"type": name, "value": inner}:
            return {"type": name, "value": from_ours(inner)}
    return value


def from_theirs(value: Any) -> Any:
    if isinstance(value, tuple | list):
        return [from_theirs(member) for member in value]
    if isinstance(value, ifcopenshell.entity_instance):
        if value.is_entity():
            return {"id": value.id()}
        return {"type": value.is_a(), "value": from_theirs(value[0])}
    if isinstance(value, int) and not isinstance(value, bool):
        return float(value)
    return value


def pairs(model: Any, line: bytes) -> Iterator[tuple[str, str, Any, Any]]:
    """What to compare for one instance: kind, place, our value and theirs."""
    number, entity, values, inverses = json.loads(line)
    instance = model.by_id(number)
    yield "instances", f"#{number}", (entity, len(values)), (instance.is_a(), len(instance))
    for position, value in enumerate(values[: len(instance)]):
        place = f"#{number}.{instance.attribute_name(position)}"
        yield "values", place, from_ours(value), from_theirs(instance[position])
    for name, ids in inverses.items():
        members = getattr(instance, name) or ()
        if isinstance(members, ifcopenshell.entity_instance):
            members = (members,)
        yield "inverses", f"#{number}.{name}", sorted(ids), sorted({m.id() for m in members})


def open_theirs(path: Path) -> Any:
    """IfcOpenShell refuses a byte-order mark, and has only some of the schemas built in."""
    data = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    with tempfile.TemporaryDirectory() as folder:
        named = re.search(rb"FILE_SCHEMA\W+(IFC4X[12])\b", data)
        if named and (name := named[1].decode()) not in REGISTERED:
            register_schema(name, folder)
        copy = Path(folder, path.name)
        copy.write_bytes(data)
        return ifcopenshell.open(copy)


def register_schema(name: str, folder: str) -> None:
    source = Path(os.environ["MVDLS_CORPUS"], "express", f"{name.replace('X', 'x')}.exp")
    # The parser leaves a cache beside its input.
    ifcopenshell.register_schema(ifcopenshell.express.parse(shutil.copy(source, folder)))
    REGISTERED.add(name)


def compare(dumper: str, path: Path) -> Counter[str]:
    lines = subprocess.run([dumper, path], check=True, stdout=subprocess.PIPE).stdout.splitlines()
    model = open_theirs(path)
    counts: Counter[str] = Counter()
    differences = []
    if len(lines) != (expected := sum(1 for _ in model)):
        differences.append(f"{len(lines)} instances here, {expected} there")
    for line in lines:
        for kind, place, ours, theirs in pairs(model, line):
            counts[kind] += 1
            # By their text, because True == 1.0 and 0.0 == -0.0.
            if repr(ours) != repr(theirs):
                differences.append(f"{place}: {ours!r:.100} here, {theirs!r:.100} there")
    counts["differences"] = len(differences)
    print(f"{path.name}: {summary(counts)}")
    for difference in differences[:SHOWN_PER_MODEL]:
        print(f"    {difference}")
    return counts


def summary(counts: Counter[str]) -> str:
    kinds = ("instances", "values", "inverses", "differences")
    return ", ".join(f"{counts[kind]:,} {kind}" for kind in kinds)


def main(dumper: str, *places: str) -> int:
    paths: list[Path] = []
    for place in map(Path, places):
        paths += sorted(place.rglob("*.ifc*")) if place.is_dir() else [place]
    total = sum((compare(dumper, path) for path in paths), Counter[str]())
    print(f"{len(paths)} models against IfcOpenShell {ifcopenshell.version}: {summary(total)}")
    return 1 if total["differences"] or not total["instances"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

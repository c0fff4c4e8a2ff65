"""Opens a model with IfcOpenShell and reads the property sets of its walls.

usage: ifcopenshell_walls.py MODEL

Prints the number of walls, and of single values in their own property sets.
"""

import os
import sys
from typing import Any

import ifcopenshell


def main(path: str) -> None:
    model: Any = ifcopenshell.open(path, lazy=True)
    walls = model.by_type("IfcWall")
    values = []
    for wall in walls:
        for relation in wall.IsDefinedBy:
            definition = relation.RelatingPropertyDefinition
            if not definition.is_a("IfcPropertySet"):
                continue
            for item in definition.HasProperties:
                if item.is_a("IfcPropertySingleValue"):
                    values.append((definition.Name, item.Name, item.NominalValue))
    print(len(walls), len(values), flush=True)
    # Taking the model apart again is no part of the work.
    os._exit(0)


if __name__ == "__main__":
    main(sys.argv[1])

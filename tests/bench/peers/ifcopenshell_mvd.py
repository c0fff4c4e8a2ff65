"""Runs a view with IfcOpenShell's mvd module, and prints the outcomes as JSON.

usage: ifcopenshell_mvd.py VIEW MODEL

The result has one entry for each concept, in order: its name, and the ids of the instances for
which it is true and false; or, where the module cannot run it, the error.
"""

import json
import sys
from typing import Any

import ifcopenshell
import ifcopenshell.mvd
from ifcopenshell.mvd import mvd


def run_concept(model: Any, entity: str, concept: Any) -> dict[str, Any]:
    rules = concept.template().rules
    tree = rules[0] if len(rules) == 1 else ifcopenshell.mvd.rule("EntityRule", entity, rules)
    outcomes: dict[str, Any] = {"true": [], "false": []}
    for instance in model.by_type(entity):
        holds, _ = mvd.validate_data(concept, mvd.extract_data(tree, instance))
        outcomes["true" if holds else "false"].append(instance.id())
    return outcomes


def main(view: str, path: str) -> None:
    model = ifcopenshell.open(path, lazy=True)
    results = []
    for root in ifcopenshell.mvd.concept_root.parse(view):
        for concept in root.concepts():
            try:
                results.append({"name": concept.name, **run_concept(model, root.entity, concept)})
            except Exception as error:  # It raises whatever the unsupported form runs into.
                results.append({"name": concept.name, "error": repr(error)})
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])

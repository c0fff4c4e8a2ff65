"""Short ways to write views and models, each on one line."""

from collections.abc import Callable

CURSOR = "$0"


def each(count: int, make: Callable[[int], str]) -> str:
    return "".join(map(make, range(count)))


def nest(depth: int, start: str, inside: str, end: str) -> str:
    return start * depth + inside + end * depth


def uuid(number: int, kind: int = 1) -> str:
    return f"{kind:08}-0000-4000-8000-{number:012}"


def attribute(name: str, rule_id: str = "", inside: str = "") -> str:
    bound = f' RuleID="{rule_id}"' if rule_id else ""
    return f'<AttributeRule AttributeName="{name}"{bound}>{inside}</AttributeRule>'


def entity(name: str, inside: str = "") -> str:
    return f'<EntityRules><EntityRule EntityName="{name}">{inside}</EntityRule></EntityRules>'


def attributes(inside: str) -> str:
    return f"<AttributeRules>{inside}</AttributeRules>"


NAME = attribute("Name", "Name")


def reference(number: int, prefix: str = "") -> str:
    """A rule that leads from a wall to the walls that it is made of, and there to a template."""
    prefixed = f' IdPrefix="{prefix}"' if prefix else ""
    link = f'<References{prefixed}><Template ref="{uuid(number)}"/></References>'
    parts = attribute("RelatedObjects", inside=entity("IfcWall", link))
    return attribute("IsDecomposedBy", inside=entity("IfcRelAggregates", attributes(parts)))


def template(number: int = 0, rules: str = NAME, before: str = "", after: str = "") -> str:
    return (
        f'<ConceptTemplate uuid="{uuid(number)}" name="T{number}" applicableSchema="IFC4" '
        f'applicableEntity="IfcWall">{before}<Rules>{rules}</Rules>{after}</ConceptTemplate>'
    )


def rule(parameters: str = "Name[Value]='a'") -> str:
    return f'<TemplateRule Parameters="{parameters}"/>'


def concept(number: int = 0, rules: str = rule(), uses: int = 0, more: str = "") -> str:
    return (
        f'<Concept uuid="{uuid(number, 2)}" name="C{number}"{more}><Template ref="{uuid(uses)}"/>'
        f'<TemplateRules operator="and">{rules}</TemplateRules></Concept>'
    )


def root(number: int = 0, concepts: str = concept()) -> str:
    return (
        f'<ConceptRoot uuid="{uuid(number, 3)}" name="R{number}" applicableRootEntity="IfcWall">'
        f"<Concepts>{concepts}</Concepts></ConceptRoot>"
    )


def model_view(number: int = 0, roots: str = root(), before: str = "") -> str:
    return (
        f'<ModelView uuid="{uuid(number, 4)}" name="V{number}" applicableSchema="IFC4">'
        f"{before}<Roots>{roots}</Roots></ModelView>"
    )


def document(templates: str = template(), concepts: str = concept(), views: str = "") -> str:
    return (
        f'<mvdXML xmlns="http://buildingsmart-tech.org/mvd/XML/1.1" uuid="{uuid(0, 5)}" name="M">'
        f"<Templates>{templates}</Templates>"
        f"<Views>{views or model_view(roots=root(concepts=concepts))}</Views></mvdXML>"
    )


def description(body: str) -> str:
    return f"<Definitions><Definition><Body>{body}</Body></Definition></Definitions>"


def wall(number: int, name: str = "a") -> str:
    return f"#{number}=IFCWALL('{number:022}',$,'{name}',$,$,$,$,$,$);\n"


def model(data: str = wall(1)) -> str:
    return (
        "ISO-10303-21;\nHEADER;FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
        f"{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )

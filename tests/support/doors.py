"""A view about doors and a model of them, for the tests of `mvdls check`."""

from collections.abc import Sequence
from xml.sax.saxutils import quoteattr

SKETCH = "00000000-0000-0000-0000-0000000000e1"
PERMIT = "00000000-0000-0000-0000-0000000000e2"
WIDE = "Width[Value]>=900"
FIRST_LINE = 5


def concept(name: str, rule: str, permit: str = "mandatory", sketch: str = "") -> str:
    """A concept over `Width` and `Name`, with its level in each exchange."""
    levels = "".join(
        f'<Requirement exchangeRequirement="{exchange}" requirement="{level}"/>'
        for exchange, level in ((PERMIT, permit), (SKETCH, sketch))
        if level
    )
    return (
        f'<Concept uuid="c-{name.encode().hex()}" name={quoteattr(name)}><Template ref="t1"/>'
        f"<Requirements>{levels}</Requirements>"
        f"<TemplateRules><TemplateRule Parameters={quoteattr(rule)}/></TemplateRules></Concept>"
    )


def view(*concepts: str, entity: str = "IfcDoor") -> str:
    return f"""<mvdXML xmlns="http://buildingsmart-tech.org/mvd/XML/1.1" uuid="m1" name="Doors">
<Templates>
<ConceptTemplate uuid="t1" name="Size" applicableSchema="IFC4" applicableEntity="{entity}"><Rules>
<AttributeRule AttributeName="OverallWidth" RuleID="Width"/>
<AttributeRule AttributeName="Name" RuleID="Name"/>
</Rules></ConceptTemplate>
</Templates>
<Views><ModelView uuid="v1" name="Doors" applicableSchema="IFC4">
<ExchangeRequirements>
<ExchangeRequirement uuid="{SKETCH}" name="Sketch"/>
<ExchangeRequirement uuid="{PERMIT}" name="Permit"/>
</ExchangeRequirements>
<Roots><ConceptRoot uuid="r1" name="All doors" applicableRootEntity="{entity}">
<Concepts>{"".join(concepts)}</Concepts>
</ConceptRoot></Roots>
</ModelView></Views>
</mvdXML>
"""


def global_id(number: int) -> str:
    return f"{number:022}"


def model(doors: Sequence[tuple[str, float]], more: str = "") -> str:
    """Door `#n` has the nth name and width, and stands on line FIRST_LINE + n - 1."""
    lines = [
        f"#{n}=IFCDOOR('{global_id(n)}',$,'{name}',$,$,$,$,$,2100.,{width:.1f},$,$,$);\n"
        for n, (name, width) in enumerate(doors, 1)
    ]
    return (
        "ISO-10303-21;\nHEADER;FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
        f"{''.join(lines)}{more}ENDSEC;\nEND-ISO-10303-21;\n"
    )

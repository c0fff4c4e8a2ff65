"""Small views and models for the tests of the server and of the command line."""

import os
import resource
from pathlib import Path
from typing import Any

from tests.support.lsp_client import BINARY

TEMPLATE_UUID = "11111111-0000-4000-8000-000000000001"
DESIGN = "11111111-0000-4000-8000-000000000002"
PERMIT = "11111111-0000-4000-8000-000000000003"

TEMPLATE = f"""\
    <ConceptTemplate uuid="{TEMPLATE_UUID}" name="Identity"
        applicableSchema="IFC4" applicableEntity="IfcWall">
      <Rules>
        <AttributeRule AttributeName="Name" RuleID="Name"/>
        <AttributeRule AttributeName="Tag" RuleID="Tag"/>
      </Rules>
    </ConceptTemplate>
"""


def concept(number: int, name: str, rule: str, design: str = "mandatory") -> str:
    return f"""\
            <Concept uuid="22222222-0000-4000-8000-{number:012}" name="{name}">
              <Template ref="{TEMPLATE_UUID}"/>
              <Requirements>
                <Requirement exchangeRequirement="{DESIGN}" requirement="{design}"
                    applicability="export"/>
                <Requirement exchangeRequirement="{PERMIT}" requirement="recommended"
                    applicability="export"/>
              </Requirements>
              <TemplateRules operator="and">
                <TemplateRule Parameters="{rule}"/>
              </TemplateRules>
            </Concept>
"""


CONCEPTS = concept(1, "Rated", "Tag[Value]='F90'") + concept(2, "Named", "Name[Exists]=TRUE")


def view(templates: str = TEMPLATE, concepts: str = CONCEPTS) -> str:
    views = f"""\
  <Views>
    <ModelView uuid="11111111-0000-4000-8000-000000000004" name="Handover" applicableSchema="IFC4">
      <ExchangeRequirements>
        <ExchangeRequirement uuid="{DESIGN}" name="Design" applicability="export"/>
        <ExchangeRequirement uuid="{PERMIT}" name="Permit" applicability="export"/>
      </ExchangeRequirements>
      <Roots>
        <ConceptRoot uuid="11111111-0000-4000-8000-000000000005" name="Walls"
            applicableRootEntity="IfcWall">
          <Concepts>
{concepts}          </Concepts>
        </ConceptRoot>
      </Roots>
    </ModelView>
  </Views>
"""
    return (
        '<mvdXML xmlns="http://buildingsmart-tech.org/mvd/XML/1.1"\n'
        '    uuid="11111111-0000-4000-8000-000000000006" name="Sample">\n'
        + (f"  <Templates>\n{templates}  </Templates>\n" if templates else "")
        + (views if concepts else "")
        + "</mvdXML>\n"
    )


VIEW = view()
LIBRARY = view(concepts="")
USER = view(templates="", concepts=concept(1, "Rated", "Tag[Value]='F90'"))
MISSPELT = VIEW.replace('AttributeName="Name"', 'AttributeName="Nmae"')
FIRST_WALL_LINE = 8

# Allows the root element and whatever it holds, but no `name` on it.
STRICT_XSD = """\
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
    targetNamespace="http://buildingsmart-tech.org/mvd/XML/1.1">
  <xs:element name="mvdXML"><xs:complexType>
    <xs:sequence><xs:any processContents="skip" maxOccurs="unbounded"/></xs:sequence>
    <xs:attribute name="uuid"/>
  </xs:complexType></xs:element>
</xs:schema>
"""


def model(*tags: str | None) -> str:
    """One wall for each tag."""
    walls = "".join(
        f"#{n}=IFCWALL('{n:022}',$,'Wall {n}',$,$,$,$,{repr(tag) if tag else '$'},$);\n"
        for n, tag in enumerate(tags, 1)
    )
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
        f"{walls}ENDSEC;\nEND-ISO-10303-21;\n"
    )


HAS_ASAN = b"__asan_init" in Path(BINARY).read_bytes()


def capped(memory_mib: int, cpu_seconds: int = 100) -> dict[str, Any]:
    """Arguments for subprocess that limit the program's memory and processor time."""
    # ASan reserves terabytes of addresses, so there its allocator has to keep the limit.
    options = f"allocator_may_return_null=1:max_allocation_size_mb={memory_mib // 2}"
    options += f":quarantine_size_mb=16:hard_rss_limit_mb={2 * memory_mib}"

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds))
        if not HAS_ASAN:
            resource.setrlimit(resource.RLIMIT_DATA, (memory_mib << 20, memory_mib << 20))

    return {"preexec_fn": limit, "env": {**os.environ, "ASAN_OPTIONS": options}}

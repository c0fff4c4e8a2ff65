"""Views that are large in one way each. `$0` marks the places where an editor asks about them.

A shape takes the number of times that its feature repeats.
"""

from collections.abc import Callable

from tests.limits.markup import (
    NAME,
    attribute,
    attributes,
    concept,
    description,
    document,
    each,
    entity,
    model_view,
    nest,
    reference,
    root,
    rule,
    template,
    uuid,
)

Shape = Callable[[int], str]
SHAPES: dict[str, Shape] = {}
ASKING = concept(rules=rule("Na$0me[Value]='$0a'"))


def shape(make: Shape) -> Shape:
    SHAPES[make.__name__] = make
    return make


def costly(make: Shape) -> Shape:
    """Each repeat is a page or a search, so there are fewer; large_inputs.py lints many more."""
    SHAPES[make.__name__] = lambda n: make(n // 50)
    return make


def with_rules(rules: str) -> str:
    return document(template(rules=rules), ASKING)


def with_rule_string(text: str) -> str:
    return document(concepts=concept(rules=rule(text)))


def with_description(body: str) -> str:
    return document(template(before=description(body)), ASKING)


@shape
def sibling_rules(n: int) -> str:
    return with_rules(each(n, lambda i: attribute("Tag", f"R{i}")) + attribute("Na$0me", "Name"))


@shape
def one_rule_id_on_all(n: int) -> str:
    return with_rules(NAME * n + attribute("Name", "Na$0me"))


@shape
def misspelt_names(n: int) -> str:
    return with_rules(each(n, lambda i: attribute(f"Nme{i}", inside=entity(f"IfcWal{i}"))) + NAME)


@shape
def names_in_the_wrong_case(n: int) -> str:
    return with_rules(attribute("name") * n + attribute("na$0me", "Name"))


@shape
def sibling_entities(n: int) -> str:
    rules = '<EntityRule EntityName="IfcLabel"/>' * n + '<EntityRule EntityName="Ifc$0Label"/>'
    return with_rules(attribute("Name", "Name", f"<EntityRules>{rules}</EntityRules>"))


@shape
def sibling_constraints(n: int) -> str:
    rules = each(n, lambda i: f"<Constraint Expression=\"Name[Value]!='{i}'\"/>")
    inside = entity("IfcLabel", f"<Constraints>{rules}</Constraints>")
    return with_rules(attribute("Name", "Na$0me", inside))


@shape
def rules_without_wrappers(n: int) -> str:
    return with_rules(attribute("Name", "Name", '<EntityRule EntityName="IfcLabel"/>' * n + "$0"))


@costly
def sibling_templates(n: int) -> str:
    return document(each(n, template), ASKING)


@costly
def sibling_sub_templates(n: int) -> str:
    inside = each(n, lambda i: template(i + 1)).replace("IfcWall", "IfcWallStandardCase")
    return document(template(after=f"<SubTemplates>{inside}</SubTemplates>"), ASKING)


@costly
def one_uuid_on_all(n: int) -> str:
    return document(template() * n, ASKING + concept() * n)


@costly
def one_uuid_on_all_kinds(n: int) -> str:
    text = document(template() * n, each(n, lambda _: concept(more=' baseConcept="X"')) + ASKING)
    return text.replace(uuid(0, 2), uuid(0)).replace('"X"', f'"{uuid(0)}"')


@shape
def sibling_concepts(n: int) -> str:
    return document(concepts=each(n, lambda i: concept(i + 1)) + ASKING)


@costly
def sibling_roots(n: int) -> str:
    return document(views=model_view(roots=each(n, lambda i: root(i, concept(i)))))


@costly
def missing_templates(n: int) -> str:
    return document(each(n, template), each(n, lambda i: concept(i, uses=n + i)))


@shape
def exchanges(n: int) -> str:
    declared = each(n, lambda i: f'<ExchangeRequirement uuid="{uuid(i, 6)}" name="E{i}"/>')
    levels = each(
        n, lambda i: f'<Requirement exchangeRequirement="{uuid(i, 6)}" requirement="mandatory"/>'
    )
    user = ASKING.replace("<TemplateRules", f"<Requirements>{levels}</Requirements><TemplateRules")
    before = f"<ExchangeRequirements>{declared}</ExchangeRequirements>"
    return document(views=model_view(roots=root(concepts=user), before=before))


@shape
def sibling_template_rules(n: int) -> str:
    return document(concepts=concept(rules=rule() * n + rule("Na$0me[Value]='$0a'")))


@shape
def rules_before_their_template(n: int) -> str:
    link = f'<Template ref="{uuid(0)}"/>'
    user = concept(rules="").replace(link, rule() * n + rule("Na$0me[Value]='a'") + link)
    return document(concepts=user)


@costly
def a_rule_string_for_each_rule_id(n: int) -> str:
    rules = each(n, lambda i: rule(f"R{i}[Exists]=TRUE")) + rule("R$01[Value]='$0a'")
    return document(
        template(rules=each(n, lambda i: attribute("Tag", f"R{i}"))), concept(rules=rules)
    )


@costly
def unknown_rule_ids(n: int) -> str:
    return a_rule_string_for_each_rule_id(n).replace('RuleID="R', 'RuleID="Q')


@shape
def long_conjunction(n: int) -> str:
    return with_rule_string(each(n, lambda i: f"Name[Value]&gt;'{i}' AND ") + "Na$0me[Value]='$0a'")


@shape
def long_legacy_rule(n: int) -> str:
    return with_rule_string(each(n, lambda i: f"Name={i};") + "Na$0me=a")


@shape
def long_faulty_rule(n: int) -> str:
    return with_rule_string(each(n, lambda i: f"N{i}[Value]&gt;1 OR ") + "Na$0me[Value]=")


@shape
def long_values(n: int) -> str:
    word = "Long word" * 5 * n
    rules = attribute(word, word) + attribute("Name", "Name", entity(f"Ifc$0{word}"))
    return with_rules(rules).replace('"T0"', f'"{word}"').replace("a'", f"{word}'")


@shape
def many_applicable_entities(n: int) -> str:
    text = with_rules(attribute("Tag") * n + attribute("Na$0me", "Name"))
    return text.replace('applicableEntity="', 'applicableEntity="' + "IfcSlab IfcBeam " * n)


@shape
def xml_attributes(n: int) -> str:
    more = each(n, lambda i: f' a{i}="{i}"')
    return with_rules(f'<AttributeRule{more} $0 AttributeName="Na$0me" RuleID="Name"/>')


@shape
def one_xml_attribute_repeated(n: int) -> str:
    return with_rules("<AttributeRule" + ' RuleID="Name"' * n + ' $0 AttributeName="Name"/>')


@shape
def namespaces(n: int) -> str:
    declared = each(n, lambda i: f' xmlns:n{i}="urn:{i}"')
    return with_rules(NAME * n).replace("<mvdXML", f"<mvdXML{declared}")


@shape
def xml_entities(n: int) -> str:
    declared = each(n, lambda i: f'<!ENTITY e{i} "{i}">')
    return f"<!DOCTYPE mvdXML [{declared}]>" + with_description(each(n, lambda i: f"&e{i};"))


@shape
def default_attributes(n: int) -> str:
    declared = each(n, lambda i: f'<!ATTLIST AttributeRule a{i} CDATA "{i}">')
    return f"<!DOCTYPE mvdXML [{declared}]>" + with_rules(NAME * n)


@shape
def unknown_elements(n: int) -> str:
    return with_rules(each(n, lambda i: f"<Rul{i}/>") + "<$0Rul/>" + NAME)


@shape
def comments(n: int) -> str:
    return with_rules(
        "<!-- mvdls-ignore name-case -->" * n + attribute("Nm$0ae") + attribute("Nmae") * n + NAME
    )


@shape
def unclosed_elements(n: int) -> str:
    return with_rules('<AttributeRule AttributeName="Name">' * n + "$0")


@shape
def stray_end_tags(n: int) -> str:
    return with_rules("</EntityRule>" * n + "$0" + NAME)


@shape
def unclosed_quotes(n: int) -> str:
    return with_rules("<AttributeRule AttributeName='Name/>" * n + "$0" + NAME)


@shape
def unclosed_comments(n: int) -> str:
    return with_rules("<!-- a <![CDATA[ b <? c " * n + "$0" + NAME)


@shape
def bare_ampersands(n: int) -> str:
    return with_description("R&D < 5 " * n + "$0")


@shape
def prose_around(n: int) -> str:
    return "Some prose, a < b.\n" * n + document(concepts=ASKING) + "\nMore <b>prose</b>." * n


@shape
def wide_characters(n: int) -> str:
    return with_rules(each(n, lambda i: "\N{NO-BREAK SPACE}" + attribute("Tag", f"𝔸é{i}")) + NAME)


@shape
def long_description(n: int) -> str:
    return with_description("<![CDATA[" + "<p>Some <b>bold <a href='a'>text</p>\n" * n + "]]>")


@shape
def html_attributes(n: int) -> str:
    return with_description("<![CDATA[<p" + each(3 * n, lambda i: f" a{i:x}") + ">text</p>]]>")


@costly
def chain_of_templates(n: int) -> str:
    return document(each(n, lambda i: template(i, NAME + reference(i + 1))) + template(n), ASKING)


@costly
def ring_of_templates(n: int) -> str:
    templates = each(n, lambda i: template(i, NAME + reference((i + 1) % n, "P")))
    return document(templates, ASKING + each(n, lambda i: concept(i + 1, rule("No=1"), uses=i)))


@costly
def chain_of_base_concepts(n: int) -> str:
    chain = each(n, lambda i: concept(i + 1, more=f' baseConcept="{uuid(i, 2)}"'))
    return document(concepts=ASKING + chain)


@costly
def chain_of_base_views(n: int) -> str:
    def derived(i: int) -> str:
        return model_view(i + 1, root(i + 1, concept(i + 1)), f"<BaseView>{uuid(i, 4)}</BaseView>")

    return document(views=model_view() + each(n, derived))


@costly
def multiplying_references(n: int) -> str:
    def level(i: int) -> str:
        return template(i, NAME + reference(i + 1, "L") + reference(i + 1, "R"))

    templates = (each(40, level) + template(40)).replace('IdPrefix="L', 'IdPrefix="$0L', 1)
    users = each(n // 10, lambda i: concept(i + 1, rule(f"LRLName[Value]='a' OR No{i}[Value]=1")))
    return document(templates, ASKING + users)


@shape
def uses_of_a_prefix_that_multiplies(n: int) -> str:
    uses = rule("RLRName[Value]='a'") * (n // 10)
    return multiplying_references(0).replace("<TemplateRule ", f"{uses}<TemplateRule ", 1)


@shape
def deep_rules(_: int) -> str:
    step = attribute("PlacementRelTo", "Up", entity("IfcLocalPlacement", attributes("|")))
    start, end = step.split("|")
    inside = nest(246, start, attribute("Placement$0RelTo", "La$0st"), end)
    outer = attribute("ObjectPlacement", inside=entity("IfcLocalPlacement", attributes(inside)))
    return with_rules(NAME + outer)


@shape
def deep_rules_without_wrappers(_: int) -> str:
    start = '<AttributeRule AttributeName="Name" RuleID="Name"><EntityRule EntityName="IfcWall">'
    return with_rules(nest(497, start, attribute("Na$0me"), "</EntityRule></AttributeRule>"))


@shape
def deep_sub_templates(_: int) -> str:
    text = template(497, attribute("Na$0me"))
    for i in reversed(range(497)):
        text = template(i, after=f"<SubTemplates>{text}</SubTemplates>")
    return document(text, ASKING)


@shape
def deep_sub_concepts(_: int) -> str:
    text = ASKING
    for i in range(495):
        text = concept(i + 1).replace("</Concept>", f"<SubConcepts>{text}</SubConcepts></Concept>")
    return document(concepts=text)


@shape
def deep_template_rules(_: int) -> str:
    inside = rule(nest(99, "(", "Na$0me[Value]='a'", ")"))
    rules = nest(990, f'<TemplateRules operator="or">{rule()}', inside, "</TemplateRules>")
    return document(concepts=concept(rules=rules))


@shape
def deep_description(_: int) -> str:
    return with_description(nest(990, "<div>", "te$0xt", "</div>"))


@shape
def deep_and_wide(n: int) -> str:
    start = '<AttributeRule AttributeName="Name"><EntityRule EntityName="IfcWall">'
    inside = NAME * (n // 50) + attribute("Na$0me")
    return with_rules(nest(490, start, inside, "</EntityRule></AttributeRule>"))

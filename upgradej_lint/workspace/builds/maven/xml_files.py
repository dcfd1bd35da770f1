"""Maven's XML, with no entity expanded and nothing fetched."""

from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from upgradej_lint.workspace.builds.inputs import Inputs


def read_xml(path: Path, root_tag: str, inputs: Inputs) -> Element | None:
    if (data := inputs.read(path)) is None:
        return None
    builder, parser = TreeBuilder(), expat.ParserCreate()
    # Maven lets a POM use HTML's entities undeclared; this skips them, and loads no DTD.
    parser.UseForeignDTD(True)
    parser.EntityDeclHandler = _refuse_entity
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(data.lstrip(), True)
    except (expat.ExpatError, ValueError, LookupError) as error:
        inputs.pass_over(path, f"not usable XML: {error}")
        return None
    if (root := builder.close()).tag != root_tag:
        inputs.pass_over(path, f"it has no <{root_tag}>")
        return None
    return root


def text_at(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()


def _refuse_entity(*_declaration: object) -> None:
    raise ValueError("it declares an entity")

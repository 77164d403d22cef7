"""XML written as text, several times faster than through a tree, and always well formed."""

import re
from html import escape

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
XSI = "http://www.w3.org/2001/XMLSchema-instance"

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(xml: str) -> str:
    """Without the characters that XML forbids even as references."""
    return xml if xml.isprintable() else _FORBIDDEN.sub("\ufffd", xml)


def element(name: str, text: object = "", /, **attributes: object) -> str:
    """An element of text."""
    content = legal(escape(str(text), quote=False))
    return parent(name, content, **attributes) if attributes else f"<{name}>{content}</{name}>"


def parent(name: str, /, *children: str, **attributes: object) -> str:
    """An element of elements."""
    written = "".join([f' {key}="{legal(escape(str(v)))}"' for key, v in attributes.items()])
    return f"<{name}{written}>{''.join(children)}</{name}>"


def schema_location(namespace: str, schema: str) -> dict[str, str]:
    return {"xmlns:xsi": XSI, "xsi:schemaLocation": f"{namespace} {schema}"}

"""SBNMARC, the XML of SBN's own protocol, crosswalked to UNIMARC."""

from xml.etree.ElementTree import ParseError, fromstring

from catalog.marc import MarcRecord
from catalog.problems import UnusableRecordError
from catalog.sbnmarc.authority import authority_to_unimarc
from catalog.sbnmarc.document import document_to_unimarc


def sbnmarc_to_unimarc(text: str) -> MarcRecord:
    """`text` is one `Documento` or `ElementoAut`, as the reader wrote it."""
    try:
        element = fromstring(text)
    except ParseError as error:
        raise UnusableRecordError("malformed XML", str(error)) from error
    if element.tag == "ElementoAut":
        return authority_to_unimarc(element)
    return document_to_unimarc(element)

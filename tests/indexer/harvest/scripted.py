"""An OAI-PMH server that answers ListRecords from a script, and notes what it was asked."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

DATE = "2024-05-06T07:08:09Z"
FORMATS = {
    "oai_dc": "http://www.openarchives.org/OAI/2.0/oai_dc/",
    "marc21": "http://www.loc.gov/MARC21/slim",
    "unimarc": "http://www.loc.gov/MARC21/slim",
}


def reply(content, date=DATE):
    return (
        '<?xml version="1.0"?><OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
        f"<responseDate>{date}</responseDate><request>here</request>{content}</OAI-PMH>"
    )


def page(*items, token="", date=DATE):
    ending = f"<resumptionToken>{token}</resumptionToken>" if token else "<resumptionToken/>"
    return reply(f"<ListRecords>{''.join(items)}{ending}</ListRecords>", date)


def error(code):
    return reply(f'<error code="{code}">Sorry.</error>')


def item(identifier, title="Veduta", *, known_as=None, metadata=None):
    marc = (
        '<m:record xmlns:m="http://www.loc.gov/MARC21/slim">'
        "<m:leader>00000nkm0 2200000   450 </m:leader>"
        f'<m:controlfield tag="001">{identifier}</m:controlfield>'
        '<m:datafield tag="200" ind1="1" ind2=" ">'
        f'<m:subfield code="a">{title}</m:subfield></m:datafield></m:record>'
    )
    header = f"<header><identifier>oai:example.org:{known_as or identifier}</identifier></header>"
    return f"<record>{header}<metadata>{metadata or marc}</metadata></record>"


def deleted(known_as):
    identifier = f"<identifier>oai:example.org:{known_as}</identifier>"
    return f'<record><header status="deleted">{identifier}</header></record>'


class Script:
    """An answer is a body, or a status and its Retry-After."""

    def __init__(self):
        self.answers, self.asked = [], []
        self.formats, self.granularity = FORMATS, "YYYY-MM-DDThh:mm:ssZ"
        self.url = self.query = ""

    def answer(self, arguments):
        match arguments.pop("verb"):
            case "Identify":
                return reply(f"<Identify><granularity>{self.granularity}</granularity></Identify>")
            case "ListMetadataFormats":
                listed = "".join(
                    f"<metadataFormat><metadataPrefix>{prefix}</metadataPrefix>"
                    f"<metadataNamespace>{namespace}</metadataNamespace></metadataFormat>"
                    for prefix, namespace in self.formats.items()
                )
                return reply(f"<ListMetadataFormats>{listed}</ListMetadataFormats>")
        self.asked.append(arguments)
        return self.answers.pop(0)


@contextmanager
def scripted_server():
    script = Script()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            script.query = urlsplit(self.path).query
            answer = script.answer(dict(parse_qsl(script.query)))
            is_body = isinstance(answer, str)
            self.send_response(200 if is_body else answer[0])
            if not is_body:
                self.send_header("Retry-After", answer[1])
            self.end_headers()
            self.wfile.write(answer.encode() if is_body else b"")

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        script.url = f"http://127.0.0.1:{server.server_port}/oai"
        yield script
        server.shutdown()

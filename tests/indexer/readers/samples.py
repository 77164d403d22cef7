"""Invented records, and ways to put them in each container without our own writers."""

import gzip
import io
import json
import zipfile

import pymarc

from catalog.marc import Field, MarcRecord
from catalog.original import Original
from indexer.readers import Reading, read_bytes

UNIMARC_LEADER = "00000nkm0 2200000 i 450 "
MARC21_LEADER = "00000nkm a2200000 i 4500"


def record(*lines: str, leader: str = UNIMARC_LEADER) -> MarcRecord:
    """Each line is a tag, a space, and the content with `$` for the subfield delimiter."""
    return MarcRecord(leader, [Field(line[:3], line[4:].replace("$", "\x1f")) for line in lines])


def titled(title: str, identifier: str = "XXX0000001", sets: str = "50  ") -> MarcRecord:
    general = f"100   $a20200101d1925    ||||0itac{sets}    ba"
    return record(f"001 {identifier}", general, f"200 1 $a{title}")


def lines_of(marc: MarcRecord, *tags: str) -> list[str]:
    fields = marc.all(*tags) if tags else marc.fields
    return [f"{field.tag} {field.content}".replace("\x1f", "$") for field in fields]


def iso(marc: MarcRecord, encoding: str = "utf-8", *, count_characters: bool = False) -> bytes:
    """Numbers that overflow grow wider, as they do in careless exporters."""
    directory, data, offset = "", b"", 0
    for field in marc.fields:
        content = field.content.encode(encoding) + b"\x1e"
        length = len(field.content) + 1 if count_characters else len(content)
        directory += f"{field.tag}{length:04}{offset:05}"
        data += content
        offset += length
    base = 25 + len(directory)
    leader = f"{min(base + offset + 1, 99999):05}{marc.leader[5:12]}{base:05}{marc.leader[17:]}"
    return f"{leader}{directory}\x1e".encode() + data + b"\x1d"


def _as_pymarc(marc: MarcRecord) -> pymarc.Record:
    converted = pymarc.Record(leader=marc.leader)
    for field in marc.fields:
        if field.is_control:
            converted.add_field(pymarc.Field(field.tag, data=field.content))
        else:
            subfields = [pymarc.Subfield(*subfield) for subfield in field.subfields]
            converted.add_field(pymarc.Field(field.tag, list(field.indicators), subfields))
    return converted


def xml(marc: MarcRecord) -> str:
    return pymarc.record_to_xml(_as_pymarc(marc)).decode()


def as_json(marc: MarcRecord) -> str:
    return json.dumps(_as_pymarc(marc).as_dict(), ensure_ascii=False)


def mrk(marc: MarcRecord) -> str:
    return str(_as_pymarc(marc))


def zipped(members: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def read(data: bytes | str, encoding: str | None = None) -> list[Reading]:
    raw = data.encode() if isinstance(data, str) else data
    return list(read_bytes(raw, "input", encoding=encoding))


def original(reading: Reading) -> Original:
    assert reading.original, reading.problems
    return reading.original


def title(reading: Reading) -> str:
    return original(reading).to_unimarc().first("200", "a")


def kinds(reading: Reading) -> list[str]:
    return [problem.kind for problem in reading.problems]


def outcomes(data: bytes | str) -> list[str]:
    """Each record's title, or the reason for its rejection."""
    return [title(each) if each.original else kinds(each)[0] for each in read(data)]


def sbn_document(identifier: str, words: str, links: str = "", *, more: str = "") -> str:
    """The content of a `Documento` or `DocumentoLegato`."""
    return (
        '<DatiDocumento xsi:type="GraficoType" tipoMateriale="G" naturaDoc="M">'
        f'<guida tipoRecord="k" livelloBibliografico="m"/><T001>{identifier}</T001>'
        "<T100><a_100_8>d</a_100_8><a_100_9>1925</a_100_9></T100><T101><a_101>ITA</a_101></T101>"
        f'<T200 id1="1"><a_200>{words}</a_200></T200>{more}</DatiDocumento>'
        f"<LegamiDocumento><idPartenza>{identifier}</idPartenza>{links}</LegamiDocumento>"
    )


def sbn_link(kind: str, identifier: str, target: str, sequence: str = "") -> str:
    return (
        f'<ArrivoLegame><LegameDoc tipoLegame="{kind}"><idArrivo>{identifier}</idArrivo>'
        f"<sequenza>{sequence}</sequenza><DocumentoLegato>{target}</DocumentoLegato>"
        "</LegameDoc></ArrivoLegame>"
    )


def sbn_authority(identifier: str, heading: str, attributes: str = "", links: str = "") -> str:
    """The content of an `ElementoAut` or `ElementoAutLegato`."""
    return (
        f"<DatiElementoAut {attributes}><T001>{identifier}</T001>{heading}</DatiElementoAut>"
        f"<LegamiElementoAut>{links}</LegamiElementoAut>"
    )


def sbn_authority_link(attributes: str, target: str) -> str:
    return (
        f"<ArrivoLegame><LegameElementoAut {attributes}><ElementoAutLegato>{target}"
        "</ElementoAutLegato></LegameElementoAut></ArrivoLegame>"
    )


POSTER = record(
    "001 IT\\ICCU\\XXX\\0000001",
    "100   $a20200101d1925    ||||0itac50      ba",
    "200 1 $a\x88La \x89città di Cefalù$eestate & inverno$fNicolò Dürer",
    "461  1$1001XXX0000002$12001 $aVedute$v3",
    "700  1$aDe Fabbri$b, Ada$f <1890-1961>$4440",
)
MARC21_POSTER = record(
    "001 42",
    "007 kk co ",
    "008 200101q19201929it nnn            kn" + "ita d",
    "100 1 $aDe Fabbri, Ada,$d1890-1961,$eillustrator.$0(XX)7",
    "245 13$aLa città :$bestate = summer /$cA. De Fabbri.",
    "246 31$aThe city",
    "260   $aGenova :$bAurora,$c[192-]$e(Milano :$fBorea)",
    "300   $a1 manifesto :$blitografia ;$c100 x 70 cm.",
    "336   $bsti",
    "490 1 $aVedute ;$v3",
    "650  0$aLemons$zLiguria.",
    "711 2 $aMostra del limone$n(2nd :$d1925 :$cGenova)",
    "773 0 $tRiviera$w(XX)41$g3",
    "852   $aIT-XX0001$hA 1",
    leader=MARC21_LEADER,
)
MARC21_NAME = record(
    "001 7",
    "008 200101n| azannaabn          |a aaa      ",
    "024 7 $a0000 0001 2345 6789$2isni",
    "046   $f1890$g1961",
    "100 1 $aDe Fabbri, Ada,$d1890-1961",
    "400 0 $aAdaf",
    "510 2 $aOfficine Aurora (Genova).$bAtelier",
    "678   $aPainter of posters.",
    leader="00000nz  a2200000n  4500",
)
SBN_NAME = sbn_authority(
    "XXXV000001",
    "<T200><a_200>De_Fabbri</a_200><b_200>, Ada</b_200><c_200>pittrice</c_200>"
    "<f_200>1890-1961</f_200></T200>",
    'tipoAuthority="AU" formaNome="A" tipoNome="C"',
    sbn_authority_link(
        'tipoLegame="4XX"',
        sbn_authority("XXXV000002", "<T200><a_200>Adaf</a_200></T200>", 'tipoNome="A"'),
    ),
)
SBN_PART = sbn_document(
    "XXX0000001",
    "La *città",
    sbn_authority_link('tipoLegame="702" tipoRespons="4" relatorCode="510" incerto="S"', SBN_NAME),
    more="<T116><a_116_0>i</a_116_0><a_116_10>bf</a_116_10><a_116_16>ad</a_116_16></T116>",
)
SBN_SET = sbn_document("XXX0000002", "*Vedute", sbn_link("463", "XXX0000001", SBN_PART, "    3"))
SBN_HOLDINGS = (
    '<LocalizzaInfo tipoInfo="Possesso"><SbnIDLoc>XXX0000001</SbnIDLoc>'
    "<T899><c1_899>IT-XX0001</c1_899><g_899>A 1</g_899></T899></LocalizzaInfo>"
)
OAI_DELETION = (
    '<record><header status="deleted"><identifier>oai:example.org:IT%5CICCU%5CXXX%5C0000009'
    "</identifier><datestamp>2020-01-01</datestamp></header></record>"
)

SEEDS = [
    iso(POSTER) + iso(MARC21_POSTER),
    iso(POSTER, "latin-1") + iso(MARC21_NAME),
    iso(record("001 1", "245 10$aC\xe2ezanne \x1b(NmIR\x1b(B", leader=MARC21_LEADER), "latin-1"),
    f"{mrk(POSTER)}\n{mrk(MARC21_POSTER)}\n{mrk(MARC21_NAME)}".encode(),
    f"[{as_json(POSTER)}, {as_json(MARC21_NAME)}]".encode(),
    f"<collection>{xml(POSTER)}{OAI_DELETION}</collection>".encode(),
    f"<SBNMarc><Documento>{SBN_SET}</Documento>{SBN_HOLDINGS}</SBNMarc>".encode(),
    f"<ElementoAut>{SBN_NAME}</ElementoAut>".encode(),
    mrk(POSTER).encode("utf-16"),
    gzip.compress(iso(POSTER), mtime=0),
    zipped({"a.mrc": iso(POSTER), "b.txt": b"Read me"}),
]

"""The bytes decide, not the declaration."""

import pytest

from indexer.readers import check_encoding
from tests.indexer.readers import samples as s
from tests.indexer.readers.samples import iso, read, titled


def unimarc(title: bytes, sets: str = "50  ") -> bytes:
    return iso(titled(title.decode("latin-1"), sets=sets), "latin-1")


def marc21(title: bytes) -> bytes:
    leader = s.MARC21_LEADER.replace("a22", " 22")
    return iso(s.record("001 1", f"245 10$a{title.decode('latin-1')}", leader=leader), "latin-1")


@pytest.mark.parametrize(
    ("data", "expected", "warnings"),
    [
        (unimarc("Libertà".encode()), "Libertà", []),
        (unimarc("Libertà".encode(), "0103"), "Libertà", ["false encoding declared"]),
        (unimarc(b"Libert\xe0"), "Libertà", ["false encoding declared"]),
        (unimarc(b"Libert\xe0", "0103"), "Libertà", ["false encoding declared"]),
        (unimarc(b"Libert\xc1a", "0103"), "Libertà", []),
        (unimarc(b"\x88L'\x89\xfauvre de D\xc8urer", "0103"), "\x88L'\x89œuvre de Dürer", []),
        (unimarc(b"Libert\xc1a"), "Libertà", ["false encoding declared"]),
        (marc21(b"C\xe2ezanne e Nicol\xe1o"), "Cézanne e Nicolò", []),
        (marc21(b"\x1b(NmIR\x1b(B, H\x1bb2\x1bsO"), "Мир, H₂O", []),
        (marc21(b"C\xe9zanne e Nicol\xf2"), "Cézanne e Nicolò", ["false encoding declared"]),
        (marc21("Cézanne".encode()), "Cézanne", ["false encoding declared"]),
        (unimarc("Città, ".encode() + b"per\xf2"), "Città, però", ["mixed encodings"]),
    ],
)
def test_declared_or_not(data: bytes, expected: str, warnings: list[str]) -> None:
    (reading,) = read(data)
    assert (s.title(reading), s.kinds(reading)) == (expected, warnings)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("L’isola “bella” – 5 €", "cp1252"),
        ("È arrivato l'ÉLÉPHANT", "cp1252"),
        ("São João", "cp1252"),
        ("Città di Forlì, però più su", "cp850"),
        ("Città di Forlì, però più su", "mac-roman"),
        ("Widok Łodzi, część pierwsza", "cp1250"),
        ("Вид на Московский Кремль", "cp1251"),
        ("Вид на Московский Кремль", "koi8-r"),
        ("ローマの古代遺跡とその周辺の景観", "cp932"),
        ("ローマの古代遺跡とその周辺の景観", "euc_jp"),
        (
            "罗马的古代建筑和城市的风景。这是一幅十八世纪的铜版画，描绘了城中的广场、教堂和远处的山。",
            "gbk",
        ),
    ],
)
def test_code_pages_are_recognised(text: str, encoding: str) -> None:
    assert s.outcomes(iso(titled(text), encoding)) == [text]


def test_joined_files_keep_their_own_encodings() -> None:
    data = unimarc(b"Libert\xe0") * 5 + unimarc(b"Libert\xc1a", "0103") + iso(titled("Libertà"))
    assert len({reading.original for reading in read(data)}) == 1


def test_the_option_overrides() -> None:
    assert s.title(read(unimarc(b"Libert\xe0"), "cp1251")[0]) == "Libertа"
    assert s.kinds(read(unimarc(b"Libert\xe0"), "UTF8")[0]) == ["unreadable characters"]
    assert check_encoding("ISO 5426") == "iso-5426"


@pytest.mark.parametrize("name", ["klingon", "base64", "cp500", "unicode_escape", "", "\0"])
def test_an_unknown_encoding_gets_the_choices(name: str) -> None:
    with pytest.raises(ValueError, match="iso-5426"):
        check_encoding(name)


@pytest.mark.parametrize("through", ["latin-1", "cp1252"])
@pytest.mark.parametrize("text", ["Città", "È", "\x88La \x89città", "L’isola", "Bucureşti", "Мир"])
def test_text_encoded_twice_is_undone(text: str, through: str) -> None:
    (reading,) = read(iso(titled(text.encode().decode(through))))
    assert (s.title(reading), s.kinds(reading)) == (text, ["text encoded twice"])


@pytest.mark.parametrize(
    ("damaged", "expected"),
    [
        ("\x1bHIl \x1bIteatro", "{Il }teatro"),
        ("\ufffdHIl \ufffdIteatro", "{Il }teatro"),
        ("ˆIl ‰teatro", "{Il }teatro"),
        ("HIl Iteatro", "{Il }teatro"),
        ("HL' Iisola", "{L' }isola"),
        ("HI Ilimoni", "{I }limoni"),
        ("H12.1: La Iriviera", "{12.1: La }riviera"),
        ("H3. ITomo 3", "{3. }Tomo 3"),
        ("H3.1: Il IGiardino", "{3.1: Il }Giardino"),
        ("H7: I Ilimoni", "{7: I }limoni"),
        ("H4: IGiardini", "{4: }Giardini"),
        ("H5: IIfigenia", "{5: }Ifigenia"),
        ("Opere. HIl Iteatro", "Opere. {Il }teatro"),
        ("HAdae Fabri IOpera", "{Adae Fabri }Opera"),
    ],
)
def test_non_sort_marks_are_restored(damaged: str, expected: str) -> None:
    assert s.outcomes(iso(titled(damaged))) == [expected.replace("{", "\x88").replace("}", "\x89")]


@pytest.mark.parametrize(
    "text",
    [
        "Henri IV", "History of Italy", "HISTORY OF ITALY", "HMS Iris", "H. Ibsen", "H2O Italia",
        "HA INIZIO", "«PERÒ»", "CAFFÈ…", "«café»…", "SÃO PAULO", "Straße«", "La *città",
        "5: Ifigenia in Tauride",
    ],
)  # fmt: skip
def test_sound_text_is_left_alone(text: str) -> None:
    (reading,) = read(iso(titled(text)))
    assert (s.title(reading), reading.problems) == (text, ())

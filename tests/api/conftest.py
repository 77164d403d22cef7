import pytest

from tests.records import record
from tests.servers import serving

MANY = 12_000


@pytest.fixture(scope="session")
def sample_url(sample):
    with serving(sample.app(oai_page_size=40)) as url:
        yield url


@pytest.fixture(scope="session")
def many(lasting_catalogue):
    """More records than the engine's window, 500 of them alike in all but the identifier."""
    loaded = lasting_catalogue()
    loaded.index(
        *(
            record(f"M{n:05}", "[Ritratto]")
            if n % 24 == 0
            else record(f"M{n:05}", f"Veduta {n % 977}", date=f"d{1600 + n % 300}")
            for n in range(MANY)
        )
    )
    return loaded


@pytest.fixture(scope="session")
def awkward(lasting_catalogue):
    """Records that have broken other catalogues' exports."""
    loaded = lasting_catalogue()
    odd_xml = loaded.folder / "odd.xml"
    odd_xml.write_text(
        '<record><leader>00000nkm0 2200000   450 </leader><controlfield tag="001">TAG'
        '</controlfield><datafield tag="9" ind1=" " ind2=" "><subfield code="a">x</subfield>'
        '</datafield><datafield tag="200" ind1="1" ind2=" "><subfield code="a">Etichetta corta'
        "</subfield></datafield></record>"
    )
    records = loaded.file(
        record("CONTROL", "Segni strani", "300 ##$aa\x03b\x1bc\ufffed ]]> e"),
        record("LONG", "Indice lungo", "327 1#$a" + "tavola " * 1800),
        record("RANGE", "Capriccio", "210 ##$d[tra il 1750 e il 1760]", date="f17501760"),
        record("OPEN", "Raccolta aperta", date="g19509999"),
        record("QUO", "Quo vadis?"),
        record("MARKUP", "50% & <b>più</b> #1 a_b {lcub}x ~ @misc{lcub}y, \\z", "710 02$aA and B"),
        record("FORMULA", "=1+1", "606 ##$a@SUM(A1)", "210 ##$c-2;=3+3", "899 ##$aX$c+A1"),
        record("a/b c?é#%", "Identificativo strano", "899 ##$aCivica Raccolta è ~ 100%$cA 1"),
    )
    loaded.index(records, odd_xml)
    return loaded

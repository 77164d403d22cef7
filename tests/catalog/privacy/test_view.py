import pytest

from catalog.original import Flavour, Original
from catalog.privacy.hiding import read_rules
from catalog.privacy.view import View, public_view
from tests.private import FOLIO, HIDE, MARKER, PRIVATE_PLACES, SBNMARC, SUPPRESSIONS
from tests.records import marc21, original_of, record


@pytest.mark.parametrize(("make", "fields"), PRIVATE_PLACES)
def test_what_is_private_goes_and_the_rest_stays(make, fields):
    whole = original_of(make("A", "Mulino", *fields))
    hide = HIDE if "959" in fields[0] else ()
    public, withheld = public_view(whole, hide)
    assert MARKER in whole.text
    assert MARKER not in public.text
    assert public.text.count("Visibile") == whole.text.count("Visibile")
    assert withheld
    assert public_view(public, hide) == View(public)


@pytest.mark.parametrize(("make", "mark"), SUPPRESSIONS)
def test_a_suppressed_record_has_no_view(make, mark):
    hide = HIDE if mark.startswith("950") else ()
    assert public_view(original_of(make("A", "Mulino", mark)), hide).original is None


@pytest.mark.parametrize(
    ("make", "fields"),
    [
        (marc21, ["942 ##$n0", "955 ##$n1"]),
        (marc21, ["852 ##$aC$hF 6$t1"]),  # a copy number, outside FOLIO
        (marc21, [FOLIO, "852 ##$aC$hF 6$t1$t0", "952 ff$cC$eF 6$t0"]),
        (marc21, ["561 1#$aTimbro", "561 ##$aFirma", "541 1#$aDono$h10 EUR"]),
        (marc21, ["830 #0$aCollana$x1234-5678"]),
        (record, ["541 0#$aTitolo tradotto", "950 ##$afalse", "606 ##$aPonti$xRoma"]),
    ],
)
def test_a_mark_is_not_seen_where_there_is_none(make, fields):
    whole = original_of(make("A", "Mulino", *fields))
    assert public_view(whole) == public_view(whole, HIDE) == View(whole)


@pytest.mark.parametrize(
    ("rule", "gone"),
    [("9XX", "Locale"), ("700", "Neri"), ("899$c", "St. 1"), ("317", "Dono"), ("317 $a", "Dono")],
)
def test_a_rule_has_the_same_tags_in_unimarc_and_sbnmarc(rule, gone):
    fields = ["317 ##$aDono", "700 #1$aNeri", "899 ##$1XX1$cSt. 1", "951 ##$aLocale"]
    more = '<T3XX tipoNota="POSS"><a_3XX>Dono</a_3XX></T3XX><T899><g_899>St. 1</g_899></T899>'
    xml = SBNMARC.replace("</DatiDocumento>", f"{more}<T951>Locale</T951></DatiDocumento>")
    for whole in (original_of(record("A", "Mulino", *fields)), Original(Flavour.SBNMARC, xml)):
        public = public_view(whole, (rule,)).original.text
        kept = {text for text in ("Dono", "Neri", "St. 1", "Locale") if text in public}
        assert kept == {"Dono", "Neri", "St. 1", "Locale"} - {gone}


@pytest.mark.parametrize("rule", ["95", "852x", "950=true", "950$a=", "001", "0XX"])
def test_a_wrong_rule_is_named(rule):
    with pytest.raises(ValueError, match=f"'{rule.replace('$', '.')}'"):
        read_rules((rule,))

import re

from catalog import codes
from catalog.messages import Message, said


def test_a_message_is_english_text_that_knows_its_italian():
    message = Message("in_file", name="{a}.csv", cause=Message("too_many_rows", most=1_000))
    assert message.startswith("{a}.csv: it passes the limit of 1,000 rows.")
    assert said(message, "it").startswith("{a}.csv: supera il limite di 1.000 righe.")


def test_both_languages_take_the_same_values():
    """Except where the English is a `detail` that was worded elsewhere."""
    for code, row in codes.table("message").items():
        italian, english = (set(re.findall(r"\{(\w+)\}", text)) for text in (row.it, row.en))
        assert italian == english or "detail" in english, code

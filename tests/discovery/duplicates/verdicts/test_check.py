"""What the check adds to the rules on one pair: other catalogues' records, and pictures."""

from msgspec.structs import replace

from catalog.draft import draft_of
from discovery.duplicates.verdicts.check import check, judge
from indexer.documents.flatten import stored_record


def _a_print(sample):
    records = map(stored_record, sample.store.scan("records", ["record"]))
    prints = (r for r in records if r.graphic.material == "i" and r.size and not r.is_set)
    return max(prints, key=lambda record: (len(record.title), record.id))


def test_records_of_another_catalogue_are_judged_as_ours_are(sample):
    ours = _a_print(sample)
    draft = draft_of(ours)
    theirs = [replace(ours, id="SAME"), replace(ours, id="LARGER", dimensions="990 x 1400 mm")]
    found = judge(sample.store, draft, theirs)
    assert [(c.record.id, c.comparison.verdict) for c in found] == [
        ("SAME", "duplicate"),
        ("LARGER", "related"),
    ]
    assert found[0].comparison == check(sample.store, draft)[0].comparison

"""A citation to copy, as a caption in an art book has it."""

from catalog.exports import credits
from catalog.record import Record


def citation(record: Record, url: str) -> str:
    parent = record.parent
    imprint = ": ".join(
        filter(None, (*credits.places(record)[:1], *credits.publishers(record)[:1]))
    )
    sentences = (
        "; ".join(map(credits.plain_name, credits.creators(record))),
        credits.full_title(record),
        ", ".join(filter(None, (f"In: {parent.title}", parent.sequence)))
        if parent and parent.title
        else "",
        record.areas.edition,
        ", ".join(filter(None, (imprint, record.date.text or credits.interval(record)))),
        ", ".join(filter(None, (credits.medium(record), record.dimensions))),
        ", ".join(filter(None, credits.first_copy(record))),
    )
    ended = [text if text[-1] in ".!?" else f"{text}." for text in sentences if text]
    return " ".join([*ended, url]).rstrip()

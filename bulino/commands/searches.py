"""`bulino searches`."""

import json
from typing import Annotated

import typer

from bulino.exits import CommandError


def searches(
    days: Annotated[int, typer.Option(min=1, max=100_000, help="How far back to look.")] = 30,
    limit: Annotated[int, typer.Option(min=1, max=10**9, help="How many in each list.")] = 20,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """List what people looked for most, and what they did not find."""
    import sqlite3

    from bulino.settings import read_settings
    from bulino.terminal import printable
    from discovery.search.log import SearchLog

    settings = read_settings()
    log = SearchLog(settings.searches_file)
    try:
        common, missed = (log.commonest(days, limit, without_hits=no) for no in (False, True))
    except (sqlite3.Error, OSError) as error:
        raise CommandError(f"Cannot read {settings.searches_file}: {error}.") from None
    if as_json:
        lists = {"commonest": common, "no_hits": missed}
        print(json.dumps({name: [s._asdict() for s in found] for name, found in lists.items()}))
    elif not common:
        advice = " Set search_log = true, and restart the server." * (not settings.search_log)
        print(f"No searches were counted in the last {days} days.{advice}")
    else:
        print(f"The commonest searches of the last {days} days (times, hits, query):")
        print(*(printable(f"{s.times:7,} {s.hits:9,}  {s.query}") for s in common), sep="\n")
        print("With no hits (times, query):")
        print("\n".join(printable(f"{s.times:7,}  {s.query}") for s in missed) or "  none")

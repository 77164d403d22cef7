"""`bulino status`."""

import json
import time
from typing import Annotated, Any

import typer

from bulino.exits import CommandError


def status(as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False) -> None:
    """Show what is loaded, and check that the engine still has all of it."""
    import msgspec

    from bulino.connection import open_store
    from bulino.settings import read_settings
    from indexer.loads import builds
    from indexer.loads.lock import running_load_start

    with open_store(read_settings()) as store:
        info, earlier = builds.require_live(store), builds.previous(store)
        is_loading = running_load_start(store) is not None
        if not is_loading:
            store.refresh()
        facts: dict[str, Any] = {
            "catalogue": store.catalogue,
            "build": info.build,
            "schema": info.schema,
            "records": store.count("records"),
            "expected_records": info.records,
            "suppressed": info.suppressed,
            "hide": info.hide,
            "authorities": store.count("authorities"),
            "tombstones": store.count("tombstones"),
            "previous_build": earlier.build if earlier else None,
            "loading": is_loading,
            "unfinished_update": info.unfinished_update and not is_loading,
            "last_load": msgspec.to_builtins(info.last_load),
        }
    print(json.dumps(facts, indent=2) if as_json else _as_text(facts))
    if facts["unfinished_update"]:
        raise CommandError("An update was interrupted. Run it again to complete it.")
    if facts["records"] != info.records and not info.unfinished_update:
        raise CommandError(
            f"The count does not agree with the last load: the engine has {facts['records']:,} "
            f"records, and should have {info.records:,}. Load the export again with `bulino index`."
        )


def _as_text(facts: dict[str, Any]) -> str:
    from bulino.terminal import printable

    load = facts["last_load"]
    when = time.strftime("%Y-%m-%d %H:%M:%S UTC", time.gmtime(load["time"]))
    counts = ", ".join(
        f"{name} {load[name]:,}" for name in ("read", "loaded", "deleted", "superseded", "rejected")
    )
    lines = [
        f"Catalogue:       {facts['catalogue']}",
        f"Records:         {facts['records']:,}",
        f"Suppressed:      {facts['suppressed']:,}",
        *([f"Hidden:          {', '.join(facts['hide'])}"] if facts["hide"] else []),
        f"Authorities:     {facts['authorities']:,}",
        f"Tombstones:      {facts['tombstones']:,}",
        f"Build:           {facts['build']} (schema version {facts['schema']})",
        f"Previous build:  {facts['previous_build'] or 'none'}",
        f"Last load:       {load['command']}, {when}: {counts}",
        *(f"  {r['kind']}: {r['count']:,}\n    {r['example']}" for r in load["rejections"]),
        *(["A load is running now."] if facts["loading"] else []),
    ]
    return printable("\n".join(lines))

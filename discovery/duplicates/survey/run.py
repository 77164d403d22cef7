"""Survey the whole catalogue: read every record once, then compare in memory."""

from typing import NamedTuple

from catalog.record import Record
from discovery.duplicates.survey.groups import Group, find_groups
from discovery.duplicates.survey.namesakes import NameInUse, SameName, likely_same_names
from discovery.duplicates.verdicts.profile import profile_of
from discovery.pictures.pairs import sharing_pairs
from indexer.documents.flatten import stored_record
from indexer.engine.store import Store
from indexer.loads.progress import QUIET, Progress


class Survey(NamedTuple):
    """`members` are the records in the groups."""

    records: int
    groups: list[Group]
    members: dict[str, Record]
    names: list[SameName]
    images: list[tuple[str, str, bool]]  # two records, and whether one is in reverse


def survey(store: Store, progress: Progress = QUIET) -> Survey:
    progress.begin("Reading", store.count("records"))
    profiles = []
    names: dict[str, NameInUse] = {}
    for record in map(stored_record, store.scan("records", ["record"])):
        profiles.append(profile_of(record, catalogued=True))
        for name in record.names:
            known = names.get(name.value, NameInUse(name, 0))
            names[name.value] = NameInUse(known.name, known.records + 1)
        progress.reach(len(profiles))
    progress.begin("Comparing")
    groups, images = find_groups(profiles), list(sharing_pairs(store))
    listed = (*(group.ids for group in groups), *(pair[:2] for pair in images))
    found = store.get("records", (key for ids in listed for key in ids), ["record"])
    members = {key: stored_record(source) for key, source in found.items()}
    # An update may have deleted a record meanwhile.
    groups = [group for group in groups if members.keys() >= set(group.ids)]
    images = [pair for pair in images if members.keys() >= set(pair[:2])]
    return Survey(len(profiles), groups, members, likely_same_names(names), images)

"""Areas that a record repeats in another script."""

from catalog.unimarc.text import Fields

_AREA_TAGS = ("200", "205", "210", "215", "225")


def take_other_script(fields: Fields) -> Fields:
    """Removes from `fields` each repetition whose $7 names a script other than the first's."""
    taken: Fields = {}
    for tag in _AREA_TAGS:
        if len(group := fields.get(tag, [])) > 1:
            script = group[0].first("7")
            if others := [field for field in group if field.first("7") not in ("", script)]:
                taken[tag] = others
                fields[tag] = [field for field in group if field not in others]
    return taken

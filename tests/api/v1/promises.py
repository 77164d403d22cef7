"""What the OpenAPI document promises, one line each. A line that is gone breaks some client.

After adding to the API: python -m tests.api.v1.promises
"""

from pathlib import Path

from api.app import create_app
from api.options import WebOptions

SNAPSHOT = Path(__file__).with_name("promises.txt")
# The limits that a request must keep.
_LOWER = ("minimum", "minLength", "minItems")
_UPPER = ("maximum", "maxLength", "maxItems")


def promises(document):
    """Each promise, with its limit if it has one."""
    schemas, found = document["components"]["schemas"], {}
    seen = set()

    def describe(where, schema, is_input):
        """An input may come to accept more, and an output to say more: never the reverse."""
        options = schema.get("anyOf", [schema])
        if not is_input:
            found[f"{where} is {' | '.join(sorted(map(_type, options)))}"] = None
        for option in options:
            if is_input:
                accepted = option.get("enum") or [_type(option)]
                found.update({f"{where} takes {value}": None for value in accepted})
                if _type(option) in ("integer", "string", "array") and "enum" not in option:
                    found.update(_limits(where, option))
            if "$ref" in option:
                model(option["$ref"].rpartition("/")[2], is_input)
            for inner in ("items", "additionalProperties"):
                if isinstance(option.get(inner), dict):
                    describe(f"{where}[]", option[inner], is_input)
        if is_input and "default" in schema:
            found[f"{where} defaults to {schema['default']!r}"] = None

    def model(name, is_input):
        if (name, is_input) in seen:
            return
        seen.add((name, is_input))
        required = schemas[name].get("required", [])
        if is_input:
            found[f"{name} needs only {sorted(required)}"] = None
        for field, schema in schemas[name].get("properties", {}).items():
            is_sure = is_input or field in required
            describe(f"{name}.{field}{'' if is_sure else '?'}", schema, is_input)

    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            route, parameters = f"{method.upper()} {path}", operation.get("parameters", [])
            found[
                f"{route} needs only {sorted(p['name'] for p in parameters if p['required'])}"
            ] = None
            for parameter in parameters:
                describe(f"{route} {parameter['name']}", parameter["schema"], True)
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                describe(f"{route} body {media}", body["schema"], True)
            for status, response in operation["responses"].items():
                for media, body in response.get("content", {}).items():
                    describe(f"{route} {status} {media}", body.get("schema", {}), False)
    return found


def _type(schema):
    return schema.get("$ref", "").rpartition("/")[2] or schema.get("type", "any")


def _limits(where, schema):
    lower = next((schema[key] for key in _LOWER if key in schema), None)
    upper = next((schema[key] for key in _UPPER if key in schema), None)
    return {f"{where} from {lower} to {upper}": (lower, upper)}


def broken(snapshot, current):
    """The lines of the snapshot that no longer hold."""
    ranges = {line.partition(" from ")[0]: span for line, span in current.items() if span}

    def is_loosened(line):
        where, _, span = line.partition(" from ")
        if not span or where not in ranges:
            return False
        (low, high), (old_low, old_high) = ranges[where], span.split(" to ")
        keeps_low = low is None or (old_low != "None" and low <= float(old_low))
        return keeps_low and (high is None or (old_high != "None" and high >= float(old_high)))

    return [line for line in snapshot if line not in current and not is_loosened(line)]


if __name__ == "__main__":
    lines = sorted(promises(create_app(None, WebOptions()).openapi()))
    SNAPSHOT.write_text("\n".join(lines) + "\n", encoding="utf-8")

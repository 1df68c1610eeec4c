"""JSON files that state their kind, such as "scenario", and the version of its format."""

import json
from collections.abc import Mapping
from decimal import Decimal
from functools import partial

from ..core.errors import InvalidInput, quoted
from .decoding import decode
from .limits import SETTING_LIMIT, require_file_size


def write_document(kind: str, version: int, content: Mapping[str, object]) -> bytes:
    document = {"format": f"chaingames-{kind}", "version": version, **content}
    return (json.dumps(document, indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def read_document(data: bytes, kind: str, version: int, shape: str) -> dict[str, object]:
    """Whole numbers come as Decimal. ``shape`` is a sentence that shows what such a file looks like."""
    document = _parse(data, kind, shape)
    if document.get("format", name := f"chaingames-{kind}") != name:
        raise InvalidInput(f'The file is not a {kind}: its "format" is not "{name}".')
    found = document.get("version")
    if found in (version, str(version)) and found is not True:
        return document
    if isinstance(found, Decimal | float) and found > version:
        raise InvalidInput(
            f"The {kind} is in version {quoted(found)} of the format, and this release reads version "
            f"{version}. Update Chain Games to open it."
        )
    raise InvalidInput(f'The file needs "version": {version} to be read as a {kind}. {shape}')


def _parse(data: bytes, kind: str, shape: str) -> dict[str, object]:
    require_file_size(data)
    text = decode(data, None).text
    try:
        # Decimal, because int refuses very long numbers with an error that names no key.
        document = json.loads(
            text, object_pairs_hook=partial(_without_repeats, kind), parse_int=Decimal, strict=False
        )
    except json.JSONDecodeError as error:
        near = text[max(0, error.pos - 20) : error.pos + 20]
        raise InvalidInput(
            f"The file is not valid JSON at line {error.lineno}, column {error.colno}, near "
            f"{quoted(' '.join(near.split()))}. JSON needs straight double quotes and decimal points, "
            "and allows no comments and no comma before a closing brace."
        ) from None
    except RecursionError:
        raise InvalidInput(f"The file is nested too deeply. {shape}") from None
    if not isinstance(document, dict):
        raise InvalidInput(f"The file is not a {kind}. {shape}")
    return document


def _without_repeats(kind: str, pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(pairs) > SETTING_LIMIT:
        raise InvalidInput(f"The {kind} has more than the limit of {SETTING_LIMIT:,} keys.")
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InvalidInput(f"{quoted(key)} appears twice in the {kind}. Keep one of them.")
        found[key] = value
    return found

"""Joins JavaScript modules into one, for a page that cannot fetch them. It needs no Node."""

import re
from pathlib import Path

_IMPORT = re.compile(r'^import\s*\{([^}]*)\}\s*from\s*"(\.[^"]*)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|(?:async )?function\*?) ([\w$]+))", re.MULTILINE)


def bundle(entry: Path) -> str:
    """The entry, with its exports, after the modules that it imports. Each keeps a scope of its own.

    Modules use ``import { a, b as c } from "./file.js";`` and export constants, functions and classes.
    """
    names: dict[Path, str] = {}
    parts: list[str] = []

    def linked(file: Path, importers: tuple[Path, ...]) -> str:
        if file in importers:
            raise ValueError(f"{file.name} imports itself, through {importers[-1].name}.")

        def link(match: re.Match[str]) -> str:
            module = (file.parent / match[2]).resolve()
            if module not in names:
                source = linked(module, (*importers, file))
                exports, body = ", ".join(_EXPORT.findall(source)), _EXPORT.sub("", source)
                _refuse("export", body, module)
                names[module] = f"$module{len(names)}"
                parts.append(f"const {names[module]} = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n")
            return f"const {{{match[1].replace(' as ', ': ')}}} = {names[module]};"

        source = _IMPORT.sub(link, file.read_text(encoding="utf-8"))
        _refuse("import", source, file)
        return source

    last = linked(entry.resolve(), ())
    return "".join([*parts, last])


def _refuse(keyword: str, source: str, file: Path) -> None:
    if statement := re.search(rf"^{keyword}\b.*", source, re.MULTILINE):
        raise ValueError(f"{file.name} has a form of {keyword} that cannot be bundled: {statement[0]}")

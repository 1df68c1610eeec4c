"""The parts of a zipped workbook."""

import io
import posixpath
from zipfile import ZipFile

from openpyxl.packaging.relationship import Relationship, get_dependents

from ..limits import require_unpacked_size


def open_archive(data: bytes) -> ZipFile:
    archive = ZipFile(io.BytesIO(data))
    require_unpacked_size(sum(part.file_size for part in archive.infolist()))
    return archive


def main_part(archive: ZipFile) -> str | None:
    """The workbook of an Office package, wherever it lies."""
    names = archive.namelist()
    parts = (related(archive, "", "officeDocument"), "xl/workbook.xml")
    return next((p for p in parts if p and p in names and not p.startswith(("word/", "ppt/"))), None)


def related(archive: ZipFile, part: str, kind: str) -> str | None:
    """The part of this kind, such as "styles", that another part refers to."""
    return next((link.Target for link in links(archive, part) if link.Type.endswith(f"/{kind}")), None)


def links(archive: ZipFile, part: str) -> list[Relationship]:
    folder, name = posixpath.split(part)
    path, names = posixpath.join(folder, "_rels", f"{name}.rels"), set(archive.namelist())
    found = get_dependents(archive, path) if path in names else ()
    return [link for link in found if link.Target in names]

"""The ways to give a soup its members."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from srl import _native
from srl._options import native, whole
from srl._term import Term

_Item = str | Term | os.PathLike[str]
Terms = _Item | Mapping[str, int] | Mapping[Term, int] | Mapping[Path, int] | Iterable[_Item]


def read(
    terms: Terms,
    syntax: str | None,
    prelude: str,
    skip_bad_lines: bool,
    definitions: Iterable[tuple[str, str]],
) -> _native.Members:
    members = _native.Members(native({"syntax": syntax, "prelude": prelude}), bool(skip_bad_lines))
    for definition in definitions:
        members.define(*definition)
    if (
        isinstance(terms, str)
        and terms.endswith((".srl", ".txt", ".lam"))
        and os.path.isfile(terms)
    ):
        raise TypeError(f"a string is read as terms: for the file, pass pathlib.Path({terms!r})")
    for line, (item, times) in enumerate(_counted(terms), 1):
        count = whole("a count", times)
        if isinstance(item, os.PathLike):
            members.add_file(os.fspath(item), Path(item).read_bytes(), count)
        elif isinstance(item, Term):
            members.add_term(item._held, line, count)
        elif isinstance(item, str):
            members.add_text(item, line, count)
        else:
            raise TypeError(f"a member must be a str, a Term or a Path, not {item!r}")
    return members


def _counted(terms: Any) -> Iterable[tuple[object, Any]]:
    if isinstance(terms, str | Term | os.PathLike):
        return [(terms, 1)]
    # A pandas Series is no Mapping, and holds either counts or terms.
    has_counts = hasattr(terms, "items") and not all(
        isinstance(it, str | Term | os.PathLike) for it in terms
    )
    if isinstance(terms, Mapping) or has_counts:
        return [*terms.items()]
    return ((item, 1) for item in terms)

"""Keyword arguments."""

from collections.abc import Mapping
from typing import SupportsIndex, TypedDict

from srl import _native


class Options(TypedDict, total=False):
    """The keyword arguments of `run` and its kin. They are the options of `srl run`."""

    syntax: str
    """Such as "srl" (the default), "lambda", "scheme" or "fl"."""
    definitions: str
    """A program whose definitions the text sees."""
    prelude: str
    """One of "standard", "church" and "none"."""
    warnings: bool
    """Whether to issue a `SourceWarning` about text that is probably not meant."""
    semantics: str
    """How FL runs: "operational" or "translation"."""
    strategy: str
    """One of "normal", "value", "name" and "applicative"."""
    steps: str
    """Either "small" for the paper's rules, or "whole" for ordinary β steps."""
    eta: bool
    to: str
    """The form to stop at: "nf", "hnf" or "whnf"."""
    rename: str
    """When β3 renames: "needed" or "always"."""
    machine_code: bool
    """Whether steps that recur may be compiled. Only the speed changes."""
    max_steps: float | None
    """A whole number, such as 1e6. Here and in the other limits, 0 or None lifts the limit."""
    max_nodes: float | None
    max_size: float | None
    timeout: float | None
    """In seconds."""
    print: str
    """The notation of the result, such as "lambda" or "debruijn"."""
    ascii: bool
    canonical: bool
    as_: str
    """The type to read a Church-encoded result back as, such as "nat"."""


def whole(name: str, value: float, most: int = 2**64 - 1) -> int:
    """`value` as an integer, which may be written as a float such as 1e6."""
    if not isinstance(value, SupportsIndex) and not (
        isinstance(value, float) and value.is_integer()
    ):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    number = int(value)
    if not 0 <= number <= most:
        raise ValueError(f"{name} must be from 0 to {most}, not {value!r}")
    return number


def words(options: Mapping[str, object]) -> dict[str, str]:
    """The options as the command would take them."""
    chosen = {}
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"there is no option {name!r}: see help(srl.Options)")
        if name.startswith("max_") or name == "timeout":
            is_whole = isinstance(value, float) and value.is_integer()
            chosen[name] = f"{value:.0f}" if is_whole else str(0 if value is None else value)
        elif value is not None:
            # NumPy's truth values are no bool, but are written alike.
            is_truth = not isinstance(value, str) and str(value) in ("True", "False")
            chosen[name.rstrip("_")] = str(value).lower() if is_truth else str(value)
    return chosen


def native(options: Mapping[str, object]) -> _native.Options:
    """Checks the options, and reads their definitions."""
    chosen = words(options)
    return _native.Options(chosen.pop("definitions", None), [*chosen.items()])


def call(name: str, text: object, options: Mapping[str, object]) -> str:
    """The text of a call, for `repr`."""
    keywords = "".join(f", {keyword}={value!r}" for keyword, value in options.items())
    return f"{name}({text!r}{keywords})"

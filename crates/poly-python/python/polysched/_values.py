"""Python's values as the text that the readers take, and exact numbers back."""

import sys
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeGuard

# How None and the missing values of NumPy, pandas and decimal print.
_MISSING = frozenset(["None", "nan", "NaN", "<NA>", "NaT"])


def is_a(value: object, library: str, kind: str) -> bool:
    """Whether a value has a class of a library, which is never imported for the question."""
    return isinstance(value, getattr(sys.modules.get(library), kind, ()))


def is_several(value: object) -> TypeGuard[Iterable[object]]:
    return (
        isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) > 0
    )


def is_missing(value: object) -> bool:
    return not isinstance(value, str | int | tuple) and str(value) in _MISSING


def from_numpy(value: Any) -> Any:
    """A NumPy date or duration as Python's. Months and years have no fixed length, and stay words."""
    if is_a(value, "numpy", "datetime64"):
        return value.astype("M8[D]").item()
    if is_a(value, "numpy", "timedelta64"):
        return str(value) if value.dtype.str[-3:] in ("[M]", "[Y]") else value.astype("m8[us]").item()
    return value


def date_range(value: object) -> str:
    """A date, or a (first, last) pair of them."""
    return " to ".join(map(text, value)) if is_several(value) else text(value)


def text(value: object) -> str:
    """What a person would type for a value. A float is the decimal that it prints as."""
    if type(value) not in (str, float, int):
        value = from_numpy(value)
        if is_several(value):
            items = list(map(from_numpy, value))
            is_range = isinstance(value, tuple) and len(items) == 2 and isinstance(items[0], date)
            return date_range(items) if is_range else ", ".join(map(date_range, items))
        if isinstance(value, datetime) and not is_missing(value):
            return value.date().isoformat()
        if isinstance(value, timedelta):
            if value.seconds or value.microseconds:
                return f"{Decimal(value // timedelta(microseconds=1)) / 10**6:f} s"
            return f"{value.days} days"
    printed = str(value)
    return "" if printed in _MISSING and not isinstance(value, str) else printed


def exact(number: str) -> Fraction:
    """An integer, a decimal or a fraction. Decimal has no limit on the digits, as int has."""
    numerator, _, denominator = number.partition("/")
    value = Fraction(Decimal(numerator))
    return value / Fraction(Decimal(denominator)) if denominator else value


def brief(number: Fraction) -> str:
    """A number in a few characters."""
    if max(number.numerator, number.denominator) < 10**6:
        return str(number)
    return f"{Decimal(number.numerator) / number.denominator:.7g}"

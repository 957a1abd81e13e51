"""Python's values as the text that the readers take, and exact numbers back."""

import sys
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import TypeGuard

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


def text(value: object) -> str:
    """What a person would type for a value. A float is the decimal that it prints as."""
    if type(value) not in (str, float, int):
        if is_several(value):
            items = list(value)
            is_range = isinstance(value, tuple) and len(items) == 2 and isinstance(items[0], date)
            return (" to " if is_range else ", ").join(map(text, items))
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

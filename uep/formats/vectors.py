"""Lists of numbers as people type them."""

import re
import unicodedata
from fractions import Fraction

from uep import limits
from uep.channel.family import Alpha
from uep.errors import InputError, quoted
from uep.requirement import Requirement, correctable_errors, separation_for_errors

_LONGEST_TEXT = 30_000
_NUMBER = re.compile(r"[+-]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})(e[+-]?\d{1,3})?", re.ASCII | re.I)
PAPER_ALPHA = "1/n"


def _bare(text: str) -> str:
    """Take off a leading name such as "s =", and brackets."""
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"The list is past the limit of {_LONGEST_TEXT:,} characters.")
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("\ufeff", "").strip()
    return re.sub(r"^[^\W\d]+\s*=", "", text).strip().strip("()[]{}").strip()


def _split(text: str, what: str) -> list[str]:
    if re.search(r"(^|[,;])\s*[,;]", text):
        raise InputError(f"{what} has an empty place between two separators.")
    return re.findall(r"[^\s,;]+", text)


def parse_whole_numbers(text: str, what: str, smallest: int, largest: int) -> list[int]:
    """Read whole numbers separated by spaces, commas or semicolons.

    >>> parse_whole_numbers("(3,5; 7)", "Separation", 1, 10)
    [3, 5, 7]
    """
    text = _bare(text)
    other_separator = re.search(r"[\s;]", text)
    grouped = r"\b\d{1,3}[,.]\d{3}\b" if other_separator else r"\b\d{1,3}(,0\d\d|\.\d{3})\b"
    if found := re.search(grouped + r"|\b\d{1,3} 0\d\d\b", text):
        raise InputError(
            f"{quoted(found[0])} can be read in two ways. Write thousands with no separator, "
            "and put a space between numbers."
        )
    numbers = []
    for place, word in enumerate(_split(text, "The list"), start=1):
        if not _NUMBER.fullmatch(word):
            raise InputError(f"{what} {place} must be a whole number, not {quoted(word)}.")
        value = int(word) if word.lstrip("+-").isdigit() else float(word)
        numbers.append(limits.whole_number(value, f"{what} {place}", smallest, largest))
    return numbers


def parse_whole_number(text: str, what: str, smallest: int, largest: int) -> int:
    """Read exactly one whole number."""
    word = _bare(text)
    if not re.fullmatch(r"[+-]?\d{1,30}(\.0{0,2})?", word, re.ASCII):
        raise InputError(f"{what} must be a whole number, not {quoted(text)}.")
    return limits.whole_number(int(word.partition(".")[0]), what, smallest, largest)


def parse_separations(text: str) -> tuple[int, ...]:
    """Read s."""
    return Requirement(parse_whole_numbers(text, "Separation", 1, limits.SEPARATION)).separations


def parse_errors(text: str) -> tuple[int, ...]:
    """Read the errors t that each bit must survive, and return s = 2t + 1.

    >>> parse_errors("0 1 3")
    (1, 3, 7)
    """
    errors = parse_whole_numbers(text, "Error count", 0, correctable_errors(limits.SEPARATION))
    if not errors:
        raise InputError("The need is empty: give at least one error count, such as 1 2 3.")
    return Requirement(map(separation_for_errors, errors)).separations


def parse_probability(text: str, what: str) -> float:
    """Read a decimal, a fraction or a percentage.

    >>> [parse_probability(text, "α") for text in ("0,01", "1e-2", "1/100", "1%")]
    [0.01, 0.01, 0.01, 0.01]
    """
    word = _bare(text).replace(",", ".")
    parts = [part.strip() for part in re.sub(r"%$", "/100", word).split("/")]
    if len(parts) > 2 or not all(map(_NUMBER.fullmatch, parts)):
        raise InputError(f"{what} must be a number from 0 to 1, not {quoted(text)}.")
    numerator, denominator = map(Fraction, [*parts, "1"][:2])
    if not denominator or not 0 <= numerator / denominator <= 1:
        raise InputError(f"{what} is a probability, so it must be from 0 to 1, not {word}.")
    return float(numerator / denominator)


def parse_alpha(text: str) -> Alpha:
    """Read α: "1/n", one value, or a value for each stage.

    >>> parse_alpha("0.01, 2%"), parse_alpha("1/n")
    ((0.01, 0.02), ())
    """
    text = re.sub(r"\s*/\s*", "/", _bare(text)).replace(" %", "%")
    if text.lower() == PAPER_ALPHA:
        return ()
    if re.search(r"(^|[\s;])0,1($|[\s;])", text):
        raise InputError("α = '0,1' can be read in two ways: write 0.1, or 0 1 for two stages.")
    if "." not in text:
        text = re.sub(r"(?<![\d,/])0,(\d+)(?![\d/]|,\d)", r"0.\1", text)
        text = re.sub(r"(?<![\d,/])(\d+),(\d+%)", r"\1.\2", text)
    words = _split(text, "α")
    if not words:
        raise InputError("α is empty: give a number from 0 to 1, such as 0.01.")
    limits.whole_number(len(words), "The number of stages", 1, limits.THROUGHPUT_CURVE_DIMENSION)
    return tuple(parse_probability(word, "α") for word in words)


def write_alpha(alpha: Alpha, separator: str = " ") -> str:
    """Write α so that `parse_alpha` gives it back exactly."""
    return separator.join(map(repr, alpha)) or PAPER_ALPHA

"""Encoding, and decoding to the nearest codeword by one transform for each word."""

import numpy as np
from numpy.typing import ArrayLike

from uep import limits
from uep.code import Code, as_bits
from uep.errors import InputError
from uep.transform import Bits, Integers, from_bits, to_bits, transform_columns

# A batch of correlations should fit the processor's cache, yet have rows long enough to vectorise.
_BATCH_BYTES = 1 << 19
_SHORTEST_BATCH, _LARGEST_BATCH_BYTES = 64, 1 << 24
_COPIES_ADDED_ONE_BY_ONE = 64
_FOLDS = 16


def _places_of_maxima(values: Integers) -> Integers:
    """Return the flat index of every entry that is the largest in its column."""
    # Folding the rows first leaves few entries to compare one by one.
    folds = values.reshape(min(_FOLDS, len(values)), -1)
    folded = folds.max(axis=0)
    by_column = folded.reshape(-1, values.shape[1])
    places = np.flatnonzero(by_column == by_column.max(axis=0))
    fold, place = np.divmod(
        np.flatnonzero(folds.take(places, axis=1) == folded[places]), len(places)
    )
    found: Integers = fold * len(folded) + places[place]
    return found


class Decoder:
    """Finds nearest codewords. Equal columns are decoded as one, by their sum of signs."""

    def __init__(self, code: Code) -> None:
        self._dimension = code.dimension
        # No correlation exceeds n in size, so short codes fit eight bits and run four times as fast.
        self._type = np.min_scalar_type(-code.length - 1)
        self.columns, self._firsts, self._groups, self.counts = np.unique(
            code.columns, return_index=True, return_inverse=True, return_counts=True
        )
        self._low_bits = code.dimension // 2
        self._highs, self._high_places = np.unique(
            self.columns >> self._low_bits, return_inverse=True
        )
        self._repeats = np.setdiff1d(np.arange(code.length), self._firsts)

    def ones_by_column(self, words: Bits) -> Integers:
        """Count the ones of each word (a row) at each distinct column (a row of the result)."""
        if len(self._repeats) > _COPIES_ADDED_ONE_BY_ONE:
            ordered = words.T[np.argsort(self._groups, kind="stable")]
            starts = np.cumsum(self.counts) - self.counts
            return np.add.reduceat(ordered, starts, axis=0, dtype=self._type)
        ones: Integers = words.T[self._firsts].astype(self._type, order="C")
        for position in self._repeats:
            ones[self._groups[position]] += words[:, position].astype(self._type)
        return ones

    def correlations(self, ones: Integers) -> Integers:
        """Return n − 2 × distance, with a row for each message and a column for each word."""
        ones = ones.astype(self._type, copy=False)
        words, lows = ones.shape[1], 1 << self._low_bits
        # Low bits first, for the few high parts that occur; then the high bits. This also keeps
        # NumPy's inner loops long.
        signs = np.zeros((lows, len(self._highs), words), self._type)
        counts = self.counts.astype(self._type)[:, None]
        signs[self.columns % lows, self._high_places] = counts - ones - ones
        halfway = transform_columns(signs.reshape(lows, -1)).reshape(signs.shape)
        whole = np.zeros((1 << (self._dimension - self._low_bits), lows, words), self._type)
        whole[self._highs] = halfway.transpose(1, 0, 2)
        return transform_columns(whole.reshape(len(whole), -1)).reshape(-1, words)

    def nearest(self, ones: Integers, rng: np.random.Generator) -> Integers:
        """Return the message of a nearest codeword for each word, ties broken uniformly."""
        word_bytes = self._type.itemsize << self._dimension
        batch = max(_BATCH_BYTES // word_bytes, _SHORTEST_BATCH)
        batch = max(min(batch, _LARGEST_BATCH_BYTES // word_bytes), 1)
        winners = np.zeros(ones.shape[1], np.int64)
        for start in range(0, len(winners), batch):
            correlations = self.correlations(ones[:, start : start + batch])
            best = _places_of_maxima(correlations)
            messages, words = np.divmod(best, correlations.shape[1])
            # Each tied message draws a lot, held in the bits above it, and the highest lot wins.
            lots = rng.integers(1 << 38, size=len(best)) << self._dimension | messages
            np.maximum.at(winners, start + words, lots)
        return winners & ((1 << self._dimension) - 1)


def _rows_of(values: ArrayLike, width: int, what: str) -> Bits:
    bits = as_bits(values, what)
    if bits.ndim == 0 or bits.shape[-1] != width:
        given = bits.shape[-1] if bits.ndim else "a single number"
        raise InputError(f"For this code, {what} must have {width} bits, not {given}.")
    return bits


def random_generator(seed: int | None) -> np.random.Generator:
    """Return a generator for a checked seed, or an unpredictable one for None."""
    if seed is None:
        return np.random.default_rng()
    return np.random.default_rng(limits.whole_number(seed, "The seed", 0, limits.SEED))


def encode(code: Code, messages: ArrayLike) -> Bits:
    """Return mG for one message of k bits, or for each row of an array.

    >>> encode(Code([[1, 1, 1, 0], [0, 0, 1, 1]]), [1, 1]).tolist()
    [1, 1, 0, 1]
    """
    return code.codewords(from_bits(_rows_of(messages, code.dimension, "a message")))


def decode(code: Code, received: ArrayLike, *, seed: int | None = None) -> Bits:
    """Return the message of the nearest codeword, for one word of n bits or for each row.

    Ties are broken uniformly at random; a seed makes that repeatable.

    >>> decode(Code([[1, 1, 1]]), [[1, 0, 1], [0, 0, 1]]).tolist()
    [[1], [0]]
    """
    words = _rows_of(received, code.length, "a received word")
    decoder = Decoder(code)
    ones = decoder.ones_by_column(words.reshape(-1, code.length))
    messages = decoder.nearest(ones, random_generator(seed))
    return to_bits(messages.reshape(words.shape[:-1]), code.dimension)


def rows_mask(code: Code, rows: range) -> int:
    """Return the message whose ones are these rows of G, counted from 0."""
    return sum(1 << (code.dimension - 1 - row) for row in rows)


def smallest_failure(code: Code, row: int) -> tuple[int, ...]:
    """Return the positions, from 0, of a smallest error pattern that can defeat this row's bit.

    It is half of a lightest codeword that carries the bit, rounded up: t + 1 errors. Where ŝ is
    even, the result is a tie, which the decoder can lose.

    >>> smallest_failure(Code([[1, 1, 1]]), 0)
    (0, 1)
    """
    carriers = np.flatnonzero(np.arange(1 << code.dimension) & rows_mask(code, range(row, row + 1)))
    lightest = int(carriers[code.weights()[carriers].argmin()])
    support = np.flatnonzero(code.codewords(lightest))
    return tuple(support[: (len(support) + 1) // 2].tolist())

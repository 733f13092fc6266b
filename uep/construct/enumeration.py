"""Every optimal x of a small integer program."""

from functools import lru_cache

import numpy as np

from uep.bounds.formulas import theorem_1_length
from uep.construct.model import constraints
from uep.errors import InputError
from uep.requirement import Need
from uep.transform import Integers

LARGEST_DIMENSION = 4
_MOST_PARTIAL_SOLUTIONS = 400_000


def _solutions_of_length(need: Need, length: int) -> Integers | None:
    """Choose x_j for one j after another, keeping the choices that can still work."""
    matrix, wanted = constraints(need)
    # A message's codeword may be zero on this many columns at most.
    zeros_left = (length - wanted).astype(np.int16)[None]
    columns_left = np.array([length], np.int16)
    chosen = np.zeros((1, 0), np.int16)
    for j in range(len(matrix)):
        zero_here = (1 - matrix[:, j]).astype(np.int16)
        most = np.where(zero_here, zeros_left, columns_left[:, None]).min(axis=1, initial=length)
        options = np.minimum(most, columns_left).astype(np.int64) + 1
        if options.sum() > _MOST_PARTIAL_SOLUTIONS:
            return None
        parent = np.repeat(np.arange(len(options)), options)
        copies = (np.arange(len(parent)) - (np.cumsum(options) - options)[parent]).astype(np.int16)
        zeros_left = zeros_left[parent] - copies[:, None] * zero_here
        columns_left = columns_left[parent] - copies
        # Each later column spends zeros too: and the messages together must afford them.
        later = 1 - matrix[:, j + 1 :].astype(np.int64)
        alive = columns_left == 0
        if later.size:
            room = np.minimum(zeros_left, columns_left[:, None])
            alive = room.sum(axis=1) >= columns_left * later.sum(axis=0).min()
            alive &= (zeros_left[:, later.all(axis=1)] >= columns_left[:, None]).all(axis=1)
        chosen = np.column_stack([chosen[parent[alive]], copies[alive]])
        zeros_left, columns_left = zeros_left[alive], columns_left[alive]
    return chosen


@lru_cache(maxsize=16)
def optimal_solutions(need: Need) -> Integers | None:
    """Return all optimal x = (x_1, …, x_{2^k − 1}), one in each row, or None if they are too many.

    >>> optimal_solutions((3, 5)).tolist()
    [[4, 2, 1], [4, 1, 2], [3, 2, 2]]
    """
    if len(need) > LARGEST_DIMENSION:
        raise InputError(f"Solutions are listed up to k = {LARGEST_DIMENSION}.")
    length = theorem_1_length(need)
    while (found := _solutions_of_length(need, length)) is not None:
        if len(found):
            return found[::-1]
        length += 1
    return None

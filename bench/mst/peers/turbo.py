"""Time ufal.chu_liu_edmonds: turbo.py FILE WORDS.

FILE holds matrices of little-endian float64s. Prints the sum of the best trees'
scores and the seconds for one matrix, less what a call on one word costs.
"""

import sys
import time

import numpy as np
import numpy.typing as npt
from ufal.chu_liu_edmonds import chu_liu_edmonds

PASSES = 7


def seconds_a_call(matrices: list[npt.NDArray[np.float64]]) -> float:
    """Return the mean over the fastest of several passes."""
    least = float("inf")
    for _ in range(PASSES):
        start = time.perf_counter()
        for matrix in matrices:
            chu_liu_edmonds(matrix)
        least = min(least, time.perf_counter() - start)
    return least / len(matrices)


def main() -> None:
    size = int(sys.argv[2]) + 1
    matrices = list(np.fromfile(sys.argv[1], dtype="<f8").reshape(-1, size, size))
    total = sum(m[word, head] for m in matrices for word, head in enumerate(chu_liu_edmonds(m)[0]) if word)
    call = seconds_a_call([np.ones((2, 2))] * 1000)
    print(total, seconds_a_call(matrices) - call)


if __name__ == "__main__":
    main()

"""
The monomial coefficients of the modified Macdonald polynomials H[mu], as values of a program.

A cell has the weight q^column t^row, and B[mu] is the sum of the weights. Skewing H[mu] by h[1] has a product formula,
and skewing by h[r] follows from that by the recursion of Bergeron and Haiman.
"""

from collections import defaultdict
from functools import cache

from ...arithmetic.program import ONE, Program, Q, T
from ...shapes.abacus import Parts, conjugate, trimmed

_CACHED = "weight coefficient _hook _gap _ratio _corners _diagram _sum_of_weights _over_sum _skew".split()  # noqa: SIM905
# No computer holds the partitions of so many cells.
_LONGEST_ROW = 256


class Recursion:
    """Each value is written into the program once. Close it when done: the caches refer back to it."""

    def __init__(self, program: Program) -> None:
        self.program = program
        for name in _CACHED:
            setattr(self, name, cache(getattr(self, name)))

    def close(self) -> None:
        vars(self).clear()

    def weight(self, column: int, row: int) -> int:
        return self.program.product([self.program.power(Q, column), self.program.power(T, row)])

    def weights(self, mu: Parts) -> list[int]:
        return [self.weight(column, row) for row, part in enumerate(mu) for column in range(part)]

    def coefficient(self, mu: Parts, la: Parts) -> int:
        """That of m[la] in H[mu]. Taking off the smallest part first leaves the fewest pairs of partitions."""
        if len(la) <= 1:
            return ONE
        rest, coefficient = la[:-1], self.coefficient
        return self.program.total([(c, coefficient(nu, rest)) for nu, c in self._skew(mu, la[-1]).items()])

    def squared_norm(self, mu: Parts) -> int:
        """In the star scalar product, up to the sign (-1)^|mu|."""
        columns = conjugate(mu)
        hooks = [(part - j - 1, columns[j] - i - 1) for i, part in enumerate(mu) for j in range(part)]
        return self.program.product(self._hook(arm, leg) for arm, leg in hooks)

    def _hook(self, arm: int, leg: int) -> int:
        return self.program.product([self._gap(arm, leg + 1), self._gap(arm + 1, leg)])

    def _gap(self, i: int, j: int) -> int:
        return self.program.difference(self.weight(i, 0), self.weight(0, j))

    def _ratio(self, arm: int, leg: int, in_row: bool) -> int:
        i, j = (1, 0) if in_row else (0, 1)
        below = self.program.inverse(self._gap(arm + i, leg + j))
        return self.program.product([self._gap(arm + 2 * i, leg + 2 * j), below])

    def _corners(self, mu: Parts) -> list[tuple[Parts, int, int]]:
        """Return each `nu` with one cell less, its coefficient in the skew by h[1], and that times the weight."""
        found, columns = [], conjugate(mu)
        for row, part in enumerate(mu):
            if columns[column := part - 1] == row + 1:
                c = self.program.product([
                    *(self._ratio(column - j - 1, columns[j] - row - 1, True) for j in range(column)),
                    *(self._ratio(mu[i] - part, row - i - 1, False) for i in range(row)),
                ])  # fmt: skip
                nu = trimmed((*mu[:row], column, *mu[row + 1 :]))
                found.append((nu, c, self.program.product([c, self.weight(column, row)])))
        return found

    def _diagram(self, mu: Parts) -> int:
        """Return a bit for each cell."""
        return sum((1 << part) - 1 << _LONGEST_ROW * row for row, part in enumerate(mu))

    def _sum_of_weights(self, cells: int) -> int:
        row, column = divmod(last := cells.bit_length() - 1, _LONGEST_ROW)
        rest, weight = cells ^ 1 << last, self.weight(column, row)
        return self.program.total([(self._sum_of_weights(rest), ONE), (weight, ONE)]) if rest else weight

    def _over_sum(self, cells: int) -> int:
        """Many pairs of partitions differ by the same cells."""
        return self.program.inverse(self._sum_of_weights(cells))

    def _skew(self, mu: Parts, cells: int) -> dict[Parts, int]:
        """Return the coefficient of each H[nu] in the skew of H[mu] by h[cells]."""
        if cells == 1:
            return {nu: c for nu, c, _ in self._corners(mu)}
        sums, program, whole = defaultdict(list), self.program, self._diagram(mu)
        for alpha, before in self._skew(mu, cells - 1).items():
            for nu, _, weighted in self._corners(alpha):
                sums[nu].append((before, weighted))
        return {
            nu: program.total([(program.total(pairs), self._over_sum(whole ^ self._diagram(nu)))])
            for nu, pairs in sums.items()
        }

"""
The monomial coefficients of the modified Macdonald polynomials H[mu], as values of a program.

A cell has the weight q^column t^row, and B[mu] is the sum of the weights. Skewing H[mu] by h[1] has a product formula,
and skewing by h[r] follows from that by the recursion of Bergeron and Haiman.
"""

from collections import defaultdict
from functools import cache

from ...arithmetic.program import ONE, Program, Q, T
from ...shapes.abacus import Parts, conjugate, trimmed


class Recursion:
    """Each value is written into the program once. Close it when done: the caches refer back to it."""

    def __init__(self, program: Program) -> None:
        self.program = program
        for name in ("weight", "coefficient", "_hook", "_gap", "_ratio", "_corners", "_sum_of_weights", "_skew"):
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

    def _sum_of_weights(self, mu: Parts) -> int:
        return self.program.total([(weight, ONE) for weight in self.weights(mu)])

    def _skew(self, mu: Parts, cells: int) -> dict[Parts, int]:
        """Return the coefficient of each H[nu] in the skew of H[mu] by h[cells]."""
        if cells == 1:
            return {nu: c for nu, c, _ in self._corners(mu)}
        sums, program, whole = defaultdict(list), self.program, self._sum_of_weights(mu)
        for alpha, before in self._skew(mu, cells - 1).items():
            for nu, _, weighted in self._corners(alpha):
                sums[nu].append((before, weighted))
        over = {nu: program.inverse(program.difference(whole, self._sum_of_weights(nu))) for nu in sums}
        return {nu: program.total([(program.total(pairs), over[nu])]) for nu, pairs in sums.items()}

"""Writes the coefficients behind the Hankel functions, or the values that test them.

    python3 tools/hankel_tables.py coefficients | clang-format > src/special/hankel_tables.h
    python3 tools/hankel_tables.py values > tests/special/hankel_values.txt
"""

import sys
from typing import Any, Callable, Sequence

import mpmath as mp

Number = Any  # mpmath's numbers carry no annotations

mp.mp.dps = 60
SERIES_LIMIT = 2
SHORT_SERIES_LIMIT = 0.25
# The name of each rational fit, the least |z| it serves, and its degree.
ZONES = [("near", SERIES_LIMIT, 13), ("middle", 10, 8), ("far", 50, 5)]
FIT_BOUND = 3e-16


def print_array(name: str, values: Sequence[Number]) -> None:
    print(f"static const double {name}[] = {{{', '.join(repr(float(v)) for v in values)}}};")


def print_fit(name: str, function: Callable[[Number], Number], span: list[Number], n: int) -> None:
    coefficients, error = mp.chebyfit(function, span, n, error=True)
    assert error < FIT_BOUND, (name, error)
    print_array(name, coefficients[::-1])


def print_elementary() -> None:
    print("\n/* Pi and log 2 in pieces, all but the last short enough to multiply exactly. */")
    for name, rest, count in [("pi_pieces", +mp.pi, 2), ("log2_pieces", mp.log(2), 1)]:
        pieces = []
        for _ in range(count):
            with mp.workprec(22):
                pieces.append(+rest)
            rest -= pieces[-1]
        print_array(name, pieces + [rest])
    print("\n/* cos y and sin(y)/y in powers of y^2, for |y| <= pi/2. */")
    print_fit("cos_terms", lambda t: mp.cos(mp.sqrt(t)), [0, 2.47], 9)
    print_fit("sin_terms", lambda t: mp.sinc(mp.sqrt(t)), [0, 2.47], 9)
    print("\n/* exp y, for |y| <= log(2)/2. */")
    print_fit("exp_terms", mp.exp, [-0.347, 0.347], 12)
    print("\n/* 2 atanh(y)/y in powers of y^2, for |y| <= 3 - sqrt 8. */")
    print_fit("log_terms", lambda t: 2 * mp.hyp2f1(0.5, 1, 1.5, t), [0, 0.0295], 8)


def print_series() -> None:
    def j0(m: int) -> Number:
        return mp.mpf(-0.25) ** m / mp.factorial(m) ** 2

    def terms_needed(limit: float) -> int:
        return next(m for m in range(1, 99) if abs(j0(m)) * limit ** (2 * m) < 2e-17)

    def shift(m: int) -> Number:
        return -(mp.digamma(m + 1) + mp.log(2)) * 2 / mp.pi

    orders = range(terms_needed(SERIES_LIMIT))
    print("\n/* In powers of z^2: J0, Y0 - (2/pi) J0 log z, J1/z, and")
    print(" * (Y1 - (2/pi) J1 log z + 2/(pi z))/z. */")
    print(f"#define SERIES_LIMIT {float(SERIES_LIMIT)}")
    print(f"#define SHORT_SERIES_LIMIT {SHORT_SERIES_LIMIT}")
    print(f"#define SHORT_SERIES_TERMS {terms_needed(SHORT_SERIES_LIMIT)}")
    print_array("j0_terms", [j0(m) for m in orders])
    print_array("y0_terms", [j0(m) * shift(m) for m in orders])
    print_array("j1_terms", [j0(m) / (2 * m + 2) for m in orders])
    print_array("y1_terms", [j0(m) / (4 * m + 4) * (shift(m) + shift(m + 1)) for m in orders])


def envelope(order: int, w: Number) -> Number:
    """What is left of H(z), z = i/w, without its leading asymptotic form."""
    return mp.besselk(order, 1 / w) * mp.exp(1 / w) * mp.sqrt(2 / (mp.pi * w))


def rim(count: int) -> list[Number]:
    """Half the boundary of the right half of the unit disc, where the error is largest."""
    steps = [(1 - mp.cospi((j + mp.mpf(0.5)) / count)) / 2 for j in range(count)]
    return [mp.expjpi(t / 2) for t in steps[::2]] + [1j * t for t in steps]


def fit_envelopes(limit: int, degree: int) -> list[list[Number]]:
    """Two numerators and their common denominator, by reweighted linear least squares."""
    points = rim(4 * degree + 12)
    values = [[envelope(order, u / limit) for order in (0, 1)] for u in points]
    fits = [[mp.mpf(1)]] * 3
    for _ in range(4):
        rows, right = [], []
        for u, pair in zip(points, values):
            weight = 1 / abs(mp.polyval(fits[2][::-1], u))
            powers = [weight * u**n for n in range(1, degree + 1)]
            for order, value in enumerate(pair):
                row = [0] * (2 * degree) + [-value * power for power in powers]
                row[order * degree : (order + 1) * degree] = powers
                for part in (mp.re, mp.im):
                    rows.append([part(entry) for entry in row])
                    right.append(part(weight * (value - 1)))
        matrix = mp.matrix(rows)
        with mp.workdps(120):
            solution = list(mp.lu_solve(matrix.T * matrix, matrix.T * mp.matrix(right)))
        fits = [[mp.mpf(1)] + solution[j * degree : (j + 1) * degree] for j in range(3)]
    for u in rim(37):
        for order in (0, 1):
            fitted = mp.polyval(fits[order][::-1], u) / mp.polyval(fits[2][::-1], u)
            error = abs(fitted / envelope(order, u / limit) - 1)
            assert error < FIT_BOUND, (limit, degree, error)
    return [[c * limit**n for n, c in enumerate(fit)] for fit in fits]


def print_coefficients() -> None:
    print("/* Written by tools/hankel_tables.py. Lowest powers come first. */")
    print("#ifndef CW_SPECIAL_HANKEL_TABLES_H\n#define CW_SPECIAL_HANKEL_TABLES_H")
    print_elementary()
    print_series()
    for name, limit, degree in ZONES:
        print(f"\n/* Envelopes for |z| >= {limit}, in powers of i/z. */")
        if limit != SERIES_LIMIT:
            print(f"#define {name.upper()}_LIMIT {float(limit)}")
        for part, fit in zip(("h0", "h1", "denominator"), fit_envelopes(limit, degree)):
            print_array(f"{name}_{part}", fit)
    print("\n#endif")


def print_values() -> None:
    """Each line has z, H0, H1 and H1 + 2i/(pi z), as real and imaginary parts."""
    sizes = [1e-150, 1e-9, 0.01, 0.249, 0.251, 1, 1.7, 1.999, 2.001, 3, 6, 9.99, 10.01, 20]
    sizes += [49.9, 50.1, 170, 650, 1e4, 1e9]
    for turn in [0, 1e-9, 0.01, 0.1, 0.25, 0.4, 0.5, 0.6, 0.8, 0.99, 1]:
        for size in sizes:
            z = mp.mpc(complex(size * mp.expjpi(turn)))
            with mp.workdps(360 if size < 1e-20 else 60):
                h0 = -2j / mp.pi * mp.besselk(0, -1j * z)
                h1 = -2 / mp.pi * mp.besselk(1, -1j * z)
                row = [z, h0, h1, h1 + 2j / (mp.pi * z)]
            print(" ".join(f"{float(v.real)!r} {float(v.imag)!r}" for v in row))


if __name__ == "__main__":
    if sys.argv[1:] == ["coefficients"]:
        print_coefficients()
    elif sys.argv[1:] == ["values"]:
        print_values()
    else:
        sys.exit(__doc__)

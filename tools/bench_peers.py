"""The indexer calculation, with its rendering, in other tools. They are handed the numbers and choose no ratio."""

from collections.abc import Callable
from math import sqrt

import sympy


def indexer_figures(number: int) -> tuple[float, float, float, float, float]:
    """Table diameter and mass, fixture mass and radius, rotor inertia, in SI."""
    return (
        0.45 + number % 101 / 1000,
        8 + number % 97 / 100,
        3 + number % 7 / 10,
        0.18 + number % 41 / 1000,
        0.002 + number / 1e7,
    )


def _efficalc(number: int) -> object:
    import efficalc as e
    from efficalc.report_builder import ReportBuilder

    def sheet() -> None:
        diameter, m, fixture, offset, rotor = map(e.Input, ("D", "m", "m_f", "R", "J_m"), indexer_figures(number))
        table = e.Calculation("J_t", m * (diameter / 2) ** 2 / 2)
        load = e.Calculation("J_l", table + e.Calculation("J_f", 4 * fixture * offset**2))
        e.Calculation("i_o", e.sqrt(load / rotor))
        e.Calculation("i_m", e.sqrt(load / (3 * rotor)))
        e.Comparison(e.Calculation("k", e.Calculation("J_r", load / 16**2) / rotor), "<=", 3)

    return ReportBuilder(sheet).get_html_as_str()


def _sheet(D: float, m: float, m_f: float, R: float, J_m: float) -> object:
    J_t = m * (D / 2) ** 2 / 2
    J_f = 4 * m_f * R**2
    J_l = J_t + J_f
    i_o = sqrt(J_l / J_m)
    i_m = sqrt(J_l / (3 * J_m))
    J_r = J_l / 16**2
    k = J_r / J_m
    return i_o, i_m, k


def _handcalcs(number: int) -> object:
    from handcalcs.decorator import handcalc

    return handcalc()(_sheet)(*indexer_figures(number))


def _sympy_per_step(number: int) -> object:
    diameter, m, fixture, offset, rotor = indexer_figures(number)
    table, fixtures, load, best, least, reflected, k = unknowns = sympy.symbols(
        "J_t J_f J_l i_o i_m J_r k", positive=True
    )
    equations = (
        table - m * (diameter / 2) ** 2 / 2,
        fixtures - 4 * fixture * offset**2,
        load - table - fixtures,
        load / best**2 - rotor,
        load / least**2 - 3 * rotor,
        reflected - load / 16**2,
        k - reflected / rotor,
    )
    known: dict[object, object] = {}
    for unknown, equation in zip(unknowns, equations, strict=True):
        known[unknown] = sympy.solve(equation.subs(known), unknown)[0]
    return [sympy.latex(equation) for equation in equations], known


PEERS: dict[str, Callable[[int], object]] = {
    "efficalc": _efficalc,
    "handcalcs": _handcalcs,
    "sympy.solve per step": _sympy_per_step,
}

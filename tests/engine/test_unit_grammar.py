"""Unit spellings, against the definitions of the inch, the pound and standard gravity."""

import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.units import read_measure, read_unit
from assistant.units.parts import PARTS, PINT_NAMES
from knowledge.kinds import KINDS

G, INCH, POUND = 9.80665, 0.0254, 0.45359237
OUNCE, FOOT = POUND / 16, 12 * INCH

SPELLINGS = {
    "inertia": {
        1: "kg·m² | kgm2 | Kg.m^2 | kg * m**2 | kg⋅m² | кг·м² | N·m·s² | kilogram meters squared",
        1e-4: "kgcm2 | kg-cm² | KG CM2 | ×10⁻⁴ kg·m² | x 10-4 kgm2",
        1e-7: "gcm2 | gm cm2",
        G / 100: "kg-cm-s2 | kgf·cm·s²",
        OUNCE * INCH**2: "oz in2 | oz-in^2",
        OUNCE * G * INCH: "oz-in-sec2",
        POUND * G * INCH: "lb-in.-sec2 | in-lb-s² | lbins2",
        POUND * G * FOOT: "slug-ft2 | lb-ft-s2",
    },
    "torque": {
        1: "Nm | nm | NM | N･m | N m | N/m | Н·м | newton metres",
        1e-3: "mNm | N·mm",
        10: "daNm",
        G / 100: "kg.cm | Kg/cm | kgfxcm | kgcm",
        OUNCE * G * INCH: "ozin | in-oz",
        POUND * G * FOOT: "ft*lbs | foot-pounds | lbf-ft | lbft",
    },
    "rotation": {
        math.tau / 60: "RPM | r/min | min-1 | min⁻¹ | 1/min | U/min | об/мин | revolutions per minute",
        math.tau: "rps | r/s | turns/s",
        math.pi / 180: "°/second | deg/s",
    },
    "speed": {
        1: "m/s | meters per second | m s-1",
        1 / 3.6: "kmh | km/h",
        INCH / 60: "IPM | in/min",
        FOOT / 60: "'/min | fpm",
    },
    "length": {1e-3: "mm | mm/rev | MM", INCH: '" | ”/Rev | inches'},
    "mass": {1 / G: "N", 1: "kgf | kilos", POUND: "lbs"},
    "force": {G: "kg | kgf", POUND * G: "lb | lbf"},
    "acceleration": {G: "g | g's"},
    "stiffness": {10800 / math.pi: "Nm/arc-min | N·m/arcmin", POUND * G * INCH * 180 / math.pi: "in-lb/deg"},
}
CASES = [
    (kind, each, factor)
    for kind, table in SPELLINGS.items()
    for factor, row in table.items()
    for each in row.split(" | ")
]


@pytest.mark.parametrize(("kind", "spelling", "factor"), CASES)
def test_a_spelling_and_the_label_given_to_it(kind, spelling, factor):
    measure = read_measure(f"2.5 {spelling}", KINDS[kind])
    assert measure.value == pytest.approx(2.5 * factor, rel=1e-6)
    assert read_measure(measure.to_json(), KINDS[kind]).value == pytest.approx(measure.value)


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("0,002 m", 0.002),
        ("1,5 m", 1.5),
        ("3 056 m", 3056),
        ("1'500 m", 1500),
        ("1,234.5 m", 1234.5),
        ("−5 m", -5),
        ("2½ m", 2.5),
        ("3/8 m", 0.375),
        ("10⁴ m", 1e4),
        (".5m", 0.5),
    ],
)
def test_numbers(text, metres):
    assert read_measure(text, KINDS["length"]).value == pytest.approx(metres)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (500, "needs a unit"),
        ("1,500 mm", "could be 1.5 or 1500"),
        ("5 kg", "unit of mass"),
        ("5 furlongs", "not a unit"),
        ("9^9^9 m", "not a unit"),
        ("1e999 m", "not a finite"),
        ("__import__('os') m", "start with a number"),
        (True, "must be a number"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_measure(text, KINDS["length"])


def test_every_part_has_the_factor_of_pints_full_registry():
    full = pint.UnitRegistry()
    for symbol, name in PINT_NAMES.items():
        assert PARTS[symbol].factor == pytest.approx(full.Quantity(1, name).to_base_units().magnitude, rel=1e-12)


PIECES = st.sampled_from(
    [*"gmsNWhtx·./-*^()123 \"'°%²⁻", "kg", "cm", "in", "lb", "min", "rev", "rad", " per ", "ß", "İ"]
)


@settings(max_examples=1500, derandomize=True, deadline=None, database=None)
@given(st.lists(PIECES, max_size=8).map("".join))
def test_whatever_is_read_as_a_unit_reads_back_the_same(text):
    for kind, unit in read_unit(text).items():
        assert read_unit(unit.label)[kind].factor == pytest.approx(unit.factor)

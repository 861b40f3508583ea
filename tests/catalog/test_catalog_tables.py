"""Catalogue tables: what they replace, what is refused, and what `gearwise catalog check` prints."""

import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from api.catalog_commands import catalog
from assistant import solve
from assistant.catalogs import CatalogError, load_catalog, starter_catalog

MOTOR = "model,power (W),torque (Nm),peak torque (Nm),rated speed (rpm),inertia (kg·cm²)\n"
GEARBOX = "model,ratio,efficiency,sealing,layout\n"
SCREW = "model,diameter (mm),lead (mm),root diameter (mm),Ca (N)\n"


def test_the_starter_parts_have_the_makers_figures_and_sources():
    starter = starter_catalog()
    motor = next(each for each in starter.motors if each.model == "SGM7J-08A")
    assert (motor.power, motor.torque, motor.inertia) == pytest.approx((750, 2.39, 1.59e-4))
    assert motor.allowable_inertia_ratio is None
    assert all(part.maker in part.source for part in (*starter.motors, *starter.screws))
    assert 0.001 in starter.leads


def test_a_table_replaces_its_own_kind_only(samples):
    own = load_catalog([samples / "catalogue" / "gearboxes.csv"])
    assert list(own.ratios) == [7, 35, 70]
    assert (own.is_ep_series, own.stiff_series) == (False, "EXW")
    assert own.motors == starter_catalog().motors


def test_a_screw_table_supplies_the_standard_leads(operator):
    given = {"linear_speed": "30 m/min", "motor_speed": "3000 rpm", "ratio": 1}
    answer = solve({"mechanism": "ball_screw", "given": given, "find": ["lead"]}, catalog=operator)
    [table] = [section.table for section in answer.sections if section.title == "Nearest standard leads"]
    assert [row[0].text for row in table.rows] == ["6 mm", "12 mm"]


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (MOTOR + "A,750,4.8,,3000,1.5", r"row 2, column B .*4.8 N·m × 3000 rpm = 1508 W"),
        (MOTOR + "A,750,2.39,2,3000,1.5", "row 2, column D .*below the rated torque"),
        (MOTOR.replace("cm²", "m²") + "A,750,2.39,,3000,1.5", "row 2, column F .*implausible"),
        (MOTOR + "A,750,2.39,,3000,", "row 2, column F .*must be filled in"),
        (MOTOR + "A,750,2.39,,3000,-1", "must be above zero"),
        (MOTOR + "A-1,750,2.39,,3000,1.5\na 1,750,2.39,,3000,1.5", "row 3, column A .*listed already.*row 2"),
        (MOTOR.replace("inertia", "inertai") + "A,750,2.39,,3000,1.5", "needs a column 'inertia'.*inertai"),
        (MOTOR.replace("peak", "rated") + "A,750,2.39,2.39,3000,1.5", "column D .*same as column C"),
        (GEARBOX + "G,10,96,,", "row 2, column C .*from 0.2 to 1"),
        (GEARBOX + "G,0.1,,,", "row 2, column B .*above 1"),
        (GEARBOX + "G,10,,tight,", "row 2, column D .*IP code"),
        (GEARBOX + "G,10,,,sideways", "row 2, column E .*'inline' or 'right angle'"),
        (SCREW + "S,16,5,18,7000", "row 2, column D"),
        (SCREW + "S,16,5,13,7", "row 2, column E .*implausible"),
    ],
)
def test_a_fault_is_named_by_row_and_column(saved, content, fault):
    with pytest.raises(CatalogError, match=fault):
        load_catalog([saved(content)])


def test_check_prints_what_the_docs_show(samples):
    result = CliRunner().invoke(catalog, ["check", str(samples / "catalogue" / "motors.csv")])
    assert result.exit_code == 0
    assert result.stdout in (samples.parent / "catalogues.md").read_text(encoding="utf-8")


def test_the_docs_show_each_sample_as_it_is(samples):
    page = (samples.parent / "catalogues.md").read_text(encoding="utf-8")
    assert [path.read_text(encoding="utf-8") in page for path in samples.rglob("*.csv")] == [True] * 4


def test_check_lists_every_fault_and_fails(saved):
    result = CliRunner().invoke(catalog, ["check", str(saved(MOTOR + "A,x,2.39,,3000,y\nB,750,9,,3000,1.5"))])
    assert result.exit_code == 1
    assert all(place in result.stdout for place in ("row 2, column B", "row 2, column F", "row 3, column B"))


def started_with(setting):
    code = "import sys, assistant.catalogs as c; print(list(c.default_catalog().ratios), 'openpyxl' in sys.modules)"
    environment = os.environ | {"GEARWISE_CATALOGS": setting, "PYTHONUTF8": "1"}
    return subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, encoding="utf-8")


def test_the_setting_is_read_without_loading_openpyxl(samples):
    paths = os.pathsep.join(str(samples / "catalogue" / name) for name in ("motors.csv", "gearboxes.csv"))
    assert started_with(paths).stdout == "[7.0, 35.0, 70.0] False\n"


def test_a_bad_setting_stops_the_start(saved):
    result = started_with(str(saved(GEARBOX + "G,10,96,,")))
    assert result.returncode and "table.csv: row 2, column C" in result.stderr

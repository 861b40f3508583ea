"""`gearwise batch`."""

import csv
import io
import math

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

from api.catalog_commands import batch

HEADER = "Axis,Load inertia (kg·m²),Motor inertia (kg·cm²)"


def run(path, *options):
    result = CliRunner().invoke(batch, [str(path), *map(str, options)])
    assert result.exit_code == 0, result.output
    return list(csv.DictReader(io.StringIO(result.stdout)))


def test_the_sample_of_the_docs(samples):
    rows = run(samples / "axes.csv")
    feed = 400 * (0.01 / math.tau) ** 2
    optimal = [math.sqrt(0.25 / 0.002), math.sqrt(0.5 / 0.002), math.sqrt(feed / 1.59e-4)]
    assert [float(row["optimal_ratio"]) for row in rows[:3]] == pytest.approx(optimal, rel=1e-5)
    assert [row["recommended_ratio"] for row in rows] == ["10", "15", "3", ""]
    assert [row["speed_check"] for row in rows] == ["not_checked", "pass", "not_checked", ""]
    assert rows[3]["status"] == "error" and "row 5, column D" in rows[3]["message"]


def test_bodies_take_their_shape_from_their_sizes(saved):
    header = "mass of the table [kg];TABLE_DIAMETER_MM;fixtures count;fixtures mass (kg);fixtures offset (m);Jm (kgm2)"
    [row] = run(saved(f"{header}\n8;500;4;3;0,2;0,002"))
    assert (row["recommended_ratio"], float(row["inertia_ratio"])) == ("16", pytest.approx(0.73 / 256 / 0.002, 1e-5))


def test_a_bad_row_gets_its_error_and_the_rest_go_on(saved):
    rows = run(saved(f"{HEADER}\na,x,20\nb,0.73,\nc,-1,20\nd,0,73,20\ne,0.73,20"))
    assert [row["status"] for row in rows] == ["error", "needs_input", "infeasible", "error", "answered"]
    assert [row["recommended_ratio"] for row in rows] == ["", "", "", "", "16"]


def test_a_row_or_an_option_says_what_to_find(saved):
    path = saved(f"{HEADER},Gear ratio,Find\na,0.73,,10:1,\nb,0.73,20,10,Reflected inertia\nc,1,1,1,luck")
    first, second, third = run(path, "--find", "minimum motor inertia")
    assert float(first["min_motor_inertia (kg·m²)"]) == pytest.approx(0.73 / 100 / 3, rel=1e-5)
    assert float(second["reflected_inertia (kg·m²)"]) == pytest.approx(0.0073)
    assert "column E" in third["message"]


def test_parts_are_named_and_found(saved):
    path = saved("load inertia (kgm2),index angle (°),move time (s),motor,find\n0.73,90,0.8,,motor\n0.73,,,sgm7j 08a,")
    assert [(row["motor"], row["recommended_ratio"]) for row in run(path)] == [
        ("SGM7J-02A", "100"),
        ("SGM7J-08A", "64"),
    ]


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("Lod torque (Nm)", "did you mean 'load torque'"),
        ("Price", "holds numbers"),
        ("Motor mass (kg)", "holds numbers"),
    ],
)
def test_an_unknown_column_of_numbers_stops_the_run_until_it_is_ignored(saved, header, cause):
    path = saved(f"{HEADER},{header},Notes\na,0.73,20,5,spare")
    result = CliRunner().invoke(batch, [str(path)])
    assert result.exit_code == 1 and cause in result.stderr
    assert run(path, "--ignore", "D")[0]["recommended_ratio"] == "16"


def test_text_never_becomes_a_formula(saved, tmp_path):
    names = ["=1+1", "+1", "-1+1", "@SUM(A1)", "a;=1+1"]
    path = saved("\n".join((HEADER, *(f"{name},0.73,20" for name in names))))
    assert [row["axis"] for row in run(path)] == ["'=1+1", "'+1", "'-1+1", "'@SUM(A1)", "a;'=1+1"]
    run(path, "-o", tmp_path / "out.xlsx")
    rows = list(load_workbook(tmp_path / "out.xlsx").active.iter_rows(min_row=2))
    assert [(row[0].value, row[0].data_type, row[3].value) for row in rows] == [(name, "s", 16) for name in names]


def test_a_file_holds_what_is_printed_and_the_input_is_never_overwritten(saved, tmp_path):
    path = saved(f"{HEADER}\na,0.73,20")
    run(path, "-o", tmp_path / "out.csv")
    assert list(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8-sig")))) == run(path)
    assert CliRunner().invoke(batch, [str(path), "-o", str(path)]).exit_code == 2
    assert "No such file" in CliRunner().invoke(batch, [str(path), "-o", str(tmp_path / "no" / "out.csv")]).stderr

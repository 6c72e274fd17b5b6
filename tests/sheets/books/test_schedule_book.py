import shutil

import pytest
from cases import ROOT, lab, table
from members import EXPECTED, MEMBERS, member
from pytest import approx

from nsm_xl.errors import FileError
from nsm_xl.inputs.book import first_cell
from nsm_xl.inputs.fields import ALL_FIELDS
from nsm_xl.inputs.record import not_read, tables_of, understood
from nsm_xl.inputs.schedule import named_schedule
from nsm_xl.sheets import library
from nsm_xl.sheets.books.schedule_book import run_schedule_sheet, schedule_draft
from nsm_xl.sheets.books.simulation_book import run_simulation, simulation_draft
from nsm_xl.sheets.macros import run_macro


def pressed(beams):
    draft = schedule_draft(beams)
    run_schedule_sheet(draft)
    return draft


def results(draft, name):
    _, header, *rows = draft.view(name).grid
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_each_field_has_a_column_that_is_read_as_it_whatever_the_words_above_it():
    (row,) = named_schedule(schedule_draft([{name: field.low for name, field in ALL_FIELDS.items()}])).rows()
    assert {name: row.record[name].cell for name in ALL_FIELDS} == {n: field.low for n, field in ALL_FIELDS.items()}
    draft = schedule_draft([member("floor slab")])
    (row,) = named_schedule(draft).rows()
    assert not_read(row.record) == understood(row.record) == ()
    draft.write("schedule_header", [["Level"]], column=draft.read("schedule_header")[0].index("w_dead [kN/m]"))
    (row,) = named_schedule(draft).rows()
    assert not_read(row.record) == ("Level",) and "w_dead" not in row.record


def test_real_members_get_their_verdicts_and_their_simulations():
    draft = pressed(list(map(member, MEMBERS)))
    for row in results(draft, "verdicts_table"):
        expected = EXPECTED[row["name"]]
        assert (row["verdict"], row["flexure"]) == (expected["verdict"], approx(float(expected["flexure"]), rel=0.015))
    assert first_cell(draft, "run_status") == "Up to date. 15 members: 8 PASS, 7 FAIL. 15 of 15 simulations ran."


def test_a_row_gets_whichever_result_it_can_have():
    draft = pressed([member("new column", fyw=None), member("floor slab", live_load=1, loading="uniform"), lab("CB-S")])
    checked, simulated = results(draft, "verdicts_table"), results(draft, "results_table")
    assert checked[0]["verdict"] == "NOT RUN" and "fyw" in checked[0]["notes"] and simulated[0]["peak_load [kN]"] > 0
    assert checked[2]["verdict"] == "NO VERDICT" and simulated[2]["peak_load [kN]"] == approx(78.3, abs=0.1)
    draft = pressed([member("floor slab", w_permanent=60)])
    assert results(draft, "verdicts_table")[0]["verdict"] == "FAIL"
    assert results(draft, "results_table")[0]["notes"].startswith("Not run")


def test_each_button_names_what_was_not_read():
    draft = schedule_draft([member("office T-beam")])
    draft.write("schedule_header", [["Crane"], [3]], column=len(draft.read("schedule_header")[0]))
    assert run_macro("RunSchedule", draft) == run_macro("RunStudy", draft) == ""
    assert all(first_cell(draft, f"{run}_message").endswith("Given but not read: Crane.") for run in ("run", "study"))
    draft = simulation_draft(lab("SNC8", d_link="thick"))
    run_simulation(draft)
    assert run_macro("RunStudy", draft) == ""
    assert all("not read: d_link" in first_cell(draft, f"{run}_message") for run in ("simulation", "study"))


def test_the_study_sheet_takes_the_member_and_the_check_that_are_named_and_has_no_blank_key():
    draft = schedule_draft([member("office T-beam"), member("floor slab")])
    typed = {"member": "floor slab", "result": "separation", "field_1": "nsm_end", "list_1": "150; 1000", "field_2": ""}
    for name, value in typed.items():
        draft.write(f"study_{name}", [[value]])
    run_macro("RunStudy", draft)
    expected = [EXPECTED["floor slab"], EXPECTED["stopped short"]]
    assert [(row[2], row[5]) for row in draft.read("study_table")[1:3]] == [
        (each["verdict"], approx(float(each["separation"]), rel=0.015)) for each in expected
    ]
    keys = [key.split("  ")[1] for (key,) in draft.read("study_key") if key]
    assert keys == ["separation", "limit, 1.0", "PASS", "FAIL"]
    draft.write("study_member", [["B9"]])
    run_macro("RunStudy", draft)
    assert first_cell(draft, "study_message") == 'Not run. Member: the schedule has no members named "B9"'
    assert not any(cell for row in (*draft.read("study_table")[1:], *draft.read("study_key")) for cell in row)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("schedule") / "schedule.xlsm"
    path.write_bytes(library.workbook("schedule", example=True))
    return path


def test_the_commands_read_the_example_and_none_of_its_results(cli, example):
    status, out, said = cli("check", example)
    assert status == 0 and "not read" not in out + said
    assert [row["verdict"] for row in table(out)] == ["PASS", "PASS", "FAIL", "PASS", "PASS", *["NO VERDICT"] * 5]


def stale(calc):
    """What each sheet says."""
    said = calc.get("run_status", "Verdicts!B1", "Verdicts!F1", "Results!B1", "Chart!A1", "study_status")
    (answer,) = {text.startswith("STALE") for text in said}
    return answer


def test_any_change_makes_the_results_stale_with_no_add_in(plain_calc, example):
    calc = plain_calc
    calc.open(example)
    calc.recalculate()
    assert not stale(calc)
    changes = {"E7": 350.0000001, "E8": None, "B7": "ec2", "G8": 0, "I10": None, "F7": "=1/0", "E6": "b [in]"}
    for cell, value in (changes | {"D9": "4200", "A20": "new", "D5000": 1, "FA7": 2, "B5": "in"}).items():
        (before,) = calc.get(where := f"Beams!{cell}")
        calc.put({where: value})
        assert stale(calc), cell
        calc.put({where: before})
        assert not stale(calc), cell
    for change in (
        lambda: calc.delete_row("Beams!A16"),
        lambda: calc.insert("Beams", rows=8),
    ):
        calc.open(example)
        change()
        assert stale(calc)


def test_the_buttons_make_them_fresh_again_whatever_the_cells_hold(calc, example, tmp_path):
    calc.open(shutil.copy(example, tmp_path))
    calc.delete_row("Beams!A7")
    calc.insert("Beams", rows=0, columns=0)
    calc.put({"Beams!A9": "mine", "Beams!A10": "=1/0", "Beams!A11": "=TRUE()", "Beams!A12": '=""', "Beams!C900": " "})
    calc.put({"Beams!A13": "=1/3", "study_list_2": "1"})
    calc.type_in("Beams!A14", "2026-03-04")
    assert stale(calc)
    calc.press("Run schedule")
    assert calc.get("study_status")[0].startswith("STALE") and calc.get("Verdicts!A3") == ["Floor slab"]
    calc.press("Run study")
    assert not stale(calc)
    calc.put({"Beams!A10": 1})
    assert stale(calc)


def test_a_schedule_of_format_1_takes_the_button_and_says_what_was_not_read(calc):
    calc.open(ROOT / "tests/released/format-1/schedule.xlsm")
    calc.put({"Beams!CA5:CA6": [["Crane"], [3]]})
    calc.press("Run schedule")
    message, name, peak = calc.get("schedule_message", "Results!A2", "Results!B2")
    assert message.startswith("Last run: 5 of 5") and message.endswith("Given but not read: Crane.")
    assert (name, peak) == ("CB-S", approx(78.3, abs=0.1))


def test_the_buttons_read_the_sheets_of_tables_and_name_a_row_that_is_nobodys():
    load = {"member": "floor slab", "kind": "live", "P": 4, "at": 2000}
    draft = schedule_draft([member("floor slab"), member("office T-beam")], typed={"Loads": [load]})
    slab, beam = named_schedule(draft).rows()
    assert [len(tables_of(row.record).get("Loads", ())) for row in (slab, beam)] == [1, 0]
    assert not_read(slab.record) == ()
    draft.put("Loads", 5, 0, [["B9"]])
    run_schedule_sheet(draft)
    assert [(row["name"], row["verdict"]) for row in results(draft, "verdicts_table")][2] == ("B9", "NOT RUN")
    draft.put("Loads", 4, 0, [[None] * 12])
    with pytest.raises(FileError, match='Row 6 of the sheet "Loads" has no header above it'):
        named_schedule(draft)


def test_an_edit_to_a_table_makes_the_results_stale(plain_calc, example):
    calc = plain_calc
    calc.open(example)
    for where in ("Loads!D6", "Bars!C40", "Links!B7", "NSM!Z6"):
        calc.put({where: 1})
        assert stale(calc) and calc.get("Loads!D1")[0].startswith("STALE"), where
        calc.put({where: None})
        assert not stale(calc), where


@pytest.mark.slow
def test_an_older_schedule_says_that_it_cannot_watch_a_table(calc):
    calc.open(ROOT / "tests/released/format-3/schedule.xlsm")
    calc.add_sheet("Loads")
    calc.put({"Loads!A1:D2": [["member", "kind", "P", "at"], ["Floor slab", "live", 4, 2000]]})
    calc.menu("RunSchedule")
    warning = 'An edit on the sheet "Loads" will not mark these results stale'
    status, notes = calc.get("run_status", "Verdicts!E4")
    assert warning in status and warning in notes


def test_propose_mends_a_failing_member_and_leaves_a_tested_beam_alone():
    draft = pressed([member("stopped short"), lab("SNC8")])
    assert results(draft, "verdicts_table")[0]["verdict"] == "FAIL"
    tested = draft.sheet_view("Beams").grid[7]
    assert run_macro("ProposeNsm", draft) == "" and "written for 1 of 2" in first_cell(draft, "run_message")
    assert [row["verdict"] for row in results(draft, "verdicts_table")] == ["PASS", "NO VERDICT"]
    assert [row["result"] for row in results(draft, "proposals_table")] == ["PROPOSED", "PASSED OVER"]
    assert draft.sheet_view("NSM").grid[5][0] == "stopped short" and draft.sheet_view("Beams").grid[7] == tested

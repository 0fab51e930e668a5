"""Changes to book.toml from a form."""

import tomllib
from datetime import date
from decimal import Decimal as D

import pytest

from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused
from ledger.months import NAMES, Month
from tests.support.books import FEE_BOOK, edit, new_book
from tests.support.cases import DATA
from trueup.actions import edit_tariff
from trueup.actions.start import template_text
from trueup.catalog import TEMPLATES
from trueup.folder import Folder
from trueup.forms.blanks import blanks_in
from trueup.forms.filing_form import as_fields, as_file
from trueup.forms.tariff_edits import with_blank_filled, with_correction, with_later_value
from trueup.forms.typed_values import as_its_values_are, as_text, as_value
from trueup.web.wording.labels import as_typed

JULY_FIRST = "Jul\tAug\tSept\tOct\tNov\tDec\tJan\tFeb\tMar\tApr\tMay\tJun"


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("$1,250.40", "1250.40"),
        ("(1,250.40)", "-1250.40"),
        (".5%", "0.5"),
        ("007", "7"),
        ("1,000\t2,000.5", "[1000, 2000.5]"),
        ("118, 97", "[118, 97]"),
        ("1,234", "1234"),
        ("99,900,000.00", "99900000.00"),
        ("50,50,52", "[50, 50, 52]"),
        ("1.1,0.9,1.25", "[1.1, 0.9, 1.25]"),
        (" $ 1,050.00 \t $ (5.00)\r\n", "[1050.00, -5.00]"),
        ("1,000\r\n2,000\r\n3\r\n", "[1000, 2000, 3]"),
        ("5; 6;7,\n8,", "[5, 6, 7, 8]"),
        (",".join(map(str, range(95, 107))), str(list(range(95, 107)))),
        (",".join(map(str, range(500, 512))), str(list(range(500, 512)))),
        ("-", "0"),
        (" $ -   ", "0"),
        (" $ 50.00 \t $ -   \t $ (2.00)\r\n", "[50.00, 0, -2.00]"),
        ("$ 50 $ - $ -2", "[50, 0, -2]"),
        ("- 5", '"- 5"'),
        (f"{JULY_FIRST}\r\n7\t8\t9\t10\t11\t12\t1\t2\t3\t4\t5\t6\r\n", str(list(range(1, 13)))),
        # A one-line field has a space where the line ended.
        (f"{JULY_FIRST} 7\t8\t9\t10\t11\t12\t1\t2\t3\t4\t5\t6", str(list(range(1, 13)))),
        (
            "".join(f"{name}-25\t$ 1,00{at % 10}\n" for at, name in enumerate(NAMES)),
            str([*range(1000, 1010), 1000, 1001]),
        ),
        ("Order of May 5", '"Order of May 5"'),
        ("Schedule 5", '"Schedule 5"'),
        ("(5", '"(5"'),
        ('say "hi"\nx = 1', '"say \\"hi\\"\\nx = 1"'),
    ],
)
def test_what_is_typed_is_a_number_only_if_it_plainly_is_one(typed, value):
    assert as_value("key", typed) == value


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("1,25", "not clear where each number"),
        ("0,125", "not clear where each number"),
        ("1,250,980,1,100", "not clear where each number"),
        # Eleven values, or six, that commas cut into twelve.
        ("1,250," + ",".join(["980"] * 10), "not clear where each number"),
        (",".join(["12,050"] * 6), "not clear where each number"),
        (",".join(["110,000"] * 12), "not clear where each number"),
        (",".join(["120"] * 11), "not clear where each number"),
        ("62,58 49,36 41,41", 'value 1, "62,58", is not a number'),
        ("50\t\t52\t53", "value 2 is empty"),
        ("50,,52,53", "value 2 is empty"),
        ("50 - 52 53", "value 2, a dash, may be a minus sign"),
        ("50\t- 52\t53", "value 2, a dash, may be a minus sign"),
        (f"{JULY_FIRST}\n" + "\t".join("1" * 11), "one value for each of the twelve months"),
        (f"{JULY_FIRST}\tTotal\n" + "\t".join("1" * 12) + "\t12", "one value for each of the twelve months"),
        (JULY_FIRST.replace("Jun", "Jul") + "\n" + "\t".join("1" * 12), "one value for each of the twelve months"),
        (f"{JULY_FIRST}\n1\t\t" + "\t".join("1" * 11), "value 2 is empty"),
        ("50 5O 52", 'value 2, "5O", is not a number'),
    ],
)
def test_numbers_that_could_be_read_in_two_ways_are_asked_about(typed, said):
    with pytest.raises(Refused, match=f"^key: .*{said}"):
        as_value("key", typed)


def test_two_months_of_the_year_need_no_space():
    assert as_value("mechanisms.pga.year_ends", "4,10") == "[4, 10]"


def test_a_value_cannot_bring_another_key_with_it():
    with pytest.raises(Refused):
        as_value("key", "[1]\nname = 2")


def comments(text):
    return [line.partition("#")[2] for line in text.splitlines() if "#" in line]


@pytest.mark.parametrize("template", ["cascade-wa", "avista-wa", "oregon-pga"])
def test_each_value_of_a_template_can_be_given_again_from_a_date_and_the_comments_stay(template):
    first = text = template_text(template)
    before = {key: setting for key, _, setting in Tariff.read(text).settings() if setting}
    for key, setting in before.items():
        last = setting.dated[-1].value
        text = with_later_value(text, key, date(2040, 1, 1), as_its_values_are(key, as_typed(last), last), "Sheet 9")
    after = {key: setting for key, _, setting in Tariff.read(text).settings()}
    for key, setting in before.items():
        assert after[key].dated[:-1] == setting.dated
        assert (after[key].value(Month("2040-01")), after[key].dated[-1].cite) == (setting.dated[-1].value, "Sheet 9")
    assert comments(text) == comments(first)


@pytest.mark.parametrize("template", TEMPLATES)
def test_each_blank_of_a_template_can_be_filled(template):
    text = template_text(template)
    for _ in range(4):  # a dated value has a blank for its date, too
        for blank in blanks_in(text):
            text = with_blank_filled(text, blank.key, as_text("filled"))
    assert blanks_in(text) == [] and comments(text) == comments(template_text(template))


def test_a_correction_changes_only_its_own_dated_value():
    text = (DATA / "cases/schedule-177/book.toml").read_text()
    changed = with_correction(text, "mechanisms.pga.wacog", date(2024, 11, 1), "0.30", "")
    wacog = Tariff.read(changed).mechanisms["pga"].wacog
    assert [str(item.value) for item in wacog.dated[:2]] == ["0.29217", "0.30"]


def test_a_save_keeps_windows_line_ends_and_is_refused_if_the_file_has_changed(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("\n", "\r\n"))
    text = edit_tariff.current_text(Folder(tmp_path))
    edit_tariff.save(Folder(tmp_path), text.replace("Fees", "Levies"), was=edit_tariff.digest(text))
    assert (tmp_path / "book.toml").read_bytes() == FEE_BOOK.replace("\n", "\r\n").replace("Fees", "Levies").encode()
    edit(book, "Levies", "Dues")
    with pytest.raises(Refused, match="someone else has changed"):
        edit_tariff.save(Folder(tmp_path), text, was=edit_tariff.digest(text))


@pytest.mark.parametrize(
    "path", sorted(DATA.glob("cases/*/filings/*.toml")), ids=lambda path: path.parts[-3] + path.stem
)
def test_a_filing_goes_through_its_form_unchanged(path):
    text = path.read_text()
    assert tomllib.loads(as_file(as_fields(path.name, text)), parse_float=D) == tomllib.loads(text, parse_float=D)

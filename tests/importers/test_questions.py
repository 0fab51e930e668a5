import tomllib

from importers.questions import answer, question
from ledger.errors import Cells
from tests.support.books import write
from tests.support.importing import asked


def test_an_answer_is_one_line_of_toml_whatever_the_file_calls_things():
    given = answer("If so", ["codes", 'D/C "x"\n'], {"Dr.": "debit", "H": "credit"})
    assert "\n" not in given.line
    assert tomllib.loads(given.line) == {"codes": {'D/C "x"\n': {"Dr.": "debit", "H": "credit"}}}


def test_a_question_keeps_its_answers_apart_from_its_words():
    yes = answer("If it is a note", ["ignore_columns"], ["Type"])
    problem = question("it may be a sign.", "a.csv, column Type", Cells("a.csv", columns=(4,)), yes)
    assert problem.answers == (yes,) and "ignore_columns" not in problem.remedy
    assert problem.endswith('If it is a note:\n        ignore_columns = ["Type"]')


def test_a_cell_that_is_refused_gives_its_row_and_column(book):
    file = write(book, "a.csv", "Costs\nmonth,category,amount\n2024-01,supply,#REF!\n")
    (problem,) = asked(book.import_files, file)
    assert problem.cells == Cells("a.csv", "", (3,), (3,))

"""No message on a page names a flag, a command or a path on the server."""

import ast
import html
import re
from pathlib import Path

import trueup
from tests.support.filings import small_book
from tests.support.round_books import per_customer_book
from tests.support.workbench import NAMES_A_COMMAND, Visitor, words
from trueup import Book
from trueup.web.wording.messages import in_page_words

ROOT = Path(trueup.__file__).parent.parent


def said(message, hidden=()):
    return str(in_page_words(message, hidden, lambda page, **arguments: "/".join([page, *arguments.values()])))


def messages():
    """Every sentence in the code that a page may come to show."""
    for folder in ("ledger", "accounts", "importers", "reports", "trueup/actions"):
        for path in (ROOT / folder).rglob("*.py"):
            tree = ast.parse(path.read_text("utf-8"))
            parts = {id(part) for node in ast.walk(tree) if isinstance(node, ast.JoinedStr) for part in node.values}
            parts |= {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
            for node in ast.walk(tree):
                if isinstance(node, ast.JoinedStr):
                    yield "".join(part.value if isinstance(part, ast.Constant) else "2025-01" for part in node.values)
                elif isinstance(node, ast.Constant) and isinstance(node.value, str) and id(node) not in parts:
                    yield node.value


def test_every_message_in_the_code_can_be_said_on_a_page():
    naming = [each for each in messages() if NAMES_A_COMMAND.search(each) and each.rstrip().endswith(".")]
    assert len(naming) > 80
    assert [each for each in naming if NAMES_A_COMMAND.search(said(each))] == []


def test_the_tariff_never_has_two_articles():
    assert said("It has a book.toml, which book.toml was.") == "It has a tariff, which the tariff was."
    twice = re.compile(r"(\b(an?|the|this|its|no)|'s) the tariff", re.IGNORECASE)
    assert [each for each in messages() if "book.toml" in each and twice.search(said(each))] == []


def test_a_message_with_toml_in_it_leads_to_a_form_or_to_the_text():
    toml = re.compile(r'\b[a-z_]+ = (["{[]|true)|\[[a-z_]+(\.[\w.-]+)?\]')
    with_toml = [each for each in messages() if toml.search(each) and each.endswith(".")]
    assert len(with_toml) > 30
    assert [
        each for each in map(said, with_toml) if toml.search(html.unescape(each)) and "whole_text" not in each
    ] == []


def test_a_key_goes_by_its_label_but_not_a_heading_a_file_or_what_is_quoted():
    kept = 'billed_therms, annual_percent, first_month.csv, taxes.2025.csv, "rate_base" and my_step.'
    assert html.unescape(said(f"Give rate_base in mechanisms.pga.wacog, {kept}")) == (
        f"Give “Rate base” in “PGA, WACOG”, {kept}"
    )


def test_a_command_becomes_a_link_and_other_text_stays_text():
    message = "<b> is wrong. See `trueup explain a.b 2025-03`. `trueup report journal` lists them."
    assert said(message) == (
        '&lt;b&gt; is wrong. See <a href="balances.account/a.b/2025-03">a.b in 2025-03</a>. '
        '<a href="reports.report/journal">The journal report</a> lists them.'
    )


def test_a_page_or_a_field_is_named_as_one():
    assert said("Read it with `trueup report review`.") == 'Read it on <a href="review.review">the Review page</a>.'
    assert said("net_income is not given for small. Add it under [groups.small.figures].") == (
        "“Net income” is not given for small. Add it under “Small, figures”."
    )


def test_the_servers_folders_are_not_named(tmp_path):
    message = f"Could not use {tmp_path / 'book.db'}. {tmp_path / 'sales.csv'} is empty."
    assert said(message, [tmp_path]) == "Could not use the book. sales.csv is empty."


def test_a_filings_mistakes_name_the_fields_of_its_form(tmp_path):
    visitor = Visitor(small_book(tmp_path))
    said = words(visitor.get("/books/book/filing?mechanism=decoupling&view=&groups.all.ordered.disallowed=ten"))
    assert "The form has errors" in said and "“The new rate begins in” is missing" in said
    assert "“Disallowed”, under As ordered: All: " in said and ".toml" not in said
    said = words(visitor.get("/books/book/filing?mechanism=decoupling&view=&groups.all.normalized_revenue=1,25"))
    assert "“Normalized revenue”, under All: it is not clear where each number" in said


def test_a_book_with_blanks_leads_to_them_from_every_page(tmp_path):
    visitor = Visitor(Book.init(tmp_path / "new", "avista-wa"))
    for page in ("", "filings", "entries", "projection", "reports/rollforward"):
        said = words(visitor.get(f"/books/book/{page}"))
        assert "Fill them in" in said and "FILL IN" not in said


def test_a_command_leads_to_the_page_that_does_it():
    assert 'href="tariff.tariff"' in said("Try `trueup recheck`.")
    assert 'href="month.month"' in said("Try `trueup export gl`.")


def test_no_two_parts_of_a_filings_form_have_one_title(tmp_path):
    page = Visitor(per_customer_book(tmp_path)).get("/books/book/filing?mechanism=decoupling")
    titles = re.findall(r"<(?:summary|legend)>([^<]*)", page.text)
    assert "Earnings refund" in titles and len(titles) == len(set(titles))

"""A figure that a trace cites from another month is on the page that its link leads to."""

import html
import re
from decimal import Decimal as D

import pytest

from tests.support.books import FEE_BOOK, new_book, write
from tests.support.results import as_json, nodes
from tests.support.workbench import Visitor


@pytest.fixture(scope="module", params=["quarterly", "none"])
def book(request, tmp_path_factory):
    """1,000.00 at 1% a month. January is corrected in May."""
    toml = FEE_BOOK.replace('"monthly"', f'"{request.param}"')
    made = new_book(tmp_path_factory.mktemp("cited"), toml, amounts="month,account,deferred\n2025-01,fee.all,600\n")
    made.close(through="2025-04")
    made.import_files(
        write(made, "fix.csv", "month,account,deferred\n2025-01,fee.all,800\n"), replace=True, reason="Late"
    )
    made.close(through="2025-06")
    return made


def test_the_workbench_shows_the_interest_not_yet_compounded_that_the_next_month_cites(book):
    visitor = Visitor(book)
    march = visitor.get("/books/book/accounts/fee.all.deferral/2025-03").text
    link = re.search(r'not yet compounded \(2025-02\)</span>.*?href="([^"]+)"', march, re.DOTALL)[1]
    others = visitor.get(link).text.partition("Other figures of the month")[2]
    # 10.00 for January, and 16.00 for February.
    assert re.search(r"interest not yet compounded \(2025-02\)</span>\s*<span class=\"n\">26.00", others)


def test_the_gas_left_in_storage_is_in_the_explanation_that_is_named_for_it(case):
    book, checked = case("schedule-177"), set()
    for node in nodes(as_json(book.explain("pga.commodity.deferral", "2024-02"))["tree"]):
        if node["kind"] == "step" and (named := re.match(r"See `trueup explain (\S+) (\S+)`", node.get("note", ""))):
            page = as_json(book.explain(*named.groups()))
            assert D(node["value"]) in {
                D(each["value"]) for top in (page["tree"], *page["other_steps"]) for each in nodes(top)
            }
            checked.add(node["what"].split(": ")[1])
    assert "closing cost (2024-01)" in checked


def test_each_link_of_a_binders_formula_to_a_month_finds_its_figure_there(book, tmp_path):
    book.export_binder(tmp_path / "binder.html")
    text = html.unescape((tmp_path / "binder.html").read_text(encoding="utf-8"))
    pages = dict(re.findall(r'<section id="(month-[^"]+)"(.*?)</section>', text, re.DOTALL))
    links = re.findall(r'<li><div><a href="#(month-[^"]+)">([^<]+)</a><span>([^<]+)</span>', text)
    assert any("not yet compounded" in title for _, title, _ in links)
    assert any("as recomputed" in title for _, title, _ in links)
    assert [link for link in links if f">{link[2]}<" not in pages[link[0]]] == []

"""HTML as reporting systems write it."""

import pytest

from importers.files.cells import Findings, text_of
from importers.files.kinds import read_sheets
from tests.support.formats import as_mhtml
from tests.support.importing import costs_in, refused

HEAD = "<tr><th>month<th>category<th>amount"


def grid(page):
    (sheet,) = read_sheets("a.xls", page if isinstance(page, bytes) else page.encode(), bool, Findings())
    return [[text_of(cell) for cell in cells] for _, cells in sheet.rows]


@pytest.mark.parametrize(
    ("page", "rows"),
    [
        (
            "<title>x</title><style>td{}</style><h1>Costs</h1>March<br>2026<table><caption>Gas</caption><tr><td>a"
            "</table><p>In <b>thousands</b></p><table><tr><td>b</table>End",
            [["Costs"], ["March"], ["2026"], ["Gas"], ["a"], ["In thousands"], ["b"], ["End"]],
        ),
        ("<TABLE><TR><TD> a\n b&nbsp;<TD>&nbsp;<TD>1<!-- 2 -->3<script>4</script></TABLE>", [["a b", "", "13"]]),
        (
            "<table><tr><td rowspan=2>a<td colspan=2>b<td>c<tr><td>d<td>e<td>f</table>",
            [["a", "b", "", "c"], ["", *"def"]],
        ),
        ("<table><thead><tr><td rowspan=9>a<td>b</thead><tbody><tr><td>c<td>d</tbody></table>", [[*"ab"], [*"cd"]]),
        ("<table><tfoot><tr><td>z</tfoot><tbody><tr><td>a</tbody></table>", [["a"], ["z"]]),
        ("<table><td>a<td>b</tr><tr><td>c</table>", [["a", "b"], ["c"]]),
        ("<table><tr><td>Title<table><tr><td>a<td>b<tr><td>c<td>d</table></table>", [["Title"], [*"ab"], [*"cd"]]),
        ("<table><tr><td>a<td><table><tr><td>5</table><td>c</table>", [["a", "5", "c"]]),
        ("<table><tr><td><span style='display: none'>0007</span>7<td>12<sup>1</sup></table>", [["7", "12¹"]]),
        ("<html><body><table><tr><td>a</table></body></html>" * 2, [["a"], ["a"]]),
        ("<table><tr><td x:num='1250.4'>1,250<td x:num='-7.25'>(7)<td x:num>8</table>", [["1250.4", "-7.25", "8"]]),
        ("<meta charset=windows-1252><table><tr><td>Café</table>".encode("cp1252"), [["Café"]]),
        ("<table><tr><td>Café</table>".encode("utf-16"), [["Café"]]),
        (as_mhtml([["1234567890" * 9]]).replace(b"\n", b" \r"), [["1234567890" * 9]]),
    ],
)
def test_the_rows_of_a_page(page, rows):
    assert grid(page) == rows


def test_a_table_for_each_page_of_a_report(book):
    page = "".join(f"<h2>Gas costs</h2><table>{HEAD}<tr><td>2026-03<td>supply<td>{n}</table>" for n in (5, 7))
    assert costs_in(book, page, "a.xls") == [("2026-03", "supply", "5.00"), ("2026-03", "supply", "7.00")]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("<td>2026-03<td>supply<td>1<br>250", "not a number"),
        ("<td x:num=46381>Dec-25<td>fuel<td>1", "without its year"),
    ],
)
def test_what_could_be_misread(book, row, said):
    assert said in refused(book, f"<table>{HEAD}<tr>{row}</table>", "a.xls")

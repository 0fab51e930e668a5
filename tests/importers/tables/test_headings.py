"""A file's own headings, as book.toml maps them. The figures are illustrative."""


def test_headings_of_punctuation_alone_are_not_taken_for_each_other(reader):
    reader.mapping = {"columns": {"$": "amount", "#": "reference"}}
    assert reader.values("month,category,$,#\n2026-03,supply,900.00,17\n") == ["900"]
    assert reader.values("month,category,#,$\n2026-03,supply,17,900.00\n", "reference") == ["17"]


def test_a_mapped_dollar_sign_does_not_make_an_amount_of_another_mark(reader):
    reader.mapping = {"columns": {"$": "amount"}}
    assert "has no amount" in reader.question("month,category,#,Cost\n2026-03,supply,17,900.00\n")
    assert reader.values("month,category,$,\n2026-03,supply,900.00,\n") == ["900"]


def test_only_the_mark_that_is_named_is_added_to_a_figure(reader):
    reader.mapping = {"columns": {"+/-": {"add_to": "amount"}}}
    assert reader.values("month,category,amount,+/-,#\n2026-03,supply,900.00,-25.00,17\n") == ["875"]

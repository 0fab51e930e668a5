"""A book and its model. Each thing that a user does is done to both, and they must agree."""

import itertools
from fractions import Fraction

from tests.support.books import entries_file, new_book, write
from tests.support.results import as_json, balances
from tests.whole_product.histories import files
from tests.whole_product.model.arithmetic import day, name
from tests.whole_product.model.balances import Books
from tests.whole_product.model.filings import work_out

FILED = ("written_off", "residual", "requested", "to_amortize", "carried_over", "rate")


def shown(figures):
    """Figures as a failed test should print them, without those at zero."""
    return {key: files.plain(Fraction(figure)) for key, figure in figures.items() if Fraction(figure)}


def total(lines, *columns):
    """Of a report's lines."""
    return sum((Fraction(line[column] or 0) for line in lines for column in columns), Fraction())


def assert_same(found, expected, what=""):
    found, expected = shown(found), shown(expected)
    keys = [key for key in found | expected if found.get(key) != expected.get(key)]
    assert not keys, [what, *(f"{key} is {found.get(key, 0)}, not {expected.get(key, 0)}" for key in keys)]


def as_ordered(result, account):
    """An account's figures in a filing, with the order's in place of the computed ones."""
    computed = as_json(result)["groups"][account]
    residual = computed.get("residual_after_that", computed["residual"])  # after an earlier year's correction
    return computed | {"residual": residual} | computed.get("ordered", {})


class Twins:
    def __init__(self, folder, model):
        self.model = model
        self.book = new_book(folder, files.book_toml(model), **files.input_tables(model.inputs))
        self.open = model.first
        self.is_restating = False
        self.entries = {}  # the manual entries that stand, by number
        self.labels = itertools.count()

    def tell(self, *what):
        print(name(self.open), *what)

    def held(self):
        """The book's sub-accounts."""
        return {account: Fraction(amount) for account, amount in balances(self.book).items() if account[:2] == "m."}

    def close(self, through):
        if through < self.open:
            return
        self.tell("close through", name(through))
        self.book.close(through=name(through), restate="A wrong value" if self.is_restating else None)
        self.open, self.is_restating = through + 1, False
        expected = {f"m.{account}.{stage}": held for (account, stage), held in Books(self.model, through).held.items()}
        assert_same(self.held(), expected, name(through))

    def correct(self, inputs):
        self.tell("correct", *sorted({name(month) for _, month, _ in inputs}))
        self.model.inputs |= inputs
        paths = [write(self.book, f"{table}.csv", text) for table, text in files.input_tables(inputs).items()]
        self.book.import_files(*paths, replace=True, reason="A wrong figure")

    def restate(self, price, annual_percent):
        self.tell("restate")
        self.model.price, self.model.deferral_interest.annual_percent = price, annual_percent
        write(self.book, "book.toml", files.book_toml(self.model))
        self.is_restating = True

    def post(self, account, stage, amount, on=15):
        self.tell("post", account, stage, files.plain(amount))
        lines = [(f"m.{account}.{stage}", files.plain(amount)), (files.BY_HAND, files.plain(-amount))]
        file = entries_file(self.book, day(self.open, on), *lines, label=next(self.labels))
        number = int(as_json(self.book.post(file))["rows"][0]["entry"])
        self.entries[number] = (self.open, account, stage, amount)
        self.model.manual.append(self.entries[number])
        return number

    def reverse(self, number):
        self.tell("reverse", number)
        self.book.reverse(number, reason="An estimate")
        self.model.manual.remove(self.entries.pop(number))

    def file_of(self, filing):
        return write(self.book, "filing.toml", files.filing_toml(self.model, filing))

    def approval(self, end):
        """The order that stands for a year, if any."""
        return next((each for each in self.model.approved if each.filing.is_annual and each.filing.end == end), None)

    def accrual(self, end):
        accruals = self.model.accruals.get(end)
        return accruals[max(accruals)] if accruals else None

    def accrue(self, filing):
        self.tell("accrue", filing)
        self.book.accrue(self.file_of(filing))
        self.model.accruals.setdefault(filing.end, {})[self.open] = work_out(self.model, filing)

    def approve(self, filing):
        self.tell("approve", filing)
        replaced = self.approval(filing.end) if filing.is_annual else None
        if replaced:
            self.model.approved.remove(replaced)
        order = work_out(self.model, filing)
        result = self.book.approve(self.file_of(filing), replace=bool(replaced))
        for account, line in order.lines.items():
            found = as_ordered(result, account)
            assert_same({key: found.get(key, 0) for key in FILED}, {key: getattr(line, key) for key in FILED}, account)
        self.model.approved.append(order)
        return result

    def withdraw(self, end):
        """The year's approval, or with none its accrual."""
        self.tell("withdraw", name(end))
        approval = self.approval(end)
        self.book.withdraw(self.file_of((approval or self.accrual(end)).filing))
        if approval:
            self.model.approved.remove(approval)
        else:
            self.model.accruals[end][self.open] = None

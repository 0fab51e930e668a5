"""Each report that shows a balance or a movement, against the roll-forward. The uploads are held against it too."""

from collections import Counter
from fractions import Fraction

from tests.support.books import write
from tests.support.results import as_json, rows, table
from tests.whole_product.histories import files
from tests.whole_product.histories.twins import assert_same, total
from tests.whole_product.model import kinds
from tests.whole_product.model.arithmetic import name
from tests.whole_product.model.kinds import EARNINGS

MOVEMENTS = ("deferred", "amortized", "interest", "transferred", "written_off", "adjusted")
COLUMNS = ("opening", *MOVEMENTS, "closing")


def where(lines, **wanted):
    return [line for line in lines if all(line[column] == value for column, value in wanted.items())]


def by_sub_account(lines, *columns):
    sums = Counter()
    for line in lines:
        sums[f"{line['account']}.{line['stage']}"] += total([line], *columns)
    return sums


def by_account(lines):
    """Debits less credits."""
    sums = Counter()
    for line in lines:
        sums[line["account"]] += total([line], "debit") - total([line], "credit")
    return sums


def of_the_mechanism(sums):
    return {account: amount for account, amount in sums.items() if account.startswith("m.")}


def figures(lines):
    return {(line["month"], line["account"], line["stage"], each): line[each] for line in lines for each in COLUMNS}


def check(twins):
    reports = Reports(twins)
    reports.rollforward_foots()
    reports.months_agree()
    reports.status_agrees()
    reports.summed_rollforwards_agree()
    reports.form_2_agrees()
    reports.corrections_agree()
    if isinstance(twins.model, kinds.PurchasedGas):
        reports.account_191_agrees()
    if isinstance(twins.model, kinds.RevenuePerCustomer):
        reports.decoupling_agrees()


class Reports:
    def __init__(self, twins):
        self.book, self.model = twins.book, twins.model
        self.months = [name(month) for month in range(twins.model.first, twins.open)]
        self.whole = {"start": self.months[0], "end": self.months[-1]}
        self.lines = table(self.book, "rollforward", **self.whole)
        self.corrections = table(self.book, "corrections")
        self.journal = [line | {"month": line["date"][:7]} for line in table(self.book, "journal")]

    def ferc_account(self, sub_account):
        if sub_account.startswith(f"m.{EARNINGS}."):
            return "229"
        return "191" if isinstance(self.model, kinds.PurchasedGas) else "182.3"

    def by_ferc_account(self, sums):
        found = Counter()
        for account, amount in sums.items():
            found[self.ferc_account(account) if account.startswith("m.") else account] += amount
        return found

    def closing(self, month):
        return by_sub_account(where(self.lines, month=month), "closing")

    def rollforward_foots(self):
        assert all(total([line], "opening", *MOVEMENTS) == total([line], "closing") for line in self.lines)
        for before, month in zip(self.months, self.months[1:], strict=False):
            assert_same(by_sub_account(where(self.lines, month=month), "opening"), self.closing(before), month)
            assert total(where(self.lines, month=month), "transferred") == 0

    def months_agree(self):
        """A general ledger that began with the opening balances, and took each upload, ties out in every month."""
        opening = by_sub_account(where(self.lines, month=self.months[0]), "opening")
        general_ledger, balances = self.by_ferc_account(opening), ["month,account,balance"]
        for month in self.months:
            journal = by_account(where(self.journal, month=month))
            assert_same(of_the_mechanism(journal), by_sub_account(where(self.lines, month=month), *MOVEMENTS), month)
            is_summed = month[-1] in "02468"
            upload = by_account(rows(self.book.export_gl(month, summed=is_summed).render("csv").decode()))
            assert_same(upload, self.by_ferc_account(journal), month)
            general_ledger.update(upload)
            trial_balance = by_account(table(self.book, "trial-balance", end=month))
            assert_same(of_the_mechanism(trial_balance), self.closing(month), month)
            trial_balance.pop("opening-balances")
            assert_same(general_ledger, self.by_ferc_account(trial_balance), month)
            balances += [f"{month},{account},{files.plain(amount)}" for account, amount in general_ledger.items()]
            if any(line["kind"].endswith(("correction", "adjustment")) for line in where(self.journal, month=month)):
                self.close_package_agrees(month, journal)
        assert self.book.tieout(write(self.book, "general-ledger.csv", "\n".join(balances))).ok

    def close_package_agrees(self, month, journal):
        package, lines = table(self.book, "close-package", start=month, end=month), where(self.lines, month=month)
        assert_same(by_account(where(package, section="entries")), journal, month)
        assert_same(figures(where(package, section="rollforward")), figures(lines), month)
        for change in where(package, section="changes", figure="balance"):
            own = where(lines, account=change["account"])
            assert total([change], "this_month") == total(own, "closing")
            assert total([change], "change_on_month") == total(own, *MOVEMENTS)

    def status_agrees(self):
        last, stages = self.months[-1], ("deferral", "pending", "amortization")
        status = as_json(self.book.status())["balances"]
        assert_same({f"{row['account']}.{each}": row[each] for row in status for each in stages}, self.closing(last))
        for sub_account, closing in self.closing(last).items():
            explained = rows(self.book.explain(sub_account, last, depth=1).render("csv").decode())
            assert total(explained[:1], "value") == closing

    def summed_rollforwards_agree(self):
        for by in ("quarter", "year"):
            summed = table(self.book, "rollforward", by=by, **self.whole)
            for column in MOVEMENTS:
                assert_same(by_sub_account(summed, column), by_sub_account(self.lines, column), (by, column))
            last = where(summed, month=summed[-1]["month"])
            assert_same(by_sub_account(last, "closing"), self.closing(self.months[-1]), by)

    def form_2_agrees(self):
        """Page 278 is in the sign of a liability. An account that changes side is on both pages."""
        accounts = [f"m.{group}" for group in self.model.groups if self.ferc_account(group) == "182.3"]
        for year in sorted({month[:4] for month in self.months}):
            months = [month for month in self.months if month[:4] == year]
            form = table(self.book, "form-2", end=months[-1])
            assert {row["account"] for row in form} == set(accounts)
            for account in accounts:
                assets, debts = (where(form, account=account, page=page) for page in ("232", "278"))
                own = [line for line in where(self.lines, account=account) if line["month"] in months]
                found = {
                    "opening": total(assets, "column_d") - total(debts, "column_b"),
                    "recovered": total(assets, "column_g") - total(debts, "column_d"),
                    "unrecoverable": total(assets, "column_h") - total(debts, "column_e"),
                    "closing": total(assets, "column_i") - total(debts, "column_g"),
                }
                assert_same(
                    found,
                    {
                        "opening": total(where(own, month=months[0]), "opening"),
                        "recovered": -total(own, "amortized") - self.posted(account, months, "amortization correction"),
                        "unrecoverable": -total(own, "written_off"),
                        "closing": total(where(own, month=months[-1]), "closing"),
                    },
                    (year, account),
                )
                assert total(assets, "column_d", "column_e") == total(assets, "column_g", "column_h", "column_i")
                assert total(debts, "column_b", "column_f") == total(debts, "column_d", "column_e", "column_g")

    def posted(self, account, months, kind):
        sums = by_account(line for line in where(self.journal, kind=kind) if line["month"] in months)
        return sum((amount for code, amount in sums.items() if code.startswith(f"{account}.")), Fraction())

    def corrections_agree(self):
        for account in (f"m.{each}" for each in self.model.accounts):
            own = [row for row in self.corrections if row["account"].startswith(f"{account}.")]
            for figure, kind in (("deferred", "deferral"), ("amortized", "amortization")):
                posted = self.posted(account, self.months, f"{kind} correction")
                assert total(where(own, figure=figure), "difference") == posted, (account, figure)
        for row in self.corrections:
            account, stage = row["account"].rsplit(".", 1)
            booked = where(self.lines, month=row["month"], account=account, stage=stage)
            if row["figure"] in ("deferred", "amortized", "closing"):
                assert total([row], "as_booked") == total(booked, row["figure"]), row

    def account_191_agrees(self):
        report = table(self.book, "account-191", **self.whole)
        assert_same(figures(where(report, section="rollforward")), figures(self.lines))
        for month in self.months:
            lines, adjustments = where(self.lines, month=month), where(report, section="adjustments", month=month)
            assert_same(by_sub_account(adjustments, "adjustment"), by_sub_account(lines, "adjusted"), month)
            for group in self.model.groups:
                costs = where(report, section="costs", month=month, part=group, line="deferred, for customers")
                corrections = self.posted(f"m.{group}", [month], "deferral correction")
                assert total(costs, "amount") == total(where(lines, account=f"m.{group}"), "deferred") + corrections

    def decoupling_agrees(self):
        report = table(self.book, "decoupling", **self.whole)
        for month in self.months:
            for account in (f"m.{group}" for group in self.model.groups):
                in_rates = where(self.lines, month=month, account=account, stage="amortization")
                recovery = where(report, section="recovery", month=month, account=account)
                for column in ("opening", "amortized", "interest", "closing"):
                    assert total(recovery, column) == total(in_rates, column), (month, account, column)
                # The paper has each month's deferral as corrected.
                booked = total(where(self.lines, month=month, account=account), "deferred")
                since = where(self.corrections, month=month, account=f"{account}.deferral", figure="deferred")
                deferrals = where(report, section="deferrals", month=month, account=account)
                assert total(deferrals, "deferred") == booked + total(since, "difference"), (month, account)

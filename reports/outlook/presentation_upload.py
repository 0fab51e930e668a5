"""The presentation entries of a month, and their reversals on the next day, laid out for the general ledger."""

from datetime import date

from accounts.outlook.presentation import Presented
from accounts.tariff.company import GlLayout
from ledger.months import Month
from ledger.records import Entry
from reports.gl_upload import Line, Lines, by_company_account, laid_out
from reports.model import Masthead, Report


def presentation_upload(
    masthead: Masthead, layout: GlLayout, month: Month, presented: list[Presented], summed: bool
) -> Report:
    def entries(day: date, letter: str, kind: str, sign: int) -> list[Lines]:
        """They have no numbers, since they are no entries of the book."""

        def entry(label: str, memo: str, of: list[Presented]) -> Lines:
            memo = f"{memo} at the end of {month.name}" + (", reversed" if sign < 0 else "")
            lines = [Line(account, sign * cents, memo) for each in of for account, cents in each.lines]
            made = Entry(day.isoformat(), kind, "", memo, (), reference=f"{month}-{letter}{label}")
            return made, by_company_account(lines, memo) if summed else lines

        if summed:
            return [entry("", "Presentation of regulatory balances", presented)]
        numbered = enumerate(presented, 1)
        return [entry(str(at), f"{each.subject}: {each.kind.capitalize()}", [each]) for at, each in numbered]

    posted = entries(month.last_day, "P", "presentation", 1)
    reversals = entries(month.plus(1).first_day, "R", "presentation reversal", -1)
    report = laid_out("Presentation entries", masthead, layout, month, posted + reversals, summed)
    accounts = (account for each in presented for account, _ in each.lines)
    if unnamed := sorted({account.ferc for account in accounts if not account.ledger_number}):
        report.warnings.append(
            f"book.toml gives no number under [presentation] or [accounts] for {', '.join(unnamed)}, "
            "so FERC's numbers stand in."
        )
    return report

"""The journal as beancount text.

Written here and not by beancount's printer, which does not escape every string and may print exponents.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from ledger.money import dollars
from ledger.months import Month
from ledger.records import Account, Entry
from ledger.storage.reader import Reader

ROOTS = {"asset": "Assets", "liability": "Liabilities", "equity": "Equity", "income": "Income", "expense": "Expenses"}


def _component(text: str) -> str:
    return "-".join(word.capitalize() for word in re.split(r"[._-]", text))


def account_name(account: Account, is_sub_account: bool) -> str:
    parts = [account.ferc, *account.code.split(".")] if is_sub_account else [account.code]
    return ":".join([ROOTS[account.type], *map(_component, parts)])


def _quoted(text: str) -> str:
    for character, escape in (("\\", "\\\\"), ('"', '\\"'), ("\n", "\\n"), ("\r", "\\r")):
        text = text.replace(character, escape)
    return f'"{text}"'


def _metadata(indent: int, **values: str) -> str:
    return "".join(f"{' ' * indent}{key}: {_quoted(value)}\n" for key, value in values.items() if value)


def _transaction(entry: Entry, names: list[str]) -> str:
    text = f"\n{entry.date} * {_quoted(entry.memo)}\n"
    text += _metadata(
        2,
        entry=str(entry.number),
        kind=entry.kind,
        cite=entry.cite,
        reference=entry.reference,
        reverses=str(entry.reverses or ""),
    )
    for name, (_, cents, memo) in zip(names, entry.postings, strict=True):
        text += f"  {name:<56} {dollars(cents):>18f} USD\n" + _metadata(4, memo=memo)
    return text


def ledger_text(
    reader: Reader,
    title: str,
    chart_of: Callable[[Month], dict[str, Account]],
    sub_accounts: set[str],
    months_of_lines: Callable[[Entry], list[Month]],
) -> Iterator[str]:
    """The whole ledger, with an exact balance assertion for every sub-account and closed month.

    An account's name can change, so `months_of_lines` says which month's chart names each line of an entry.
    """
    yield f'option "title" {_quoted(title)}\noption "operating_currency" "USD"\noption "tolerance_multiplier" "0"\n\n'
    totals = reader.totals()
    closes = [record.month for record in reader.records("close")]
    months = sorted({*closes, *(total.month for total in totals)})
    if not months:
        return
    used = sorted({total.account for total in totals} | sub_accounts)
    names: dict[Month, dict[str, str]] = {}
    opened: set[str] = set()
    for month in months[0].through(months[-1]):
        chart = chart_of(month)
        names[month] = {code: account_name(chart[code], code in sub_accounts) for code in used}
        for name, code in sorted((name, code) for code, name in names[month].items() if name not in opened):
            opened.add(name)
            yield f"{month.first_day} open {name} USD\n"
            yield _metadata(2, name=chart[code].name, ledger_number=chart[code].ledger_number)
    moved: dict[Month, Counter[str]] = {month: Counter() for month in months}
    for total in totals:
        moved[total.month][total.account] += total.cents
    balances: Counter[str] = Counter()
    for month in months:
        for entry in sorted(reader.entries(month, month), key=lambda entry: entry.date):
            lines = zip(months_of_lines(entry), entry.postings, strict=True)
            yield _transaction(entry, [names[at][line.account] for at, line in lines])
        balances.update(moved[month])
        if month in closes:
            # Beancount tests a balance at the start of its day.
            yield f"\n; Closing balances of {month}\n"
            for code in sorted(sub_accounts):
                name = names[month][code]
                yield f"{month.plus(1).first_day} balance {name:<48} {dollars(balances[code]):>18f} ~ 0 USD\n"

"""The journal as beancount text.

Written here and not by beancount's printer, which does not escape every string and may print exponents.
"""

import re
from collections import Counter
from collections.abc import Iterator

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


def _transaction(entry: Entry, names: dict[str, str]) -> str:
    text = f"\n{entry.date} * {_quoted(entry.memo)}\n"
    text += _metadata(
        2,
        entry=str(entry.number),
        kind=entry.kind,
        cite=entry.cite,
        reference=entry.reference,
        reverses=str(entry.reverses or ""),
    )
    for account, cents, memo in entry.postings:
        text += f"  {names[account]:<56} {dollars(cents):>18f} USD\n" + _metadata(4, memo=memo)
    return text


def ledger_text(reader: Reader, title: str, chart: dict[str, Account], sub_accounts: set[str]) -> Iterator[str]:
    """The whole ledger, with an exact balance assertion for every sub-account and closed month."""
    yield f'option "title" {_quoted(title)}\noption "operating_currency" "USD"\noption "tolerance_multiplier" "0"\n\n'
    totals = reader.totals()
    closes = [record.month for record in reader.records("close")]
    months = sorted({*closes, *(total.month for total in totals)})
    if not months:
        return
    used = sorted({total.account for total in totals} | sub_accounts)
    names = {code: account_name(chart[code], code in sub_accounts) for code in used}
    for code in sorted(used, key=names.__getitem__):
        yield f"{months[0].first_day} open {names[code]} USD\n"
        yield _metadata(2, name=chart[code].name, ledger_number=chart[code].ledger_number)
    moved: dict[Month, Counter[str]] = {month: Counter() for month in months}
    for total in totals:
        moved[total.month][total.account] += total.cents
    balances: Counter[str] = Counter()
    for month in months:
        for entry in sorted(reader.entries(month, month), key=lambda entry: entry.date):
            yield _transaction(entry, names)
        balances.update(moved[month])
        if month in closes:
            # Beancount tests a balance at the start of its day.
            yield f"\n; Closing balances of {month}\n"
            for code in sorted(sub_accounts):
                yield f"{month.plus(1).first_day} balance {names[code]:<48} {dollars(balances[code]):>18f} ~ 0 USD\n"

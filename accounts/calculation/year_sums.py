"""A monthly step summed over the months of a filing, from the book or else from the filing's file."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from ledger.figures import Figure, given, total
from ledger.money import dollars, money


def sum_or_given(paper: Workpaper, account: Balancing, label: str, key: str) -> Figure:
    """A monthly step's sum. Where the file had to give it, it moves with corrections to the book's own months."""
    in_book, recorded, code = _sum_of_months(paper, account, label), paper.recorded, account.code
    figure = paper.from_book_or_file(account, key, in_book)
    if in_book is not None or recorded is None or paper.problems:
        return figure
    months = paper.terms.starts.through(paper.as_of)
    now = total(paper.past.working(month).or_nothing(code, label) for month in months)
    then = sum(recorded.working(month).or_nothing(code, label).cents for month in months)
    if now.cents == then:
        return figure
    if recorded.is_this_one:
        as_filed = given(dollars(then), f"{label} of the book's months, as filed", recorded.order.name)
        return figure + paper.step(code, f"{label} of corrections", now - as_filed, choice="given-moves")
    if figure.value == paper.past.filed(recorded.order).or_nothing(code, label).value:
        paper.warnings.append(
            f"{code}: {key} is still {money(figure.cents)}, as it was recorded, but the book's months have since "
            f"been corrected by {money(now.cents - then)}. Unless it has that in it, give "
            f"{key} = {dollars(figure.cents + now.cents - then)}."
        )
    return figure


def _sum_of_months(paper: Workpaper, account: Balancing, label: str) -> Figure | None:
    """A monthly step over the months that this filing covers, or None if they reach back before the book."""
    starts = paper.terms.starts
    ends = [paper.terms.last_year_end(paper.as_of.plus(-1)), *(order.as_of for order in paper.earlier(account))]
    first = max((end.plus(1) for end in ends if end), default=starts)
    began_in_book = paper.terms.joins_later and not paper.terms.opening_balance(account.sub_account("deferral")).value
    if first < starts and (not began_in_book or paper.as_of < starts):
        return None
    months = max(first, starts).through(paper.as_of)
    return total(paper.past.working(month).or_nothing(account.code, label) for month in months)

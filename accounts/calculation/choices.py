"""Where a tariff is silent, Trueup's reading. A step that depends on one names it, and its workpaper prints it."""

CHOICES = {
    "interest-terms": "A tariff fixes only the annual interest rate. The balance that earns it, the day count and the "
    "compounding are the book's own settings.",
    "quarterly-compounding": "Under quarterly compounding, a move or write-off out of a sub-account on the 1st "
    "compounds that sub-account's interest at once.",
    "simple-interest": "Simple interest stays apart from principal until an order sets the account's rate. What is "
    "written off, disallowed, shared, offset or posted by hand comes out of principal first, and then out of that "
    "interest. In a month when no rate is billed, interest that rates have collected no longer counts.",
    "simple-interest-share": "An order that moves only part of a request into rates moves the same part of the simple "
    "interest in it.",
    "interest-floor": "A floor under the rate of interest holds for debits and credits alike. But annual_percent = 0 "
    "beside a credit rate stays 0, so that only customers earn interest.",
    "interest-follows": "What is written off, disallowed or taken back takes with it the interest that it has earned "
    "since the filing's balance date. A reversed entry takes back all of its own.",
    "opening-interest": "Where the book begins after a filing's balance date, what the opening pending holds beyond "
    "year_balance and carried_in is their interest. It goes with what is written off or disallowed, in proportion.",
    "own-estimate": "The group that counted an unbilled estimate reverses it, and no other group does.",
    "day-weighting": "A rate a therm that changes inside a month is weighted by days.",
    "margin-years": "Authorized margins that the tariff gives for a year apply from January to December of that year.",
    "firm-amortization": "Non-commodity cost is amortized on firm schedules only, as the tariff defers it.",
    "injections-first": "A month's injections go into storage before its withdrawals are valued.",
    "out-of-cycle": "The threshold for an out-of-cycle filing is measured on embedded cost over the last twelve "
    "closed months.",
    "out-of-cycle-deferrals": "Where there is no embedded cost, the threshold for an out-of-cycle filing is measured "
    "on the deferrals of the last twelve closed months, without interest.",
    "band-points": 'An earnings band of "0.5 percent" is half a percentage point of return.',
    "year-balance": "The year's balance includes its interest.",
    "carried-in": "What is carried in from earlier years is not tested again.",
    "dsm-boundary": "DSM savings exactly on a boundary take the higher band.",
    "written-off": "What the earnings or DSM test holds back is lost for good.",
    "residual": "The new rate also collects or returns what the present rate is expected to leave, projected on "
    "forecast therms without interest.",
    "projected-interest": "Projected interest runs from the balance date, on the forecast. Each month has its own rate "
    "of interest where that is known, and otherwise the latest before it.",
    "cap": "The cap limits only a positive request and is never below zero. The present rate is the one in force in "
    "the month before the new one: zero if none, negative after a rebate, and weighted by forecast therms if set by "
    "schedule.",
    "carry-over": (
        "What a cap holds back is carried to the next filing, and interest since the year's end waits with it."
    ),
    "ordered-rate": "An order that gives only a rate leaves the amount to amortize as computed, less anything "
    "disallowed. What that rate does not collect is the next filing's residual.",
    "overlap": "A filing leaves out what an earlier approved filing, not yet in effect at its date, has already taken.",
    "corrected-year": "When a year is corrected after its filing is approved, the next filing writes off what that "
    "year's tests would have held back, or writes back what they would not have.",
    "given-moves": "A lost margin that a filing had to give moves with later corrections to the months that the book "
    "holds. The part before the book stays as it was given, even if the opening balance is restated.",
    "earnings-interest": "Excess earnings earn interest from when they are booked, unless earnings_interest_from = "
    '"year-end".',
    "opening-earnings": "An opening earnings liability is that of the last year before the book, unless the filing "
    "says how much of it is.",
    "refund-reset": "An annual filing resets a refund's rate that is still running, from what it will have left.",
    "runs-on": "A rate that was ordered until a later day runs on beside the new one.",
    "cap-refund": "The cap leaves the earnings refund out, unless cap_counts_refund = true.",
    "last-year": "On last year's volumes, each month of the twelve through the balance date stands for the months of "
    "its name.",
    "lost-gas": "Lost gas and fuel in kind are both percents of forecast sales, and are added.",
    "proration": "Across a rate change, each charge is the day-weighted mean of the whole bill at each set of rates.",
    "deficiency-rate": "An annual deficiency without a rate of its own is billed at the first block's rate, with the "
    "riders in force on the year's last day of service.",
    "peak-month": "The load-factor rule takes the winter bill that is largest once it is scaled to 30 days. A bill's "
    "month is that of its last day of service, unless the file gives one.",
    "taxes": "Each percentage tax applies to the bill's rounded charges, and not to other taxes. Where its "
    "percent changes, each part of the bill is taxed at its own.",
}

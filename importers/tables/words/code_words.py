"""Words that say what a column of codes is. They choose the question; a column's shape can raise one without them."""

import re
import unicodedata
from functools import lru_cache

from accounts.settings.units import ALL_UNITS


@lru_cache(maxsize=4096)
def plain_words(text: str) -> str:
    """In small letters, without accents, and with one space for any punctuation. A bare mark stays as it is."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:100])
    letters = "".join(each for each in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(each))
    return " ".join(re.findall(r"(?:[^\W_]|[$€£¥])+", letters.lower())) or re.sub("[−–]", "-", text.strip())


_SHORT_FOR = {
    "status": r"sts|stat(?=$| (flg|flag|cd|code|ind)\b)",
    "cancel": r"canc|cncl|cxl|can(?= (rsn|reason|dt|date|flg|flag|cd|code|ind|sw)\b)",
    "flag": "flg",
    "type": "typ",
}


@lru_cache(maxsize=4096)
def heading_words(heading: str) -> str:
    """Its plain words, with a database's abbreviations written out."""
    said = plain_words(heading)
    for word, short in _SHORT_FOR.items():
        said = re.sub(rf"\b({short})\b", word, said)
    return said


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b({'|'.join(words.split()).replace('_', ' ?')})\b")


DEBITS = frozenset({"dr", "db", "dbt", "deb", "debit", "debits"})
CREDITS = frozenset({"cr", "crd", "cdt", "cred", "credit", "credits"})
# These are sides only where something else says so: a C may be a class, and 50 a cost centre.
LIKELY_DEBITS = frozenset({"d", "s", "40", "soll", "debe", "debito", "debet", "dare", "borc", "buy"})
LIKELY_CREDITS = frozenset({"c", "h", "k", "50", "cre", "haben", "haber", "credito", "kredit", "avere", "alacak"})
SIGNS = {"+": 1, "plus": 1, "positive": 1, "pos": 1, "-": -1, "minus": -1, "negative": -1, "neg": -1}
NOTHING = frozenset({"", "-", "--", "n a", "na", "none", "null"})
YES = frozenset({"y", "yes", "true", "t"})
NO = frozenset({"n", "no", "false", "f", "0"})
SIDE_HEADING = re.compile(
    r"\b((d|dr|db|deb|debit) ?(or )?(c|cr|cred|credit)|(?!cd\b)(c|cr|credit) ?(or )?(d|dr|db|debit)|s h|sign|side"
    r"|shkzg|posting key|pk|bschl)\b|^\+ ?/? ?-$|^cd\b"  # after another word, CD is short for code
)

_SIDE_COLUMN = re.compile(r"(?:(?:amount|amt) )?(debit|dr|credit|cr)s?(?: (?:amount|amt))?(?: (?:usd|\$))?")
PART_HEADING = _any_of(
    "debits? credits? dr cr adjustments? adj refunds? rebates? discounts? reversals? corrections? less haben haber"
)
NUMBER_HEADING = _any_of(
    "no nbr num number id ref reference date code type reason limit rating terms score days percent pct"
)
MONEY_HEADING = re.compile(r"\$|\b(amount|amt|usd|dollars|margin|revenue|cost|charges?)\b")

CANCELLED = _any_of("cancel cancell?ed cancell?ation void voided reversed")
OTHER_SIGN = _any_of("reversal reversing reverse storno")
CREDIT_NOTE = _any_of("credit_memo credit_note credit cr_memo crm refund rebate return gutschrift avoir abono")
NOT_STANDING = _any_of(
    "parked un_posted not_posted draft deleted rejected on_hold held pending unapproved not_approved superseded "
    "duplicate simulated statistical error storniert anulad[oa] cancelad[oa] annulee?"
)
NOT_ACTUAL = re.compile(
    r"\b(budget|budgeted|bud|forecast|fcst|projected|projection|pro ?forma|encumbrance)\b|^(\w*\d )?plan(ned)?( \d+)?$"
)
NOT_GAS = re.compile(r"electric(ity)?|elec|water|sewer")
MONEY_IN = re.compile(r"sale|sell|sold|receive|receivable")  # in a table of what is paid out
HARMLESS = _any_of(
    "posted paid unpaid open closed cleared approved final finall?ed complete completed ok active inactive billed "
    "rebill rebilled regular normal standard original invoice invoiced inv bill charge actuals? act estimated? accrual "
    "accrued gas ng journal manual booked reconciled new current received matched sales transport transportation "
    "firm interruptible residential commercial industrial"
)
SORT_OF_BILL = _any_of("opening closing first last initial interim prorated? (off_)?cycle move_(in|out) monthly")

DOCUMENT_HEADING = re.compile(
    r"\b(doc|document|trans|transaction|tran|txn|trx|invoice|voucher|bill) ?(type|typ)\b|^(blart|belegart)$"
)
STANDING_HEADING = _any_of("status statut estado scenario szenario version value_type")
COMPANY_HEADING = re.compile(
    r"((gl )?(business|bus|operating|oper) ?unit( gl)?|bu|company|co|comp|cocd|opco|operating company|subsidiary"
    r"|utility|(legal )?entity|(rate |regulatory )?(jurisdiction|juris|jur)|bukrs|buchungskreis)"
    r"( (code|cd|id|no|number|name))?"
)
OWNER_HEADING = re.compile(rf"{COMPANY_HEADING.pattern}|(commodity|service type)( (code|cd|id|no|number|name))?")
SUPPLIER_HEADING = _any_of("vendors? suppliers? sellers? payee counterparty")
SUPPLIER_NAME = _any_of(
    "pipe_lines? transmission midstream marketing trading commodities petroleum oil production exploration supply "
    "storage energy_services shell bp chevron conoco_phillips exxon_mobil exxon tenaska macquarie sequent enbridge"
)
CODE_HEADING = _any_of("ind indicator key flag type")
# Headings over a yes or a no.
LEAVES_OUT_IF_SO = _any_of("void voided cancel cancell?ed reversed deleted parked unposted excluded? ignored? omit")
LEAVES_OUT_IF_NOT = re.compile(r"(is )?(posted|actual|included?|valid)( flag| ind| y n)?")
TURNS_IF_SO = re.compile(r"(is )?(reversal|storno|credit( memo| note)?|refund|contra|negative)( flag| ind| y n)?")
# Anything may stand under these: a word there is about something other than the row.
PROSE_HEADING = _any_of(
    "vendors? suppliers? sellers? payee counterparty shipper pipe pipelines? customers? name notes? comments? remarks? "
    "memo description text narrative details? explanation particulars approver reviewed by user initials buyer trader "
    "preparer class meters? read reading premises? payment account acct contract stage"
)
_OTHER_ORDINARY = _any_of(
    "source ref reference invoice po order cent(er|re) cc dept department division project gl state st jurisdiction "
    "region zone district area city town county location site plant hub point basin facility group tier cycle route "
    "rate schedule billing tax taxable exempt estimated? paid approved checked terms rating priority line item row id "
    "no number seq batch page days? year fy period quarter qtr week count bills qty quantity volume price therms dth "
    "unit uom currency firm q[1-4] ytd total"
)
ORDINARY_HEADING = re.compile(f"{PROSE_HEADING.pattern}|{_OTHER_ORDINARY.pattern}")

YEAR_HEADING = re.compile(r"((fiscal|fisc|calendar|accounting) )?(year|yr)|fy|gjahr")
PERIOD_HEADING = re.compile(r"((fiscal|fisc|posting|accounting|acctg|gl) )?(period|per|prd)|fiscal month|monat|poper")

CURRENCY_HEADING = _any_of("currency curr cur ccy crcy waers wahrung devise moneda")
US_DOLLARS = re.compile(r"usd|us ?\$|\$ ?us|\$|(u ?s ?|united states )?dollars?|us|840|usd us dollars?")
OTHER_MONEY = re.compile(
    r"\b(cad|cdn|eur|euros?|gbp|mxn|aud|jpy|chf|cny|nzd|inr|brl|pesos?|canadian (dollars?|\$))(?!\w)"
    r"|(?<!\w)(c|ca|can|cdn|a|au|mx) ?\$|[€£¥]"
)
SCALED_MONEY = re.compile(r"[kmt] ?(usd|\$)|(usd|\$) ?(k|m|mm|000s?)|000s|(usd |in )?(thousands|millions)|cents")
PRICE = re.compile(r"(usd|\$|dollars|cents) ?(per )?(therm|thm|dth|mmbtu|mcf|ccf|gj)")

UNIT_HEADING = re.compile(r"\b(uom|u m|u o m|units? of measure(ment)?|meins|(usage|volume|energy|qty) units?)\b")
QUANTITY_HEADING = _any_of("usage use qty quantity volume consumption metered price demand ccf mcf dth")
_UNIT_WORDS = {
    "therms": ("therm", "therms", "thm", "thms", "th", "thrm"),
    "dekatherms": (
        *("dth", "dths", "dt", "dts", "dkt", "dkts", "dk", "dks", "mmbtu", "mm btu", "mmbtus"),
        *("dekatherm", "dekatherms", "decatherm", "decatherms"),
    ),
    "thousand dekatherms": ("mdth", "m dth", "mdt"),
    "Ccf": ("ccf", "ccfs", "hcf"),
    "Mcf": ("mcf", "mcfs", "mscf"),
    "thousand Mcf": ("mmcf",),
}
UNIT_OF = {word: ALL_UNITS[name] for name, spellings in _UNIT_WORDS.items() for word in spellings}
OTHER_VOLUMES = frozenset({"bcf", "cf", "scf", "m3", "e3m3", "cubic feet", "ft3"})
# A therm has more than one definition in joules.
METRIC_HEAT = frozenset({"gj", "mj", "gigajoule", "gigajoules", "kwh", "mwh"})


def side_of_heading(heading: str) -> str:
    """Debit or credit, for the plain words of a heading such as `Debit amount`."""
    found = _SIDE_COLUMN.fullmatch(heading)
    return "" if not found else "debit" if found[1].startswith("d") else "credit"

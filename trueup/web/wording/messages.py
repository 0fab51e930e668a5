"""Messages as a page says them: with no command, flag or path on the server, and a form in place of TOML."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from markupsafe import Markup

from trueup.web.uploads import FOLDER_PREFIX
from trueup.web.wording.keys import by_their_labels
from trueup.web.wording.labels import TYPICAL_USE

# What stands for a command: its words, and the page that they lead to, with that page's arguments.
_COMMANDS = (
    (r"explain (?P<account>\S+) (?P<month>\d{4}-\d\d)", "{account} in {month}", "balances.account"),
    (r"report review|close .*--submission|send-back|attach\b", "the Review page", "review.review"),
    (r"report (?P<name>[\w-]+)", "the {name} report", "reports.report"),
    (r"(close|submit) .*--new-rules", "a restatement under the new rules, on the Month page", "month.month"),
    (r"(close|submit) .*--restate", "a restatement, on the Month page", "month.month"),
    (r"(close|submit|note|status|import)\b", "the Month page", "month.month"),
    (r"reverse (?P<number>\d+)", "“Reverse entry {number}”", "entries.reversal"),
    (r"(post|reverse)\b", "Manual entries, on the Month page", "month.month"),
    (r"tieout\b", "the tie-out, on the Month page", "month.month"),
    (r"filing .*--withdraw", "Withdraw, on the Filings page,", "filings.filings"),
    (r"filing .*--replace", "“Approve in its place”, on the Filings page", "filings.filings"),
    (r"filing\b", "Approve, on the Filings page,", "filings.filings"),
    (r"verify\b", "Verify, on the Log page", "log.log"),
    (r"export file (?P<record>\d+)", "the Log page", "log.log"),
    (r"export file\b", "the Log page", "log.log"),
    (r"export gl\b", "the upload file, on the Month page", "month.month"),
    (r"(project|backup|export|bill|deficiency)\b", "the Reports page", "reports.reports"),
    (r"(re)?check\b", "the Tariff page", "tariff.tariff"),
    (r"", "the list of books", "home.books"),
)
# What a form does for a line of book.toml: its words, with the link's between bars, and the link's page.
# Named groups are that page's arguments, and fill its form in.
_FORMS = (
    (
        r'add to (?P<key>\S+): \{ from = (?P<from>\S+), value = (?P<value>\S+), cite = "(?P<cite>.*)" \}',
        "|enter {value} from {from} on the Tariff page|.",
        "tariff.value",
    ),
    (r"and the close uses book\.toml", "and the close uses the one on |the Tariff page|", "tariff.tariff"),
    (
        r"Give \[mechanisms\.\S+\] the month in which its rates change, as in [^;]*",
        "Give the month in which its rates change, on |the Tariff page|",
        "tariff.tariff",
    ),
    (r"(in|to) its opening, as uncompounded = \{ \S+ = \.\.\. \}", "on |the Tariff page|", "tariff.tariff"),
    (
        r"keep the old one before it: \[\{.*\}\]",
        "give both with their dates, in |the tariff's text|",
        "tariff.whole_text",
    ),
    (r"as a ledger_number under \[accounts\]", "as its ledger number on |the Tariff page|", "tariff.tariff"),
    (
        r"book\.toml gives no (ledger_number under|number under \[presentation\] or) \[accounts\]",
        "|The Tariff page| has no ledger number",
        "tariff.tariff",
    ),
    (r"book\.toml gives no income_tax_percent", "|The Tariff page| has no income tax percent", "tariff.tariff"),
    (
        r"book\.toml has no fiscal_year_ends",
        "|The Tariff page| does not say when the fiscal year ends",
        "tariff.tariff",
    ),
    (
        r"give fiscal_year_ends at the top of book\.toml",
        "give the fiscal year's end on |the Tariff page|",
        "tariff.tariff",
    ),
    (
        r"`trueup filing FILE --approve --replace` on the file of record (?P<number>\d+)",
        "|“Approve in its place”, on that filing's page|",
        "filings.recorded",
    ),
    (
        r'`trueup note (?P<account>\S+) (?P<month>\d{4}-\d\d) "(?P<note>(Entr|Record)[\w ,]+:) WHY"`',
        "“{note}” and why, in |a note on the Review page|",
        "review.review",
    ),
    (r"add a \[review\] table to book\.toml", "turn it on, on |the Review page|", "review.review"),
)
_PLAIN = (
    (r", after a look with --dry-run", ""),
    (r"See the effect with --dry-run, then import with --reason \"WHY\"", "Look at its effect, and give a reason"),
    (r"(with )?--replace,? (and )?(with )?--reason( \"WHY\")?", "with Replace and a reason"),
    (r"--reason( \"WHY\")?", "a reason"),
    (r"--restate( \"REASON\")?", "a reason for the restatement"),
    (r"run --approve --replace", "approve it in its place"),
    (r"--assume last-year", "last year's inputs"),
    (r"--filing FILE", "its filing"),
    (r"--dry-run", "the preview"),
    (r"give --seal with a seal kept", "verify again with a seal that was kept"),
    (r"Give a typical month's use with --therms", f"Fill in “{TYPICAL_USE}”"),
    (r"Name a filing's file with --filing", "Drop a filing's file below"),
    (r"Name that filing's file( with --filing)?", "Give them on its form"),
    (r"or name a filing's file", "or fill in that filing's form"),
    (r"^Stored\.$", "The import is stored."),
    (r"import it as `amortized` in the amounts table", "import it in a file's column headed amortized"),
    (r"Dry run: nothing was stored", "This is a preview: nothing is stored yet"),
    (r"[Rr]un the command again", "try again"),
    (r"\b([Tt]his|[Oo]ne|same) command\b", r"\1 step"),
    (r"(?i)(\b(?:an?|the|this|its|your|whose|no|each|any|same|own|stored)|'s) book\.toml\b", r"\1 tariff"),
    (r"\bbook\.toml\b", "the tariff"),
)
_COMMAND = re.compile(r"(?P<run>\b[Rr]un )?`(?:trueup |(?=import |close ))(?P<command>[^`]*)`")
_FLAG = re.compile(r"(?<![\w-])--([a-z][a-z-]*)")
_SENTENCE = re.compile(r"(^|[.?] )(the tariff|a reason)")

_TOML = re.compile(r'\b[\w.]+ = ["{[]|\[(import|accounts|mechanisms|groups|rate_schedules)\b[^]]*\]')
_NO_FORM = " No form does that, so use |the tariff's text|."

LinkTo = Callable[..., str | None]  # from a page's name and arguments to its address, if it has one here


def in_page_words(message: str, hidden: Iterable[Path], link_to: LinkTo, *, keeps_keys: bool = False) -> Markup:
    """`hidden` are the server's folders. Keys are kept in a formula, and beside the tariff's own text."""
    for folder in sorted(map(str, hidden), key=len, reverse=True):
        message = message.replace(f"{folder}{os.sep}book.db", "the book").replace(folder + os.sep, "")
        message = message.replace(folder, "the book's folder")
    message = re.sub(r"save a file with the headings quarter,.* on it", "and enter it here", message)
    message = re.sub(rf"\S*{FOLDER_PREFIX}\w+[/\\]", "", message)
    if keeps_keys:
        return Markup().join(_with_commands(message, link_to, is_first=True))
    parts = list(_with_forms(message, link_to, is_first=True))
    if any(_TOML.search(each) for each in parts) and message.endswith("."):
        parts += _linked(_NO_FORM.split("|"), link_to("tariff.whole_text"))
    return Markup().join(parts)


def _linked(words: list[str], address: str | None) -> list[str]:
    before, link, after = words
    return [before, Markup('<a href="{}">{}</a>').format(address, link) if address else link, after]


def _with_forms(text: str, link_to: LinkTo, is_first: bool) -> Iterator[str]:
    for pattern, words, page in _FORMS:
        if found := re.search(pattern, text):
            arguments = found.groupdict()
            yield from _with_forms(text[: found.start()], link_to, is_first)
            yield from _linked([each.format(**arguments) for each in words.split("|")], link_to(page, **arguments))
            yield from _with_forms(text[found.end() :], link_to, is_first=False)
            return
    yield from _with_commands(by_their_labels(text), link_to, is_first)


def _with_commands(text: str, link_to: LinkTo, is_first: bool) -> Iterator[str]:
    done = 0
    for found in _COMMAND.finditer(text):
        before = text[done : found.start()]
        words, page, arguments = _command(found["command"])
        if place := re.fullmatch(r"the \S+ (page|report)", words):
            before = re.sub(r"\bwith $", "on " if place[1] == "page" else "in ", before)
        yield _plain(before, is_first and done == 0)
        if not found["run"] and (found.start() == 0 or before.endswith((". ", "? "))):
            words = words[0].upper() + words[1:]
        use = "" if not found["run"] else "Use " if found["run"][0] == "R" else "use "
        yield from _linked([use, words, ""], link_to(page, **arguments))
        done = found.end()
    yield _plain(text[done:], is_first and done == 0)


def _command(command: str) -> tuple[str, str, dict[str, str]]:
    matches = ((re.match(pattern, command), words, page) for pattern, words, page in _COMMANDS)
    found, words, page = next((found, words, page) for found, words, page in matches if found)
    preview = {"new_rules": "yes"} if "--new-rules" in command else {}
    return words.format(**found.groupdict()), page, found.groupdict() | preview


def _plain(text: str, is_first: bool) -> str:
    for pattern, words in _PLAIN:
        text = re.sub(pattern, words, text)
    text = _FLAG.sub(lambda flag: flag[1].replace("-", " ").capitalize(), text)
    return _SENTENCE.sub(lambda found: found[1] + found[2].capitalize() if found[1] or is_first else found[0], text)

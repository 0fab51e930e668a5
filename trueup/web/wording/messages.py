"""Messages as a page says them: with no command, no flag and no path on the server."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from markupsafe import Markup

# What stands for a command: its words, and the page that they lead to, with that page's arguments.
_COMMANDS = (
    (r"explain (?P<account>\S+) (?P<month>\d{4}-\d\d)", "{account} in {month}", "balances.account"),
    (r"report review|close .*--submission|send-back|attach\b", "the Review page", "review.review"),
    (r"(submit|note)\b", "the Month page", "month.month"),
    (r"report (?P<name>[\w-]+)", "the {name} report", "reports.report"),
    (r"close .*--new-rules", "a restatement under the new rules, on the Month page", "month.month"),
    (r"close .*--restate", "a restatement, on the Month page", "month.month"),
    (r"(close|status|import)\b", "the Month page", "month.month"),
    (r"(post|reverse)\b", "Manual entries, on the Month page", "month.month"),
    (r"tieout\b", "the tie-out, on the Month page", "month.month"),
    (r"filing .*--withdraw", "Withdraw, on the Filings page,", "filings.filings"),
    (r"filing\b", "Approve, on the Filings page,", "filings.filings"),
    (r"verify\b", "Verify, on the Log page", "log.log"),
    (r"(project|backup|export|bill|deficiency|recheck)\b", "the Reports page", "reports.reports"),
    (r"check\b", "the Tariff page", "tariff.tariff"),
    (r"", "the list of books", "home.books"),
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
    (r"Give \[mechanisms\.\S+\] (the month in which its rates change), as in [^;]*", r"Give \1, on the Tariff page"),
    (r"--dry-run", "the preview"),
    (r"add a \[review\] table to book\.toml", "turn it on, on the Review page"),
    (r"Dry run: nothing was stored", "This is a preview: nothing is stored yet"),
    (r"[Rr]un the command again", "try again"),
    (r"\b([Tt]his|[Oo]ne|same) command\b", r"\1 step"),
    (r"\bbook\.toml\b", "the tariff"),
)
_COMMAND = re.compile(r"(?P<run>\b[Rr]un )?`(?:trueup |(?=import |close ))(?P<command>[^`]*)`")
_FLAG = re.compile(r"(?<![\w-])--([a-z][a-z-]*)")
_SENTENCE = re.compile(r"(^|[.?] )(the tariff|a reason)")

LinkTo = Callable[..., str | None]  # from a page's name and arguments to its address, if it has one here


def in_page_words(message: str, hidden: Iterable[Path], link_to: LinkTo) -> Markup:
    """`hidden` are the server's folders."""
    for folder in sorted(map(str, hidden), key=len, reverse=True):
        message = message.replace(f"{folder}{os.sep}book.db", "the book").replace(folder + os.sep, "")
        message = message.replace(folder, "the book's folder")
    message = re.sub(r"save a file with the headings quarter,.* on it", "and enter it here", message)
    message = re.sub(r"\S*trueup-upload-\w+[/\\]", "", message)
    return Markup().join(_parts(message, link_to))


def _parts(message: str, link_to: LinkTo) -> Iterator[str]:
    done = 0
    for found in _COMMAND.finditer(message):
        before = message[done : found.start()]
        yield _plain(before, is_first=done == 0)
        words, page, arguments = _command(found["command"])
        if found["run"]:
            yield "Use " if found["run"][0] == "R" else "use "
        elif not message[: found.start()] or before.endswith((". ", "? ")):
            words = words[0].upper() + words[1:]
        address = link_to(page, **arguments)
        yield Markup('<a href="{}">{}</a>').format(address, words) if address else words
        done = found.end()
    yield _plain(message[done:], is_first=done == 0)


def _command(command: str) -> tuple[str, str, dict[str, str]]:
    matches = ((re.match(pattern, command), words, page) for pattern, words, page in _COMMANDS)
    found, words, page = next((found, words, page) for found, words, page in matches if found)
    return words.format(**found.groupdict()), page, found.groupdict()


def _plain(text: str, is_first: bool) -> str:
    for pattern, words in _PLAIN:
        text = re.sub(pattern, words, text)
    text = _FLAG.sub(lambda flag: flag[1].replace("-", " ").capitalize(), text)
    return _SENTENCE.sub(lambda found: found[1] + found[2].capitalize() if found[1] or is_first else found[0], text)

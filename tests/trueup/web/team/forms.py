"""Each form of the workbench, filled in for the small book, and who may send it."""

import re
from secrets import token_bytes

from tests.support.filings import filing
from tests.support.team import HOME, state_of
from trueup.folder import Folder
from trueup.forms.filing_form import as_fields
from trueup.views.month import open_month_of

CAP = "mechanisms.decoupling.cap_percent"
ENTRY = b"entry,date,account,amount\n1,2025-07-01,928,5\n1,2025-07-01,232,-5\n"
PREPARER, REVIEWER, EITHER = ["preparer"], ["reviewer"], ["reviewer", "preparer"]
# A new form's route goes here or in `writes`. These are sent ANY_FORM, and must change nothing.
STORE_NOTHING = {
    *("importing.upload", "importing.ferc_rate", "importing.cancel", "entries.typed", "entries.upload"),
    *("general_ledger.upload", "filings.upload", "reports.with_filings", "outlook.upload", "bills.compute"),
    "tariff.recheck_file",
}
ONE_COMPUTER = {"home.quit_", "starting.begin", "starting.from_a_backup", "starting.examples"}
ANY_FORM = {"month": "2025-07", "through": "2025-07", "reason": "Why", "text": "Words", "account": "decoupling.all"}


def writes(office):
    """By route, in an order in which each can be done: who may, and how it is asked."""

    def form(address, **fields):
        return lambda member: member.send(HOME + address, state_of(office) | fields)

    def after_upload(address, content, then="", **fields):
        def send(member):
            return member.send(member.upload(HOME + address, content) + then, state_of(office) | fields)

        return send

    def answer(address, content, theirs, ours):
        known = re.findall(r'\w+ = "\w+"', " ".join(answered))
        answered.append(f'{theirs} = "{ours}"')
        line = f"columns = {{{', '.join([*known, answered[-1]])}}}"
        return after_upload(address, content, "/answers", **{"answer-1": line})

    def text(member):
        return form("/tariff/text", text=(office.book.path / "book.toml").read_text() + "# more\n")(member)

    def of_the_open_month(address, **fields):
        def send(member):
            month = open_month_of(Folder(office.book.path, office.url))
            return form(address, month=month, through=month, **fields)(member)

        return send

    def note(member):
        return of_the_open_month("/review/notes", account="decoupling.all", note=token_bytes().hex())(member)

    def attach(member):
        return member.send(f"{HOME}/review/attachments", {"to": "decoupling.all"}, [("a.txt", token_bytes())])

    def sign(member):
        newest = state_of(office)["state"].partition("-")[0]
        return of_the_open_month("/review/sign", submission=newest)(member)

    balances = b"month,account,balance\n2025-06,decoupling.all,1\n"
    answered, sales = [], b"month,schedule,billed_therms\n2029-01,101,5\n"
    filed = as_fields("filing", filing(office.folder.parent).read_text())
    return {
        "importing.store": (PREPARER, after_upload("/import", sales)),
        "importing.answer": (PREPARER, answer("/import", sales.replace(b"schedule", b"Plan"), "Plan", "schedule")),
        "entries.store": (PREPARER, after_upload("/entries/file", ENTRY)),
        "entries.answer": (PREPARER, answer("/entries/file", ENTRY.replace(b"entry", b"Batch"), "Batch", "entry")),
        "general_ledger.answer": (
            PREPARER,
            answer("/tie-out", b"month,Ours,balance\n2025-06,1,1\n", "Ours", "account"),
        ),
        "entries.store_reversal": (PREPARER, form(f"/entries/{office.entry}/reverse", reason="Why")),
        "filings.record": (PREPARER, form("/filing", act="approve", was="", **filed)),
        "tariff.save_text": (PREPARER, text),
        "tariff.save_value": (PREPARER, form(f"/tariff/values/{CAP}", value="3", **{"from": "2030-01-01"})),
        "tariff.remove_value": (PREPARER, form(f"/tariff/values/{CAP}/remove", removes="1")),
        "tariff.save_plain": (PREPARER, form("/tariff/plain/mechanisms.decoupling.cite", value="Schedule 160")),
        "tariff.save_blanks": (PREPARER, form("/tariff/blanks", income_tax_percent="21")),
        "tariff.save_numbers": (PREPARER, form("/tariff/ledger-numbers", **{"accounts.182.3.ledger_number": "1823"})),
        "tariff.forget_answer": (PREPARER, form("/tariff/forget", answer='["ignore_columns", "Remarks"]')),
        "tariff.save_interest": (
            PREPARER,
            form("/tariff/interest", terms="flat", found='[interest.a]\nbalance="average"'),
        ),
        "month.close_month": (EITHER, of_the_open_month("/close")),
        "month.close_several": (EITHER, of_the_open_month("/several-months")),
        "review.save_settings": (PREPARER, form("/review/settings", wanted="on", signed_on="on")),
        "review.write_note": (EITHER, note),
        "review.attach_file": (EITHER, attach),
        "general_ledger.keep": (EITHER, after_upload("/tie-out", balances, "/keep")),
        "review.submit_month": (PREPARER, of_the_open_month("/review/submit")),
        "review.send_month_back": (REVIEWER, of_the_open_month("/review/send-back", why="Why")),
        "review.sign": (REVIEWER, sign),
    }

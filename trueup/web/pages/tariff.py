"""book.toml without its syntax: each value with its dates and citation, its blanks, and changes to it."""

from collections.abc import Callable
from datetime import date
from difflib import unified_diff
from itertools import chain
from typing import Any

from flask import Blueprint, abort, g, render_template, request, url_for
from markupsafe import Markup
from werkzeug import Response

from accounts.settings.dated import Dated, Setting
from accounts.settings.toml_tables import parse_toml
from ledger.errors import Refused
from trueup.actions import edit_tariff
from trueup.actions.check import check
from trueup.actions.recheck import recheck
from trueup.actions.shared.arguments import given_day
from trueup.forms import tariff_edits, tariff_keys
from trueup.forms.blanks import blanks_in, left_out
from trueup.forms.ledger_numbers import ledger_numbers
from trueup.forms.plain_values import PlainValue, plain_values
from trueup.forms.typed_values import as_its_values_are
from trueup.views.tariff import dated_values, filed_rates, values_by_table
from trueup.web.bench import attempted, book, do, refuse, text, with_one_file
from trueup.web.remembered import remembered
from trueup.web.shelf import run_on
from trueup.web.showing import Page
from trueup.web.wording.saved_answers import saved_answers
from trueup.web.wording.tariff_forms import for_the_forms, in_lines, terms_in_words, without_syntax

pages = Blueprint("tariff", __name__)
pages.add_app_template_filter(without_syntax)
pages.add_app_template_filter(terms_in_words)


@pages.app_template_filter()
def to_read(value: object) -> Markup:
    return Markup("<br>").join(in_lines(value, book().folder().tariff.unit))


def _current() -> str:
    return edit_tariff.current_text(book().folder())


def _form(template: str, current: str, **shown: object) -> str:
    """Its forms carry the digest of the text that they change, which is read before what they show."""
    return render_template(template, current=current, was=edit_tariff.digest(current), **shown)


def _setting(key: str) -> Setting[Any]:
    return dated_values(book().folder().tariff).get(key) or abort(404)


def _plain(key: str) -> PlainValue:
    return plain_values(book().folder().tariff).get(key) or abort(404)


@pages.get("/tariff")
@remembered(of_its_reader=lambda: Page().could_sign)
def tariff() -> str:
    current = _current()
    checked, refusal = attempted(lambda: book().run(check))
    if refusal:
        return _as_text(refusal)
    read = book().folder().tariff
    return _form(
        "tariff.html",
        current,
        tables=values_by_table(read),
        blanks=blanks_in(current),
        left_out=left_out(read),
        numbers=ledger_numbers(read),
        answers=saved_answers(read.mapping),
        checked=checked,
        rates=filed_rates(book().folder()),
    )


@pages.get("/tariff/text")
def whole_text() -> str:
    return _as_text(None)


def _as_text(refusal: Refused | None) -> str:
    g.page = Page(shows_toml=True)
    return _form("tariff_text.html", _current(), refusal=refusal)


@pages.get("/tariff/values/<key>")
def value(key: str) -> str:
    return _form("tariff_value.html", _current(), key=key, setting=_setting(key))


def _changed(change: Callable[[str], str], back: str, *, is_text: bool = False) -> Response | str:
    """A change to closed months or to a recorded filing is shown with its effect first. Any other is saved at once."""
    opened, was, then = book(), request.form.get("was", ""), url_for(".tariff")
    try:
        current = _current()
        new = change(current)
        effect = edit_tariff.effect_of(opened.folder(), new)
    except Refused as refusal:
        return refuse(refusal if is_text else for_the_forms(refusal), back=back)
    if (effect.restated or effect.filings) and not text("confirmed") and new != current:
        lines = list(unified_diff(current.splitlines(), new.splitlines(), lineterm="", n=0))[2:]
        return render_template(
            "tariff_effect.html", effect=effect, new=new, was=was, lines=[each for each in lines if each[0] != "@"]
        )
    return do("Saving the tariff", lambda _: edit_tariff.save(opened.folder(), new, was=was), then=then, back=back)


@pages.post("/tariff/text")
def save_text() -> Response | str:
    return _changed(
        lambda _: request.form.get("text", "").replace("\r\n", "\n"), back=url_for(".whole_text"), is_text=True
    )


@pages.post("/tariff/values/<key>")
def save_value(key: str) -> Response | str:
    setting, corrects = _setting(key), request.form.get("corrects", type=int)

    def change(current: str) -> str:
        new, cite = as_its_values_are(key, request.form.get("value", ""), setting.dated[-1].value), text("cite") or ""
        if corrects is None:
            start: date = given_day("From", text("from") or "")
            return tariff_edits.with_later_value(current, key, start, new, cite)
        item = _item(setting, corrects)
        current = tariff_edits.with_correction(current, key, item.start, new, cite)
        dates = _day("from", item.start), _day("until", item.until)
        is_moved = dates != (item.start, item.until)
        return tariff_edits.with_dates(current, key, item.start, *dates) if is_moved else current

    return _changed(change, back=url_for(".value", key=key, corrects=corrects))


@pages.post("/tariff/values/<key>/remove")
def remove_value(key: str) -> Response | str:
    setting, number = _setting(key), request.form.get("removes", -1, type=int)
    return _changed(
        lambda current: tariff_edits.without_value(current, key, _item(setting, number).start),
        back=url_for(".value", key=key),
    )


def _item(setting: Setting[Any], number: int) -> Dated[Any]:
    if not 0 <= number < len(setting.dated):
        raise Refused("That value is no longer there.", remedy="Look at the list as it is now.")
    return setting.dated[number]


def _day(name: str, otherwise: date | None) -> date | None:
    typed = request.form.get(name, str(otherwise or "")).strip()
    return given_day(name.capitalize(), typed) if typed else None


@pages.get("/tariff/plain/<key>")
def plain_value(key: str) -> str:
    return _form("tariff_plain.html", _current(), plain=_plain(key))


@pages.post("/tariff/plain/<key>")
def save_plain(key: str) -> Response | str:
    plain = _plain(key)
    return _changed(
        lambda current: tariff_keys.with_key(current, plain.path, plain.written(text("value") or "")),
        back=url_for(".plain_value", key=key),
    )


@pages.post("/tariff/blanks")
def save_blanks() -> Response | str:
    def change(current: str) -> str:
        for blank in (*blanks_in(current), *left_out(book().folder().tariff)):
            if typed := text(blank.key):
                current = tariff_edits.with_blank_filled(current, blank.key, as_its_values_are(blank.key, typed))
        return current

    return _changed(change, back=url_for(".tariff"))


@pages.post("/tariff/ledger-numbers")
def save_numbers() -> Response | str:
    def change(current: str) -> str:
        for each in chain(*ledger_numbers(book().folder().tariff).values()):
            current = each.changed_to(request.form.get(each.key, each.number).strip(), current)
        return current

    return _changed(change, back=url_for(".tariff"))


@pages.post("/tariff/forget")
def forget_answer() -> Response | str:
    def change(current: str) -> str:
        for answer in saved_answers(book().folder().tariff.mapping):
            if answer.name == text("answer"):
                return tariff_keys.without_key(current, ("import", *answer.path))
        raise Refused("That answer is no longer saved.", remedy="Look at the list as it is now.")

    return _changed(change, back=url_for(".tariff"))


@pages.get("/tariff/interest")
def interest() -> str:
    current = _current()
    names = list(parse_toml("book.toml", current).get("interest", ()))
    return _form("tariff_interest.html", current, names=names)


@pages.post("/tariff/recheck")
def recheck_file() -> Response:
    folder = book().folder()
    return with_one_file("Rechecking", lambda path: run_on(folder, lambda _: recheck(path)), at=url_for(".interest"))


@pages.post("/tariff/interest")
def save_interest() -> Response | str:
    name, found, rates_too = text("terms") or "", request.form.get("found", ""), bool(text("rates_too"))
    return _changed(
        lambda current: tariff_edits.with_interest(current, name, found, rates_too=rates_too), back=url_for(".interest")
    )

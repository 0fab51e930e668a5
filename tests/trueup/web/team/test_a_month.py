"""A preparer, a reviewer and an auditor go through a month in Chromium, on the manual's server."""

from contextlib import contextmanager
from decimal import Decimal as D

from tests.support.deployment import deployed
from tests.support.results import table
from tests.support.review import reviewed_book
from tests.support.workbench import assert_fit_to_show
from trueup import Book
from trueup.folder import Folder


@contextmanager
def browsers(browser, site, provider):
    """It gives each person a browser of their own. The provider's page asks for fonts from elsewhere."""
    contexts, troubles = [], []

    def signed_in(subject, address):
        contexts.append(context := browser.new_context(base_url=site.address, ignore_https_errors=True))
        context.route(
            lambda url: not url.startswith((f"{site.address}/", f"{provider.issuer}/")), lambda to: to.abort()
        )
        page = context.new_page()
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda said: "Content Security Policy" in said.text and troubles.append(said.text))
        page.goto(address, wait_until="commit")
        press(page, subject)
        page.wait_for_url(address)
        return page

    try:
        yield signed_in
        assert troubles == []
    finally:
        for context in contexts:
            context.close()


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def see(page, text):
    page.get_by_text(text).first.wait_for()
    page.wait_for_load_state()


def drop(page):
    content = b"month,account,deferred\n2026-01,fee.all,1200\n"
    page.locator("input[type=file]").set_input_files({"name": "fees.csv", "mimeType": "text/csv", "buffer": content})


def test_a_month_is_prepared_signed_and_audited(browser, tmp_path, provider, server):
    book, home = reviewed_book(tmp_path / "made", january=None, review=""), "/books/oregon/"
    with deployed(tmp_path, book, provider, server) as site, browsers(browser, site, provider) as signed_in:
        preparer = signed_in("preparer", home)
        drop(preparer)
        press(preparer, "Import")
        press(preparer, "Submit January 2026")
        see(preparer, "It waits for a second person")

        reviewer = signed_in("reviewer", f"{home}review")
        reviewer.get_by_label("should look at").fill("Say what the fee was for")
        press(reviewer, "Send back")
        see(reviewer, "Sent back by The reviewer")

        # A restart ends every sign-in. A file is then not taken, and a form that only reads leads through the provider.
        site.stop_service()
        site.start_service()
        drop(preparer)
        see(preparer, "Your sign-in had ended")
        assert_fit_to_show(preparer)
        press(preparer, "Sign in", "link")
        press(preparer, "preparer")
        see(preparer, "Say what the fee was for")
        press(preparer, "Submit January 2026")
        press(preparer, "Review January 2026", "link")
        see(preparer, "It waits for someone other than you")
        press(reviewer, "Show")
        press(reviewer, "reviewer")
        reviewer.wait_for_url(f"{home}review?month=2026-01")

        auditor = signed_in("auditor", f"{home}review")
        see(auditor, "It waits for a reviewer")
        assert auditor.get_by_role("button").all_inner_texts() == ["Sign out", "Show"]
        press(reviewer, "Sign and close January 2026")
        see(reviewer, "January 2026 is closed")

        auditor.goto(f"{home}review?month=2026-01")
        see(auditor, "Signed and closed by The reviewer")
        assert_fit_to_show(auditor)
        press(auditor, "Reports", "link")
        with auditor.expect_download() as download:
            auditor.get_by_role("link", name="A backup").click()
        download.value.save_as(tmp_path / "audited.db")
        press(auditor, "Sign out")
        see(auditor, "You are signed out")

    audited = Book(tmp_path / "audited")
    audited.restore(tmp_path / "audited.db")
    assert audited.verify().ok and D(table(audited, "rollforward")[-1]["deferred"]) == 1200
    people = [row["who"].removeprefix("The ") for row in table(audited, "log")[-5:]]
    assert people == [
        "preparer (preparer@example.com)",
        "preparer (preparer@example.com)",
        "reviewer (reviewer@example.com)",
        "preparer (preparer@example.com)",
        "reviewer (reviewer@example.com)",
    ]
    with Folder(audited.path).reading() as reader:
        signer = reader.latest("close").person
    assert (signer.issuer, signer.subject, signer.roles) == (provider.issuer, "reviewer", ("reviewer",))

"""The pages that only read, in Chromium."""

from tests.support.books import new_book
from tests.support.cases import corrected_book
from tests.support.workbench import assert_fit_to_show, in_browser
from trueup.catalog import REPORTS


def test_each_page_is_fit_to_show(browser, tmp_path):
    with in_browser(browser, corrected_book(tmp_path)) as page:
        others = ["", "balances", "reports", "log", "verify", "accounts/pga.commodity/2024-02", "entries/9", "nothing"]
        for address in (*others, *(f"reports/{name}" for name in REPORTS)):
            page.goto(f"/books/book/{address}")
            page.locator("[data-working]").wait_for(state="detached")
            assert_fit_to_show(page)


def test_an_upload_that_is_cut_off_is_said_to_be(browser, tmp_path):
    with in_browser(browser, new_book(tmp_path)) as page:
        page.route("**/import", lambda route: route.abort())
        assert not page.get_by_text("could not be sent").is_visible()
        page.locator("input[type=file]").first.set_input_files(
            {"name": "a.csv", "mimeType": "text/csv", "buffer": b"1"}
        )
        page.get_by_text("could not be sent").wait_for()


def test_a_page_that_shows_progress_does_not_reload_once_it_is_being_left(browser, tmp_path):
    working = '<script src="/static/workbench.js" defer></script><a href="/slow" data-working>Leave</a>'
    with in_browser(browser, new_book(tmp_path)) as page:
        page.route("**/working", lambda route: route.fulfill(body=working, content_type="text/html"))
        # An empty answer leaves the page where it is, as a slow one does.
        page.route("**/slow", lambda route: route.fulfill(status=204))
        page.clock.install(time=0)
        page.clock.pause_at(60)
        page.goto("/working")
        with page.expect_navigation():
            page.clock.run_for(1000)
        page.evaluate("navigation.onnavigate = event => { sessionStorage.last = event.navigationType }; 0")
        page.get_by_text("Leave").click()
        page.clock.run_for(1000)
        assert page.evaluate("sessionStorage.last") == "push"

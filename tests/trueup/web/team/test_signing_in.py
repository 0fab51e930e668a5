"""Coming and going, and the provider's answers that must not let anyone in."""

import re
import time
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from joserfc import jws, jwt
from joserfc.jwk import OctKey, RSAKey

from tests.support.provider import CLIENT, SECRET
from tests.support.team import ADDRESS, HOME, Office, sign_in_link
from tests.support.workbench import words
from trueup.web.team.expiring import Expiring
from trueup.web.team.returning import our_page


def later(monkeypatch, hours):
    monkeypatch.setattr("trueup.web.team.expiring.time", lambda: time.time() + hours * 3600)


def test_one_comes_back_to_the_page_asked_for_and_is_named_on_it(office):
    member, asked = office.stranger(), f"{HOME}/reports/rollforward?start=2025-01&by=a+%26+b"
    page = member.sign_in("reviewer", sign_in_link(member.get(asked)))
    assert page.request.url == ADDRESS + asked
    assert "The reviewer reviewer Sign out" in words(page) and "Quit" not in words(page)


@pytest.mark.parametrize(
    "asked",
    [
        "https://elsewhere.invalid/",
        "//elsewhere.invalid/",
        "/\\elsewhere.invalid",
        "/\t/elsewhere.invalid",
        "/%2f/elsewhere.invalid",
        "javascript:alert(1)",
        "/sign-in?then=/sign-in",
        f"{HOME}/close",
        f"{HOME}/log?{'a' * 5000}",
    ],
)
def test_only_one_of_our_pages_is_come_back_to(office, asked):
    with office.app.app_context():
        assert our_page(asked) == "/"


def test_a_link_cannot_choose_where_a_sign_in_ends(office):
    member = office.stranger()
    back = office.provider.answer(member.begin("/sign-in?then=//elsewhere.invalid/"), "auditor")
    assert member.client.get(back).location == "/"


def test_unfinished_sign_ins_do_not_grow_the_cookies_and_each_tab_can_finish(office):
    member = office.stranger()
    begun = [member.client.get(f"{ADDRESS}/sign-in?then={HOME}/{page}") for page in ("log", "tariff", "reports")]
    (cookie,) = {each.headers["Set-Cookie"] for each in begun}
    assert re.fullmatch(r"__Host-[\w-]+=[\w-]{43}; Secure; HttpOnly; Path=/; SameSite=Lax", cookie)
    ends = [member.get(office.provider.answer(each.location, "auditor")).request.path for each in begun[:2]]
    assert ends == [f"{HOME}/log", f"{HOME}/tariff"]


def test_a_sign_in_expires_and_a_form_then_does_nothing(office, monkeypatch):
    member = office.signed_in("preparer")
    later(monkeypatch, 7.9)
    state = re.search(r'name="state" value="([^"]*)"', member.get(f"{HOME}/").text)[1]
    later(monkeypatch, 8.1)
    page = member.post(f"{HOME}/close", {"month": "2025-01", "state": state}, Referer=f"{ADDRESS}{HOME}/log")
    assert page.status_code == 403 and "Nothing was done Your sign-in had ended" in words(page)
    assert "refresh" not in page.text and not member.is_let_in
    assert member.sign_in("preparer", sign_in_link(page)).request.path == f"{HOME}/log"
    assert "Close January 2025" in member.get(f"{HOME}/").text


def test_signing_out_ends_the_cookie_for_a_copy_too_and_the_provider_must_ask_again(office):
    member, copier = office.signed_in("preparer"), office.stranger()
    copier.client.set_cookie("__Host-trueup-8443", member.key, domain="127.0.0.1")
    assert copier.is_let_in and "prompt" not in member.begin()
    page = member.post("/sign-out")
    assert "You are signed out" in words(page) and "refresh" not in page.text
    assert not copier.is_let_in and parse_qs(member.begin())["prompt"] == ["login"]
    assert "The auditor" in words(member.sign_in("auditor"))


def test_a_person_with_no_role_is_told_so(office, caplog):
    member = office.signed_in("preparer")
    page = member.sign_in("visitor")
    assert "knows you as &lt;b&gt;A visitor&lt;/b&gt;, but not as a preparer" in page.text and not member.is_let_in
    assert 'none of [roles] in the claim "roles"' in caplog.text


@pytest.mark.parametrize(
    ("more", "id_token", "userinfo", "shown"),
    [
        ("", {"roles": None}, {}, "The auditor auditor"),
        ("", {}, {"roles": ["gas-preparers"]}, "The auditor auditor"),
        ("", {"name": None}, {"roles": ["gas-preparers"]}, "The auditor auditor"),
        ("", {"roles": "gas-reviewers", "name": "Two\nlines\0"}, {}, "Two lines reviewer"),
        ("", {"name": None, "email": None}, {"name": None}, "auditor@example.com auditor"),
        ('roles_claim = "a.b"', {"a": {"b": ["gas-reviewers", {}, "gas-preparers"]}}, {}, "preparer, reviewer"),
        ('roles_claim = "example.com/roles"', {}, {"example.com/roles": ["gas-reviewers"]}, "The auditor reviewer"),
    ],
)
def test_where_roles_and_names_come_from(tmp_path, provider, empty_database, more, id_token, userinfo, shown):
    provider.id_token, provider.userinfo = id_token, userinfo
    page = Office(tmp_path, provider, empty_database, more=more).stranger().sign_in("auditor")
    assert f"{shown} Sign out" in words(page)


def test_extra_scopes_are_asked_for_and_the_secret_is_posted_if_it_must_be(tmp_path, provider, empty_database):
    provider.configuration = {"token_endpoint_auth_methods_supported": ["client_secret_post"]}
    member = Office(tmp_path, provider, empty_database, more='extra_scopes = ["phone"]').signed_in("auditor")
    assert parse_qs(member.begin())["scope"] == ["openid profile email phone"] and provider.method == "post"


def assert_kept_out(member, page, caplog, why):
    assert (page.status_code, member.is_let_in) == (403, False) and "You were not signed in" in words(page)
    assert why in caplog.text
    assert [each for each in member.office.provider.secrets if each in caplog.text + page.text] == []


@pytest.mark.parametrize(
    ("changes", "claim"),
    [
        ({"aud": "another"}, "aud"),
        ({"aud": "another", "azp": CLIENT}, "aud"),
        ({"aud": ["another", CLIENT], "azp": "another"}, "azp"),
        ({"iss": "https://elsewhere.invalid"}, "iss"),
        ({"nonce": "another"}, "nonce"),
        ({"nonce": None}, "nonce"),
        ({"exp": 1_000_000_000}, "exp"),
        ({"sub": ""}, "sub"),
    ],
)
def test_a_token_that_is_not_for_this_sign_in(office, caplog, changes, claim):
    office.provider.id_token, member = changes, office.stranger()
    assert_kept_out(member, member.sign_in("preparer"), caplog, f'"{claim}" is wrong')


@pytest.mark.filterwarnings("ignore::joserfc.errors.SecurityWarning")
@pytest.mark.parametrize("algorithm", ["RS256", "HS256", "none"])
def test_a_token_that_the_provider_did_not_sign(office, caplog, algorithm):
    provider, member = office.provider, office.stranger()
    key = RSAKey.generate_key(2048) if algorithm == "RS256" else OctKey.import_key(SECRET)
    header, registry = {"alg": algorithm, "kid": provider.key.kid}, jws.JWSRegistry(algorithms=[algorithm])
    provider.configuration = {"id_token_signing_alg_values_supported": [algorithm]}
    provider.sign = lambda claims: jwt.encode(header, claims, key, registry=registry)
    assert_kept_out(member, member.sign_in("preparer"), caplog, "could not be checked")


def test_userinfo_about_someone_else(office, caplog):
    office.provider.id_token, office.provider.userinfo = {"roles": None}, {"sub": "reviewer"}
    member = office.stranger()
    assert_kept_out(member, member.sign_in("preparer"), caplog, "about someone other")


def test_a_wrong_client_secret_is_named_and_not_repeated(tmp_path, provider, empty_database, monkeypatch, caplog):
    monkeypatch.setenv("TRUEUP_CLIENT_SECRET", f"{SECRET}-old")
    member = Office(tmp_path, provider, empty_database).stranger()
    assert_kept_out(member, member.sign_in("preparer"), caplog, "Check provider.client_id and TRUEUP_CLIENT_SECRET")


@pytest.mark.parametrize("how", ["wrong", "used", "old", "another browser's", "cancelled"])
def test_an_answer_whose_state_is(office, caplog, monkeypatch, how):
    member = office.stranger()
    back = office.provider.answer(member.begin(), None if how == "cancelled" else "preparer")
    if how == "wrong":
        back = back.replace("state=", "state=x")
    elif how == "used":
        member.get(back)
        assert member.get(back).status_code == 200  # the Back button
        member.post("/sign-out")
    elif how == "old":
        later(monkeypatch, 0.3)
    elif how == "another browser's":
        member = office.stranger()
        member.begin()
    assert_kept_out(member, member.get(back), caplog, "A sign-in failed.")


def test_a_code_from_another_sign_in_fails_by_pkce(office, caplog):
    member = office.stranger()
    theirs = parse_qs(urlsplit(office.provider.answer(office.stranger().begin(), "reviewer")).query)
    mixed = urlencode({"code": theirs["code"][0], "state": parse_qs(member.begin())["state"][0]})
    assert_kept_out(member, member.get(f"/signed-in?{mixed}"), caplog, "invalid_grant")


def test_while_the_provider_is_down_nobody_new_gets_in_and_the_others_work_on(office):
    inside, member = office.signed_in("auditor"), office.stranger()
    back = office.provider.answer(member.begin(), "preparer")
    office.provider.stop()
    try:
        pages = [member.get(back), member.get(f"/sign-in?then={HOME}/log")]
        assert inside.is_let_in and not member.is_let_in
    finally:
        office.provider.start()
    assert {(page.status_code, "is not answering" in page.text) for page in pages} == {(503, True)}
    assert member.sign_in("preparer", sign_in_link(pages[1])).request.path == f"{HOME}/log"


def test_what_is_remembered_is_bounded():
    kept = Expiring(60, most=2)
    for key in "abc":
        kept.keep(key, key)
    assert [kept.get(key) for key in "abc"] == [None, "b", "c"]

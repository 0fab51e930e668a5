import pytest

from ledger.errors import Refused
from ledger.people import PROVIDER, Person

AT_WORK = "https://login.example"


def signed_on(name, subject, *roles, issuer=AT_WORK, login=""):
    return Person(name, PROVIDER, issuer, subject, login, roles)


@pytest.mark.parametrize(
    "claimed", ["ACCOUNTANT", " accountant ", "account\u200bant", "GAS\\accountant", "accountant@gas"]
)
def test_a_claimed_name_is_one_person_however_it_is_typed(claimed):
    assert Person(claimed).is_same_as(Person("Accountant"))
    assert not Person(claimed).is_same_as(Person("controller"))


def test_a_providers_people_are_told_apart_by_issuer_and_subject():
    first = signed_on("Accountant", "1")
    assert first.is_same_as(signed_on("Senior accountant", "1"))
    assert not first.is_same_as(signed_on("Accountant", "2"))
    assert not first.is_same_as(signed_on("Accountant", "1", issuer="https://other.example"))


def test_a_record_tells_namesakes_apart_and_gives_its_person_back():
    person = signed_on("Accountant", "7", "preparer", login="accountant@gas.example")
    assert (person.who, signed_on("Accountant", "8").who) == ("Accountant (accountant@gas.example)", "Accountant (8)")
    assert Person.stored(person.who, person.to_store("preparer")) == person


def test_a_claimed_name_may_be_a_signed_on_persons_login():
    assert signed_on("The controller", "1", login="controller@gas.example").is_same_as(Person("controller"))


def test_only_a_provider_gives_roles():
    assert Person("anyone").acting_as("reviewer", to="sign") == "reviewer"
    assert signed_on("A", "1", "reviewer").acting_as("preparer", "reviewer", to="write a note") == "reviewer"
    with pytest.raises(Refused, match="only a reviewer can sign, and your role is auditor"):
        signed_on("A", "1", "auditor").acting_as("reviewer", to="sign")

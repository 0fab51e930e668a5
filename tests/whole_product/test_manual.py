"""The demo, and the commands that the manual shows."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from accounts.calculation.choices import CHOICES
from tests.support.books import write
from tests.support.command import COMMAND, run
from trueup.catalog import REPORTS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- (save as|append to) (\S+) -->\n)?```(\w*)\n(.*?)```", re.DOTALL)


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    done = subprocess.run(
        [*COMMAND, "demo"],
        cwd=folder,
        env={"TRUEUP_DATABASE_URL": "sqlite:///never.db", "PATH": ""},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return folder, done.stdout


def follow(transcript, here, monkeypatch):
    """Run a transcript's commands, and return the folder that it ends in."""
    for step in transcript.split("$ ")[1:]:
        command, *shown = step.splitlines()
        program, *arguments = shlex.split(command, comments=True)
        if program == "cd":
            here /= arguments[0]
        elif program == "set":
            monkeypatch.setenv(*arguments[0].split("="))
        else:
            printed = run(here, arguments, status=1 if "# exits with 1" in command else 0).stdout
            assert [line for line in shown if line not in printed] == [], printed
    return here


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search("```(console|python)", page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_the_commands_on_a_page_run_as_shown(demo, tmp_path, monkeypatch, page):
    here = Path(shutil.copytree(demo[0], tmp_path, dirs_exist_ok=True))
    for how, name, language, text in BLOCK.findall(page.read_text("utf-8")):
        if how:
            write(here, name, ((here / name).read_text("utf-8") if how == "append to" else "") + text)
        elif language == "console":
            here = follow(text, here, monkeypatch)
        elif language == "python":
            monkeypatch.chdir(here)
            exec(text, {})


def test_the_demo_shows_avistas_balance_and_its_suggestions_work(demo, monkeypatch):
    folder, printed = demo
    assert "(3,449,503.66)" in printed and not (folder / "never.db").exists()
    assert [(folder / name).is_file() for name in re.findall(r"(?:Open in .*|years):\s+(\S+)", printed)] == [True] * 3
    suggested = (
        printed.partition("Then try:\n")[2]
        .partition("\nTo open these")[0]
        .replace("as-published.csv", "as-published.csv  # exits with 1")
    )
    follow(re.sub("(?m)^  ", "$ ", suggested), folder, monkeypatch)
    for book in (folder / "trueup-demo").glob("*-*/book.toml"):
        log = run(book.parent, "report log").stdout
        assert ("illustrative" in log and "Approved" in log) != (book.parent.name == "avista-idaho")
        run(book.parent, "verify")
    assert "61,675.54" in run(folder / "trueup-demo/easton", "report filings").stdout


def test_the_demo_runs_twice_and_leaves_other_folders_alone(demo, tmp_path):
    """A demo is slow, so this one also shows that its output is whole where the code page is cp1252."""
    shutil.copytree(demo[0] / "trueup-demo", tmp_path / "Łódź")
    mine = write(tmp_path, "mine/notes.txt", "mine")
    in_cp1252 = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*COMMAND, "demo", "Łódź"], cwd=tmp_path, env=in_cp1252, capture_output=True)
    assert done.returncode == 0 and b"Traceback" not in done.stderr, done.stderr
    assert "Łódź" in done.stdout.decode()
    assert "left alone" in run(tmp_path, "demo mine", 1).stderr
    assert list(mine.parent.iterdir()) == [mine]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]


def test_the_manual_lists_every_choice_and_report_and_its_links_lead_somewhere():
    text = {page: " ".join(page.read_text("utf-8").split()) for page in PAGES}
    assert [choice for choice in CHOICES.values() if choice not in text[ROOT / "docs/arithmetic.md"]] == []
    assert [name for name in REPORTS if f"| `{name}` |" not in text[ROOT / "docs/reports.md"]] == []
    for page in PAGES:
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text[page]):
            target = page.parent / file if file else page
            assert target.exists(), (page, file)
            if anchor:
                assert anchor in anchors(target), (page, file)

"""The manual covers the product, and leads nowhere dead."""

import re
from pathlib import Path

import pytest
from typer.main import get_command

from bulino.cli import app
from bulino.settings import Settings
from discovery.query.tree import SCOPE_OF_PREFIX

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text("utf-8") for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))}
COMMANDS = get_command(app).commands


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_is_documented_with_its_options(name):
    flags = [
        flag for parameter in COMMANDS[name].params for flag in parameter.opts if flag[:2] == "--"
    ]
    pages = [text for text in PAGES.values() if f"bulino {name}" in text]
    assert any(all(flag in text for flag in flags) for text in pages)


def test_the_settings_page_lists_exactly_the_settings():
    listed = re.findall(r"^\| `BULINO_(\w+)` \|", PAGES[ROOT / "docs/settings.md"], re.MULTILINE)
    assert sorted(listed) == sorted(name.upper() for name in Settings.model_fields)


def test_search_fields_are_documented():
    assert [p for p in SCOPE_OF_PREFIX if f"`{p}`" not in PAGES[ROOT / "docs/searching.md"]] == []


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    linked = {
        path: {
            (path.parent / target).resolve() for target in re.findall(r"\]\((?!\w+:)([^)#]+)", text)
        }
        for path, text in PAGES.items()
    }
    assert [
        target for targets in linked.values() for target in targets if not target.exists()
    ] == []
    assert set(ROOT.glob("docs/*.md")) <= linked[ROOT / "README.md"]

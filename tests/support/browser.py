"""A real browser. Import `page` into a test module or a conftest.py to use it."""

import os
import re
import shutil

import pytest
from django.db import connections
from playwright.sync_api import sync_playwright

ELSEWHERE = re.compile(r"^https?://(?!(localhost|127\.0\.0\.1|\[::1\])(:\d+)?/)")
"""Addresses that the browser refuses, since real records link to images on other hosts."""


def chromium():
    """The system's Chromium, or None for the one that `playwright install` fetches."""
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@pytest.fixture
def page():
    """A Chromium tab, for the `live_server` or `site` fixture. A script error fails the test."""
    errors = []
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django takes for async code.
        patch.setitem(os.environ, "DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(executable_path=chromium())
        tab = browser.new_context(viewport={"width": 1400, "height": 900}).new_page()
        tab.context.route(ELSEWHERE, lambda route: route.abort())
        tab.set_default_timeout(30_000)
        tab.on("pageerror", lambda error: errors.append(error))
        yield tab
        browser.close()
        connections.close_all()
    assert errors == []


def sign_in(page, base_url, username, password):
    page.goto(f"{base_url}/admin/")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Log in").click()
    page.get_by_role("button", name="Log out").wait_for()

"""Opens a report in headless Chromium.

    with opened(tmp_path / "page.html") as page:
        assert texts(page, "h1") == ["Small finfish"]

Leaving the block fails the test if the page wrote to the console or made a request.
"""

import atexit
import contextlib
import functools
import json
import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service


def program(name):
    path = shutil.which(name)
    if not path:
        pytest.skip(f"{name} is not on PATH")
    return path


@functools.cache
def chromium():
    """The one browser that all tests share."""
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    for flag in ("headless", "disable-gpu", "disable-background-networking", "no-first-run"):
        options.add_argument(f"--{flag}")
    options.add_argument("--disable-component-update")
    options.add_argument("--disable-dev-shm-usage")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium's sandbox does not start as root.
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver = webdriver.Chrome(service=Service(program("chromedriver")), options=options)
    atexit.register(driver.quit)
    return driver


def requests(driver):
    """The addresses asked for since the last call."""
    events = [json.loads(entry["message"])["message"] for entry in driver.get_log("performance")]
    sent = [event for event in events if event["method"] == "Network.requestWillBeSent"]
    return {event["params"]["request"]["url"] for event in sent}


@contextlib.contextmanager
def opened(path, width=1280, height=900, script=True):
    """Gives a Selenium driver that shows the file."""
    driver = chromium()
    driver.get("about:blank")
    screen = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    driver.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": not script})
    requests(driver)
    driver.get_log("browser")
    address = Path(path).resolve().as_uri()
    driver.get(address)
    yield driver
    assert driver.get_log("browser") == []
    assert {url for url in requests(driver) if not url.startswith("data:")} == {address}


def texts(page, selector):
    """The text of each element that matches a CSS selector and is displayed."""
    return page.execute_script(
        "return [...document.querySelectorAll(arguments[0])]"
        ".filter(e => e.getClientRects().length).map(e => e.textContent)",
        selector,
    )


def fits_the_screen(page):
    """Whether the page needs no scrolling sideways."""
    return page.execute_script("return document.documentElement.scrollWidth <= innerWidth")

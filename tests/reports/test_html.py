"""The HTML reports, as headless Chromium shows them. One browser opens local files only."""

import json
import os
import shutil
from itertools import combinations

import pytest
from selenium import webdriver
from selenium.webdriver.support.select import Select

from support.jdk import missing_tool

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage --no-proxy-server "
    "--window-size=1100,900"
)
HOSTILE = "\"'><img src=x onerror=document.title=1><script>document.title=1</script>"
FOLDER = "\"'><img src=x onerror=document.title=1>"
IMPORT = "import upgradej.annotations.*;"
LIBRARY = {
    "lib/pay/Gateway.java": f"""
        package pay; {IMPORT}
        public class Gateway {{
            @Deprecated public void unused() {{}}
            @Deprecated public void charge() {{ round(); }}
            @Deprecated public void round() {{}}
        }}""",
    "lib/pay/Wallet.java": f"""
        package pay; {IMPORT}
        public interface Wallet {{ @Forthcoming default void refund() {{}} }}""",
    "shop/Till.java": "class Till { void f(pay.Gateway g) { g.charge(); } }",
    "kiosk/Coins.java": "class Coins implements pay.Wallet {}",
}
WAITSET = ("waitset", "lib", "--client", "shop", "--client", "kiosk")
BELLS = f"""{IMPORT}
    @version("1") class Bell {{}}
    @version("2") @revises(value = "1", of = "Bell") class Bell2 {{}}
    @version("3") @evolves(value = "2", of = "Bell") class Bell3 extends Bell2 {{}}
    @version("1") class Rope {{}}
    @version("2") @revises(value = "1", of = "Rope") class Rope2 {{}}
    @version("1") class Tower extends Bell3 {{ Object rope = new @exact("1") Rope(); }}
"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    driver = shutil.which("chromedriver")
    if not (chromium and driver):
        missing_tool("chromium and chromedriver are not both on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in FLAGS.split():
        options.add_argument(flag)
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('profile')}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as started:
        yield started


@pytest.fixture
def show(browser, ujlint, write, tmp_path):
    def show(files, *args, status=0):
        write(files)
        run = ujlint(*args, "--format", "html", "--output", "page.html")
        assert run.status == status, run.stderr
        browser.get_log("browser")
        browser.get((tmp_path / "page.html").as_uri())
        # A script error, and anything that the policy refuses, would be logged.
        assert browser.get_log("browser") == []
        return browser

    return show


def texts(page, selector):
    """Of the elements that are on show."""
    return page.execute_script(
        "return [...document.querySelectorAll(arguments[0])]"
        ".filter(each => each.checkVisibility()).map(each => each.textContent.trim())",
        selector,
    )


def members(page):
    return sorted(text.partition("#")[2] for text in texts(page, "summary code"))


def choose(page, name, text):
    Select(page.find_element("id", name)).select_by_visible_text(text)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("status", "ready", ["unused()"]),
        ("state", "forthcoming", ["refund()"]),
        ("client", "shop", ["charge()"]),
        ("client", "this project", ["round()"]),
    ],
)
def test_a_choice_hides_the_other_rows(show, name, text, expected):
    page = show(LIBRARY, *WAITSET)
    choose(page, name, text)
    assert members(page) == expected
    assert texts(page, "#shown") == ["1 of 4"]
    choose(page, name, f"Any {name}")
    assert len(members(page)) == 4


def test_words_and_choices_combine(show):
    page = show(LIBRARY, *WAITSET)
    page.find_element("id", "text").send_keys("COINS wallet")
    assert (members(page), texts(page, "#none")) == (["refund()"], [])
    choose(page, "state", "deprecated")
    assert (members(page), texts(page, "#none")) == ([], ["No declaration matches."])


def test_blockers_by_client_and_the_chain_need_no_script(show, browser):
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    try:
        page = show(LIBRARY, *WAITSET)
    finally:
        browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": False})
    assert texts(page, "#filters") == []
    assert len(members(page)) == 4
    headings = page.find_elements("css selector", ".entry h3")
    assert sorted(each.get_attribute("textContent") for each in headings) == [
        "From live code",
        "kiosk",
        "shop",
        "this project",
    ]
    assert texts(page, ".clients td:first-child") == ["this project", "kiosk", "shop"]
    assert "[shop]" in page.find_element("css selector", "ol li").get_attribute("textContent")
    assert "Reflection is out of sight" in texts(page, ".notes")[0]


def test_hostile_text_stays_text(show):
    hold = {"path": HOSTILE, "line": 1, "cause": "use", "reason": HOSTILE, "targets": ["A#f()"]}
    client = {"name": HOSTILE + "\u202e", "checked": {"A#f()": "deprecated"}, "holds": [hold]}
    files = {
        f"lib/{FOLDER}/A.java": f"""public class A {{
            /** @deprecated {{@code {HOSTILE}}} */
            @Deprecated(since = {json.dumps(HOSTILE)}) public void f() {{}} }}""",
        "e.json": json.dumps(
            {"format": "ujlint-waitset-export", "version": 1, "clients": [client]}
        ),
    }
    page = show(files, "waitset", "lib", "--client", "e.json")
    assert page.title == "Wait set - ujlint"
    assert page.find_elements("css selector", "img, main script, [onerror]") == []
    assert texts(page, ".clients td:first-child")[1] == HOSTILE + "\\u202e"
    assert HOSTILE in texts(page, "summary")[0]


def test_hostile_paths_stay_text_among_versions(show):
    page = show({f"{FOLDER}/Bell.java": BELLS}, "versions")
    assert page.find_elements("css selector", "img, script, [onerror]") == []
    assert texts(page, ".place")[0] == f"{FOLDER}/Bell.java:2"


def test_the_policy_refuses_a_script_that_is_not_ours(show, tmp_path):
    page = show(LIBRARY, *WAITSET)
    file = tmp_path / "page.html"
    file.write_text(file.read_text().replace("<main>", "<main><script>document.title=1</script>"))
    page.refresh()
    assert page.title == "Wait set - ujlint"
    policy = page.find_element("css selector", "meta[http-equiv]").get_attribute("content")
    assert policy.startswith("default-src 'none';")


def test_the_graph_and_the_paths_from_roots(show):
    page = show({"Bell.java": BELLS}, "versions")

    def titles(selector):
        found = page.find_elements("css selector", f".graph {selector} > title")
        return [each.get_attribute("textContent") for each in found]

    assert titles(".collectable") == ["Bell[1]: collectable"]
    assert titles(".revises") == ["Bell[2] revises Bell[1]", "Rope[2] revises Rope[1]"]
    assert titles(".evolves") == ["Bell[3] evolves Bell[2]"]
    assert titles(".extends") == ["Tower[1] extends Bell[3]"]
    assert "Tower[1] creates Rope[1] Bell.java:7" in texts(page, ".versions li")
    assert texts(page, ".creations td")[1:4] == ["exact", "Rope[1]", "Rope[1]"]


def test_ill_formed_upgrades_are_drawn_apart(show):
    source = f"""{IMPORT}
        @version("1") @revises("3") class B {{}}
        @version("2") @revises(value = "1", of = "B") class B2 {{}}
        @version("3") @evolves(value = "2", of = "B") class B3 {{}}
        @version("4") @evolves(value = "2", of = "B") class B4 {{}}
        @version("5") @revises(value = "5", of = "B") class B5 {{}}"""
    boxes = [e.rect for e in show({"B.java": source}, "versions").find_elements("tag name", "rect")]
    assert len(boxes) == 5
    for a, b in combinations(boxes, 2):
        assert abs(a["x"] - b["x"]) > a["width"] or abs(a["y"] - b["y"]) > a["height"]


@pytest.mark.parametrize("command", ["waitset", "versions"])
def test_an_unread_file_is_named_on_the_page(show, command):
    page = show({**LIBRARY, "Bell.java": BELLS, "Bad.java": "class Bad { Bell ("}, command)
    assert "Bad.java:1 is unread" in texts(page, ".notes")[0]


@pytest.mark.parametrize(("command", "lead"), [("waitset", "Nothing"), ("versions", "No class")])
def test_an_empty_report_says_so(show, command, lead):
    assert texts(show({"A.java": "class A {}"}, command), "header p")[0].startswith(lead)


def test_explain_has_no_page(ujlint):
    run = ujlint("versions", "--explain", "B#f", "--format", "html")
    assert run.status == 2
    assert "use --format text or json" in run.stderr


RELEASES = {
    "v1/p/Cart.java": "package p; public class Cart { public void add() {} public int size; }",
    "v2/p/Cart.java": "package p; public class Cart {}",
    "v1/p/Size.java": "package p; public enum Size { SMALL }",
    "v2/p/Size.java": "package p; public enum Size { SMALL, LARGE }",
    "v2/p/Till.java": "package p; public class Till {}",
}
GAP = {
    "v1/p/Page.java": "package p; public class Page extends lost.Base {}",
    "v2/p/Page.java": "package p; public class Page extends lost.Other {}",
}
COMPAT = ("compat", "v1", "v2", "--policy", "conventional")


def rules(page):
    return texts(page, ".entry p:nth-child(2) > code:first-child")


def test_changes_are_filtered_with_their_classes(show):
    page = show(RELEASES | GAP, *COMPAT, status=1)
    assert texts(page, ".tiles b") == ["major", "2", "2"]
    assert texts(page, "summary code") == ["p.Cart", "p.Page", "p.Size"]
    assert "p.Till" in texts(page, ".additions li")
    choose(page, "verdict", "Breaks sources")
    assert rules(page) == ["field-removed", "method-removed", "switch-case-added"]
    choose(page, "level", "warning")
    assert (texts(page, "summary code"), texts(page, "#shown")) == (["p.Size"], ["1 of 4"])
    choose(page, "verdict", "Not compared")
    assert rules(page) == ["not-compared"]
    choose(page, "verdict", "Breaks neither")
    assert texts(page, "#none") == ["No finding matches."]
    choose(page, "verdict", "Any verdict")
    choose(page, "level", "Any level")
    page.find_element("id", "text").send_keys("P.CART add")
    assert rules(page) == ["method-removed"]


def test_accepted_breaks_show_with_their_reasons_and_keep_the_bump(show, write, ujlint):
    file = write(RELEASES) / "breaks.txt"
    ujlint(*COMPAT, "--baseline", file, "--update-baseline")
    stale = "p.Gone type-removed 0123456789abcdef"
    file.write_text(f"{file.read_text().rstrip()}  # {HOSTILE}\n{stale}\n")
    page = show({}, *COMPAT, "--baseline", file, "--old-version", "1.0", "--new-version", "1.1")
    assert texts(page, ".tiles b") == ["major", "0", "1", "2"]
    assert "leaving the accepted breaks aside" in texts(page, ".notes")[0]
    assert texts(page, ".stale li") == [stale]
    choose(page, "level", "accepted")
    assert sorted(texts(page, ".reason")) == [f"Reason: {HOSTILE}", "The baseline gives no reason."]
    assert page.find_elements("css selector", "img, main script, [onerror]") == []


def test_a_gap_shows_even_if_its_warning_is_off(show):
    page = show(GAP, *COMPAT, "--ignore", "not-compared")
    assert texts(page, ".tiles b") == ["unknown", "0", "0"]
    assert texts(page, ".notes li")[0].startswith("Not compared in full")
    assert texts(page, ".notes li")[0].endswith("p.Page.")


def test_a_break_in_a_client_goes_under_the_class_that_changed(show):
    client = {f"{FOLDER}/Shop.java": "class Shop { void f(p.Cart cart) { cart.add(); } }"}
    page = show(RELEASES | client, *COMPAT, "--client", FOLDER, status=1)
    assert texts(page, "summary code") == ["p.Cart"]
    assert texts(page, ".place")[0] == f"{FOLDER}/Shop.java:1"
    assert page.find_elements("css selector", "img, main script, [onerror]") == []

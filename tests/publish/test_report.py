"""The report in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no chromium on PATH; install it to test the report")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def visit(browser):
    """Opens a folder's report offline. Any error, blocked load or request for another file fails the test."""
    page = browser.new_page(offline=True)
    faults = []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
    page.on("request", lambda request: None if request.is_navigation_request() else faults.append(request.url))

    def visit(folder):
        page.goto((folder / "report.html").as_uri())
        return page

    yield visit
    page.close()
    assert faults == []


@pytest.fixture
def page(visit, published):
    return visit(published)


def first_cells(page, section):
    return page.locator(f"{section} tbody td:first-child")


def test_coverage_counts_each_family(page):
    row = page.locator("#coverage tr", has_text="Inner ring")
    expect(row.locator("td")).to_have_text(["Inner ring", "3", "1", "100 %", "100 %", "12", ""])
    expect(page.locator("#coverage tr", has_text="Thrust washer").locator("td").nth(4)).to_have_text("0 %")


def test_outliers_are_named_on_the_plots_and_listed(page):
    for check, outlier in {"#rating": "K 20×26×17", "#mass": "NA"}.items():
        expect(page.locator(f"{check} .plot").first.get_by_text(outlier, exact=True)).to_be_visible()
        expect(first_cells(page, check)).to_have_text([outlier])
    page.locator("#mass select").select_option("needle_cage")
    expect(page.locator("#mass [role=status]")).to_have_text("No outliers")


def test_a_dot_gives_its_name_and_opens_its_part(page):
    page.locator("#mass select").select_option("machined_ring")  # one part, so its dot is on the middle line
    plot = page.locator("#mass .plot").last
    plot.scroll_into_view_if_needed()
    frame = plot.locator("rect").bounding_box()
    for tenth in range(10):
        page.mouse.move(frame["x"] + frame["width"] / 2, frame["y"] + frame["height"] * tenth / 10)
        if plot.locator(".pointed").text_content() == "NA4905":
            page.mouse.down()
            page.mouse.up()
            break
    expect(page.locator("dialog h2")).to_have_text("NA4905")


def test_a_finding_shows_its_line_with_the_cell_marked(page):
    page.locator("#findings [name=rule]").select_option("mass_volume")
    expect(page.locator("#findings .place")).to_have_text(["acme, line 6"])
    expect(page.locator("#findings .cell")).to_have_text(["NA", "25", "30", "17", "", "", "288"])
    expect(page.locator("#findings mark")).to_have_text(["288"])


def test_findings_are_paged_and_searched(page, texts):
    findings = page.locator("#findings")
    findings.locator("[name=rule]").select_option("odd_text")
    findings.get_by_role("button", name="Next").click()
    expect(findings.get_by_role("status")).to_have_text(f"11–{len(texts)} of {len(texts)} findings")
    findings.get_by_label("Search").fill("sum(a1")
    expect(findings.get_by_role("status")).to_have_text("1 finding")


def test_only_unread_tables_are_listed_at_first(page):
    expect(first_cells(page, "#tables")).to_have_text(["Other"])
    page.locator("#tables [name=outcome]").select_option("")
    expect(first_cells(page, "#tables")).to_have_text(["Parts", "Other"])


def test_the_finder_searches_filters_and_sorts(page):
    finder, found = page.locator("#parts"), first_cells(page, "#parts")
    finder.get_by_label("Designation").fill("k20x 26")
    expect(found).to_have_text(["K 20×26×17"])
    finder.get_by_label("Designation").fill("na")
    expect(found).to_have_text(["NA", "NA4905"])
    finder.get_by_role("button", name="Reset").click()
    finder.get_by_text("More filters").click()
    finder.get_by_label("Bore (mm), from").fill("25")
    finder.get_by_label("Bore (mm), to").fill("25")
    finder.get_by_role("button", name="C (N)").dblclick()
    expect(found).to_have_text(["22205E1", "NA4905", "NA"])
    finder.locator("[name=has_inner_ring]").select_option("true")
    expect(found).to_have_text(["NA4905"])


def test_a_part_and_its_sources_open_from_the_keyboard(page):
    page.locator("#parts").get_by_label("Designation").fill("na 4905")
    link = page.locator("#parts").get_by_role("button", name="NA4905")
    link.press("Enter")
    rating = page.locator("dialog tr", has_text="Dynamic radial")
    expect(rating.locator("td")).to_have_text(["Dynamic radial", "23,700", "N", "23700", "printed", "line 3"])
    rating.get_by_role("button").press("Enter")
    expect(page.locator("dialog tr mark:visible")).to_have_text(["23700"])
    page.keyboard.press("Escape")
    expect(link).to_be_focused()


def test_catalog_text_is_shown_and_never_run(page, texts):
    markup = texts[-1]
    expect(page.locator("#coverage h3")).to_contain_text(markup)
    expect(page.locator("#tables tbody")).to_contain_text(markup)
    page.locator("#parts").get_by_role("button", name=markup).click()
    expect(page.locator("dialog h2")).to_have_text(markup)
    assert (page.title(), page.locator("img").count()) == ("bearingdb build report", 0)


def test_a_build_without_parts_says_so(visit, published_without_parts):
    page = visit(published_without_parts)
    expect(page.locator("#parts [role=status]")).to_have_text("No parts")
    expect(page.locator("#rating")).to_contain_text("No part has both values")


def test_the_real_report_agrees_with_the_database(visit, built, db):
    page = visit(built)
    [(parts, flagged)] = db.sql("SELECT count(*), count_if(status = 'flagged') FROM parts").fetchall()
    expect(page.locator("#totals dt + dd")).to_contain_text([f"{parts:,}", f"{flagged:,}"])
    page.locator("#parts [name=catalog]").select_option("koyo-needle")
    page.locator("#parts").get_by_label("Designation").fill("NA4905")
    first_cells(page, "#parts").first.get_by_role("button").click()
    expect(page.locator("dialog tr", has_text="Dynamic radial").first).to_contain_text("18,600")

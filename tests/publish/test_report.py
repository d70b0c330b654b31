"""The report in headless Chromium."""

import io
import shutil

import duckdb
import pypdfium2
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from pipeline.document import Box
from pipeline.publish.report import write_report
from tests.read.pdf.printing import Printer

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

    def visit(folder, address=""):
        page.goto((folder / "report.html").as_uri() + address)
        expect(page.locator("#parts [role=status]")).to_be_attached()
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


def test_a_finding_shows_its_cells_under_their_headings(page):
    page.locator("#findings [name=rule]").select_option("mass_volume")
    page.locator("#findings [name=quantity]").select_option("mass_g")
    expect(page.locator("#findings .place")).to_have_text(["acme, line 6"])
    expect(page.locator("#findings .cell code")).to_have_text(["NA", "25", "30", "17", "", "", "288"])
    expect(page.locator("#findings .cell:has(mark) > *")).to_have_text(["Mass (g)", "288"])


def test_the_findings_of_one_row_stand_together_and_are_searched(page, texts):
    findings = page.locator("#findings")
    findings.get_by_role("link", name="Odd text").click()
    expect(findings.get_by_role("status")).to_have_text(f"1 cause, with {len(texts)} findings")
    expect(findings.locator(".entry p")).to_have_count(3)
    findings.get_by_role("button", name="more").click()
    expect(findings.locator(".entry p")).to_have_count(len(texts))
    findings.get_by_label("Search").fill("sum(a1")
    expect(findings.get_by_role("status")).to_have_text("1 cause, with 1 finding")


def test_rows_with_the_same_finding_are_one_cause(visit, cli, small_catalog, tmp_path):
    rows = "6207,35,72,17,n.n.,15.3,0.29\n6208,40,80,18,n.n.,19,0.37\n"
    (tmp_path / "mine.csv").write_text(small_catalog + rows)
    assert cli("build", tmp_path / "mine.csv", "--out", tmp_path).exit_code == 0
    findings = visit(tmp_path, "#findings?severity=warning").locator("#findings")
    expect(findings.get_by_role("status")).to_have_text("1 cause, with 2 findings")
    findings.get_by_role("button", name="The same on 1 more row").click()
    expect(findings.locator(".entry a")).to_have_text(["6207", "6208"])


def test_only_unread_tables_are_listed_at_first_with_their_rows(page):
    expect(page.locator("#tables [role=status]")).to_have_text("1 table, with about 40 rows")
    page.locator("#tables [name=outcome]").select_option("")
    expect(page.locator("#tables .entry b")).to_have_text(["Other", "Parts"])


def test_a_count_leads_to_what_it_counts(page):
    flagged = page.locator("#coverage tr", has_text="Inner ring").get_by_role("link", name="1")
    for _ in range(2):
        flagged.click()
        expect(first_cells(page, "#parts")).to_have_text(["NA"])
        expect(page.locator("#parts form")).to_be_in_viewport()
    page.locator("#totals").get_by_role("link", name="9", exact=True).click()
    expect(page.locator("#parts [role=status]")).to_have_text("9 parts")


def test_the_address_brings_back_a_part_or_a_filter(page, texts):
    page.locator("#parts [name=family]").select_option("thrust_washer")
    filtered = page.url
    first_cells(page, "#parts").get_by_role("link").click()
    page.reload()
    expect(page.locator("dialog h2")).to_have_text(texts[-1])
    page.goto(filtered)
    page.reload()
    expect(first_cells(page, "#parts")).to_have_text([texts[-1]])


@pytest.mark.parametrize(
    ("name", "shown"), [("acme:NA4905", "Machined ring"), ("k 20x26x17", "Needle cage"), ("6999%", "no such part")]
)
def test_a_part_can_be_linked_to_by_hand(visit, published, name, shown):
    expect(visit(published, f"#part={name}").locator("dialog")).to_contain_text(shown)


def test_going_back_closes_a_part_and_keeps_the_lists_page(visit, built):
    page = visit(built, "#parts?status=flagged")
    page.locator("#parts").get_by_role("button", name="Next").click()
    first_cells(page, "#parts").first.get_by_role("link").click()
    expect(page.locator("dialog")).to_be_visible()
    page.go_back()
    expect(page.locator("dialog")).to_be_hidden()
    expect(page.locator("#parts [role=status]")).to_contain_text("21–40")


def test_nothing_is_cut_off_on_a_phone(visit, built):
    page = visit(built, "#findings?rule=value_lost")
    page.set_viewport_size({"width": 360, "height": 740})
    page.locator("#findings .entry a").first.click()
    expect(page.locator("dialog .cell").first).to_be_visible()
    overflowing = """() => [...document.querySelectorAll("html, dialog, nav div, .card, .entry, .scroll")]
        .filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.textContent.slice(0, 40))"""
    assert page.evaluate(overflowing) == []


def misprinted_page(path, turns=0):
    """A PDF in which the mass of 6206 is ten times too large."""
    sizes = [(20, 47, 14, 13.5, 6.55, 0.11), (25, 52, 15, 14.8, 7.8, 0.13), (30, 62, 16, 20.3, 11.2, "2.00000")]
    rows = ["|".join(map(str, (6204 + index, *row))) for index, row in enumerate(sizes)]
    with Printer(path) as page:
        page.write(40, 60, "Deep groove ball bearings", 12)
        page.table("\n".join(["Designation|d (mm)|D (mm)|B (mm)|C (kN)|C0 (kN)|Mass (kg)", *rows]))
    with pypdfium2.PdfDocument(path.read_bytes()) as pdf:
        pdf[0].set_rotation(90 * turns)
        pdf.save(path)
    return path


def ink_under_the_mark(page):
    """The width over the height of the ink inside the outline."""
    mark = page.locator("#findings .piece .doubted")
    expect(mark).to_have_count(1)
    with Image.open(io.BytesIO(mark.screenshot())) as picture:
        left, top, right, bottom = picture.getchannel("R").point(lambda level: 255 * (level < 128)).getbbox()
    return (right - left) / (bottom - top)


@pytest.mark.parametrize("turns", [0, 1, 2])
def test_a_doubted_value_is_marked_on_its_piece_of_the_page(visit, cli, tmp_path, turns):
    assert cli("build", misprinted_page(tmp_path / "maker.pdf", turns), "--out", tmp_path).exit_code == 0
    page = visit(tmp_path, "#findings?quantity=mass_g")
    assert ink_under_the_mark(page) == pytest.approx(5.3, abs=0.8)  # 2.00000; no other number is half as long


def test_so_is_one_from_a_picture_file(visit, cli, tmp_path):
    """The boxes come from the PDF, so that the test needs no OCR. Those of a picture are in its pixels."""
    pdf = misprinted_page(tmp_path / "maker.pdf")
    assert cli("build", pdf, "--out", tmp_path).exit_code == 0
    with pypdfium2.PdfDocument(pdf) as document:
        document[0].render(scale=3).to_pil().save(tmp_path / "scan.tif")
    with duckdb.connect(tmp_path / "bearings.duckdb") as db:
        db.execute("UPDATE catalogs SET file = 'scan.tif'")
        for edge in Box._fields:
            db.execute(f"UPDATE part_values SET {edge}_pt = 3 * {edge}_pt")
        write_report(db, tmp_path / "report.html", [tmp_path / "scan.tif"])
    assert ink_under_the_mark(visit(tmp_path, "#findings?quantity=mass_g")) == pytest.approx(5.3, abs=0.8)


def test_without_its_source_the_report_says_how_to_get_the_picture(visit, cli, tmp_path):
    pdf = misprinted_page(tmp_path / "maker.pdf")
    assert cli("build", pdf, "--out", tmp_path).exit_code == 0
    pdf.unlink()
    with duckdb.connect(tmp_path / "bearings.duckdb") as db:
        write_report(db, tmp_path / "report.html", [pdf])
    expect(visit(tmp_path).locator("#findings .entry").first).to_contain_text("--picture")


def test_a_file_that_was_left_out_is_named(visit, cli, small_catalog, tmp_path):
    (tmp_path / "good.csv").write_text(small_catalog)
    (tmp_path / "bad.json").write_text("[{")
    assert cli("build", tmp_path, "--keep-going", "--out", tmp_path / "out").exit_code == 0
    expect(visit(tmp_path / "out").locator("#failed")).to_contain_text("bad.json: truncated")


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
    link = page.locator("#parts").get_by_role("link", name="NA4905")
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
    expect(page.locator("#tables .entry")).to_contain_text(markup)
    page.locator("#parts").get_by_role("link", name=markup).click()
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
    first_cells(page, "#parts").first.get_by_role("link").click()
    expect(page.locator("dialog tr", has_text="Dynamic radial").first).to_contain_text("18,600")

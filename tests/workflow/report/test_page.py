"""The page as a reader meets it, in headless Chromium."""

import base64
import json

import pytest
import xarray as xr

pytestmark = pytest.mark.pipeline

NAMES = ("msy", "extinction", "large", "doubled", "landings")
EVERY_CLAIM = [f"{paper}.{name}" for paper in ("harvest", "second") for name in NAMES]
EVERY_CLAIM.append("second.matched")


def unfolded(page):
    page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
    return page


def visible_claims(page):
    return page.locator(".claim:visible").evaluate_all("all => all.map(each => each.id)")


def text_of(page, selector):
    return " ".join(page.locator(selector).inner_text().split())


def top_of(page, selector):
    return page.locator(selector).bounding_box()["y"]


def test_the_first_screen_gives_the_verdict_and_then_figures_and_numbers(reports, visit):
    page = visit(reports.default)
    stored = json.loads((reports.default.parent / "harvest/verdict.json").read_bytes())
    assert f"Partly replicated {stored['sentence']}" in text_of(page, "#verdicts li")
    assert "model-labelled" in text_of(page, "#verdicts")
    assert "✗ Differs Fig. 1" in text_of(page, "#statuses")
    assert "12.5 12.5 ✓ agrees" in text_of(page, "#numbers")
    tops = [top_of(page, part) for part in ("#verdicts", "#statuses", "#numbers", "#harvest")]
    assert tops == sorted(tops)
    assert tops[2] < page.viewport_size["height"]
    assert page.locator(".claim:visible").count() == 0


def test_our_experiments_stand_apart_with_their_breaking_points(reports, visit):
    page = visit(reports.default)
    assert page.locator(".beyond .message h4").all_inner_texts() == ["It is ours."]
    assert text_of(page, ".beyond .message h4 + p") == "We chose the effort."
    # The peak r K / 4 = 12.5 leaves the range, widened by 10%, at 9.
    assert "falls by 28%" in text_of(page, ".beyond .breaking")
    assert text_of(page, "[id='harvest.rich:conclusion'] h4") == "The stock is <b>rich</b>."


def test_only_results_are_counted_and_errata_stand_apart(reports, visit):
    page = unfolded(visit(reports.overridden))
    counts = [text.split()[-1] for text in page.locator("#filter label").all_inner_texts()]
    assert counts == ["All", *"400223"]
    assert "doubled" in text_of(page, "[id='harvest:errata']")
    assert "doubled" not in text_of(page, "#harvest .findings")


def test_a_large_change_is_not_offered_as_a_repair(reports, visit):
    page = unfolded(visit(reports.overridden))
    # The stock is lost at r / Σq, so r would have to rise by 80%.
    assert text_of(page, "[id='harvest.extinction'] .diagnosis").startswith("No likely slip")
    assert page.locator(".lead-change").count() == 0


def test_a_claim_stands_beside_its_figure_with_its_evidence(reports, visit):
    page = unfolded(visit(reports.overridden))
    beside = text_of(page, ".exhibit:has([id='harvest/fig01'])")
    for expected in (
        reports.caption,
        "results/harvest/effort.nc",
        "demersal run harvest/fig01 --config results/second/config.yaml --config results/analyses",
        "✓ Holds Results, Fig. 1",
        "The peak of equilibrium yield: 12.5 t yr⁻¹. The paper: 12.5 ± 0.05.",
        "✗ Contradicted",
    ):
        assert expected in beside
    calibration = text_of(page, "[id='second.matched']")
    for expected in ("calibration: not counted", "12.50 ± 0.005", "Assumes effort"):
        assert expected in calibration
    assert "Needs the landings" in text_of(page, "[id='harvest.landings']")


def test_robustness_is_that_of_the_results(reports, visit):
    page = unfolded(visit(reports.overridden))
    data = xr.load_dataset(reports.project.root / "results/harvest/robustness.nc")
    for at, scheme in enumerate(("rounding", "spread")):
        own = data.sel(scheme=scheme, claim="harvest.msy", threshold="harvest.msy")
        share, low, high = (100 * own[name].item() for name in ("share", "share_low", "share_high"))
        shares = text_of(page, f"[id='harvest.msy'] .shares >> nth={at}")
        assert f"{share:.0f}% of draws still match ({low:.0f}–{high:.0f}%)" in shares
        words = text_of(page, f"[id='harvest.msy'] .spread >> nth={at}").split()
        ends = float(words[0]), float(words[2])
        # Three significant digits are shown at least.
        assert ends == pytest.approx((own.value_low.item(), own.value_high.item()), rel=5e-3)


def test_claims_filter_by_mouse_and_by_keyboard(reports, visit):
    page = visit(reports.overridden)
    page.get_by_role("radio", name="Undetermined").check()
    assert visible_claims(page) == ["harvest.landings", "second.landings"]
    assert page.get_by_role("status").text_content() == "Showing 2 of 11 claims"
    page.keyboard.press("ArrowRight")
    assert visible_claims(page) == ["harvest.extinction", "second.extinction"]
    page.keyboard.press("ArrowRight")
    assert visible_claims(page) == ["harvest.doubled", "second.doubled", "second.matched"]
    page.get_by_role("radio", name="Other reading").check()
    assert page.get_by_role("status").text_content() == "Showing 0 of 11 claims"
    page.get_by_role("radio", name="All").check()
    assert visible_claims(unfolded(page)) == EVERY_CLAIM


def test_the_filter_shows_its_claims_first_and_has_an_address(reports, visit):
    page = visit(reports.overridden)
    page.get_by_role("radio", name="Contradicted").check()
    assert page.url.endswith("#show=contradicted")
    for each in (page, visit(reports.overridden, "#show=contradicted")):
        assert visible_claims(each) == ["harvest.extinction", "second.extinction"]
        assert text_of(each, "#count") == "Showing 2 of 11 claims"
        assert 0 < top_of(each, "[id='harvest.extinction']") < each.viewport_size["height"]
        assert each.locator(":is(.message, figure):visible").count() == 0
    page.get_by_role("radio", name="Undetermined").check()
    page.go_back()
    assert page.get_by_role("radio", name="All").is_checked()
    assert page.locator("#verdicts").is_visible()


def test_a_link_leaves_the_filter_and_back_returns_to_it(reports, visit):
    page = visit(reports.overridden, "#show=undetermined")
    page.locator(".toolbar [href='#second']").click()
    toolbar = page.locator(".toolbar").bounding_box()
    assert toolbar["y"] + toolbar["height"] <= top_of(page, "#second") < 200
    page.go_back()
    assert visible_claims(page) == ["harvest.landings", "second.landings"]


def test_back_returns_to_the_place_that_was_left(reports, visit):
    page = visit(reports.overridden, "#second")
    # The link opens a fold above itself.
    link = ".findings [href='#second.extinction']"
    page.locator(link).scroll_into_view_if_needed()
    before = top_of(page, link)
    page.locator(link).click()
    arrived = top_of(page, "[id='second.extinction']")
    assert 0 < arrived < 200
    page.go_back()
    assert top_of(page, link) == pytest.approx(before, abs=1)
    page.go_forward()
    assert top_of(page, "[id='second.extinction']") == pytest.approx(arrived, abs=1)


@pytest.mark.parametrize("leave", ["Back", "Escape", "Close"])
def test_a_figure_enlarges_beside_its_files(reports, visit, leave):
    page = visit(reports.default, "#harvest/fig01")
    small = page.locator("[id='harvest/fig01'] img")
    before = small.bounding_box()
    small.click()
    large = page.locator("dialog img")
    width = large.bounding_box()["width"]
    assert width > before["width"]
    large.click()
    assert large.bounding_box()["width"] > width
    for name in ("PDF", "CSV", "effort.nc", "figures.py", "demersal run harvest/fig01"):
        assert 0 < page.locator("dialog").get_by_text(name).bounding_box()["y"] < 720
    code = page.locator("dialog [download]").get_attribute("href").partition(",")[2]
    source = reports.project.root / "models/demersal/harvest/figures.py"
    assert base64.b64decode(code) == source.read_bytes()
    {
        "Back": page.go_back,
        "Escape": lambda: page.keyboard.press("Escape"),
        "Close": page.get_by_role("button", name="Close").click,
    }[leave]()
    page.wait_for_url("**#harvest/fig01")
    assert not large.is_visible()
    assert small.bounding_box() == before


def test_an_enlarged_figure_has_an_address(reports, visit):
    page = visit(reports.default, "#enlarge=harvest/fig01")
    assert page.locator("dialog img").is_visible()
    page.keyboard.press("Escape")
    page.wait_for_url("**#harvest/fig01")
    assert 0 < top_of(page, "[id='harvest/fig01']") < 200


def test_the_keyboard_skips_to_the_filter(reports, visit):
    page = visit(reports.overridden)
    for key in ("Tab", "Enter", "Tab", "ArrowRight"):
        page.keyboard.press(key)
    assert page.url.endswith("#show=holds")


def test_every_link_and_image_works(reports, visit):
    page = visit(reports.overridden)
    ids = page.locator("[id]").evaluate_all("all => all.map(each => '#' + each.id)")
    links = page.locator("a").evaluate_all("all => all.map(each => each.getAttribute('href'))")
    assert len(ids) == len(set(ids))
    local = {link for link in links if not link.startswith(("data:", "https:"))} - set(ids)
    files = {(reports.overridden.parent / link).resolve() for link in local}
    assert all(file.is_file() for file in files)
    root = reports.project.root
    assert files >= {*root.glob("figures/**/*.*"), *root.glob("results/*/article.pdf")}
    images = page.locator("figure img").evaluate_all(
        "all => Promise.all(all.map(i => i.decode().then(() => [i.naturalWidth, i.alt])))"
    )
    assert len(images) == len(list(root.glob("figures/**/*.png")))
    assert all(width > 300 and len(alt) > 30 for width, alt in images)


def test_everything_unfolds_without_javascript(reports, visit):
    page = unfolded(visit(reports.overridden, java_script_enabled=False))
    assert visible_claims(page) == EVERY_CLAIM
    assert page.locator("main :is(figure, table, .reading):not(:visible)").count() == 0
    assert not page.locator("#filter").is_visible()


def test_it_fits_a_phone_a_desktop_and_paper(reports, visit):
    page = unfolded(visit(reports.overridden))
    for media, width in (("screen", 320), ("screen", 700), ("screen", 1440), ("print", 680)):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        ends = page.locator(".toolbar :is(a, label)").evaluate_all(
            "all => all.map(each => each.getBoundingClientRect().right)"
        )
        assert max(ends) <= width
    assert page.locator(":is(.toolbar, .paper):visible").count() == 0
    assert "results/harvest/article.pdf" in text_of(page, "#verdicts")


def test_it_is_dark_when_asked(reports, visit):
    page = visit(reports.default, color_scheme="dark")
    colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
    assert max(map(int, colour.strip("rgb()").split(","))) < 50


def test_names_from_a_table_stay_text(reports, visit):
    page = unfolded(visit(reports.overridden))
    assert reports.name in text_of(page, "#second .wide")
    assert page.evaluate("window.ran") is None
    assert page.locator("script").count() == 1


def test_overrides_come_first_and_hide_that_papers_findings(reports, visit):
    page = unfolded(visit(reports.overridden))
    assert page.locator("main > #overrides:first-child li").all_inner_texts() == [
        "second.parameters.growth_rate.range is 0.4, 0.6 (default: none)",
        "second.parameters.capacity is 100.01 (default: 100)",
        "second.data.fleets is results/second/tables/fleets.csv "
        "(default: config/second/fleets.csv)",
        "diagnosis.largest_factor is 10 (default: 20)",
    ]
    for prose in (reports.finding, "The printed effort is twice ours."):
        assert prose in text_of(page, "#harvest")
        assert prose not in text_of(page, "#second")
    assert "set by you" in text_of(page, "#second .values tr:has-text('capacity')")


def test_a_set_without_overrides_has_no_notice_and_plain_commands(reports, visit):
    page = unfolded(visit(reports.default))
    assert page.locator("#overrides").count() == 0
    assert text_of(page, "[id='harvest/fig01'] .command") == "demersal run harvest/fig01"

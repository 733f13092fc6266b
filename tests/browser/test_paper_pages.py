import json

from playwright.sync_api import expect


def test_editing_x_shows_which_inequalities_fail(uep):
    uep = uep("How_it_works")
    expect(uep.column("Inequalities", 2)).to_have_text(list("4667777"))
    uep.type("x1", "2")
    uep.sees("n = 10 does not work. Failing inequalities: 4 of 7")
    expect(uep.column("Inequalities", 3)).to_have_text(["✓ yes"] * 3 + ["✗ no"] * 4)
    uep.click("Start from repetition")
    uep.sees("n = 15 works, but the solver needs only 11")
    uep.type("solution", "1")
    uep.sees("n = 11 works, and matches the solver")
    uep.type("small", "9 7 5 3")
    uep.sees("2,063 optimal solutions")
    assert len(uep.download("All solutions").splitlines()) == 2064


def test_codes_open_from_the_bounds_page(uep):
    uep = uep("Bounds")
    expect(uep.column("Table I", 6).last).to_have_text("95")
    uep.choose("open", "Paper, Table II: k = 4")
    uep.sees("Quoted from the paper")
    expect(uep.column("Protection", 4)).to_have_text(list("8889"))
    uep.choose("open", "uep, stored: k = 12")
    assert json.loads(uep.download("Result as JSON"))["length"] == 55
    uep.click("Use on every page")
    expect(uep.field("dimension")).to_have_value("12")
    uep.shows("Code length n", "55")


def test_throughput_follows_alpha_and_k(uep):
    uep = uep("Throughput")
    uep.type("k", "8")
    uep.shows("Total throughput", "0.167")
    uep.type("k", "3")
    uep.press("One value")
    for alpha, throughput in [("0", "0.2727"), ("0.5", "0.01381"), ("1", "0.09091")]:
        uep.type("alpha", alpha)
        uep.shows("Total throughput", throughput)
    uep.type("alpha", "1.5")
    uep.sees("must be from 0 to 1, not 1.5")
    uep.shows("Total throughput", "0.09091")
    uep.type("alpha", "0.1")
    uep.press("Stage by stage")
    uep.edit_cell(1, 1, "0")
    expect(uep.column("Receivers", 3)).to_have_text(["0.1", "0.1", "0.18"])
    uep.type("kmax", "1025")
    uep.sees("past the limit of 1,024")


def test_a_lesson_opens_its_answer(uep):
    uep = uep("Lessons")
    uep.press("Only receiver 1")
    uep.sees("Right.")
    with uep.page.context.expect_page() as opened:
        uep.main.get_by_role("link", name="Open the answer in Channel lab").click()
    expect(opened.value.get_by_text("With the same 2 errors, receiver 1 falls")).to_be_visible()

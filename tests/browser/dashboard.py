"""What a user does and sees, in Playwright's terms."""

from pathlib import Path

from playwright.sync_api import expect


class Dashboard:
    def __init__(self, page, address):
        self.page = page
        self.main = page.get_by_test_id("stMain")
        page.goto(address)
        expect(self.button("Share")).to_be_visible()
        self.settle()

    def settle(self):
        """Wait for the run that the last action started."""
        self.page.wait_for_timeout(300)
        expect(self.page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )

    def button(self, name):
        return self.main.get_by_role("button", name=name).filter(visible=True).first

    def click(self, name):
        self.button(name).click()
        self.settle()

    def press(self, text):
        """Click a toggle, a segment or the title of an expander."""
        self.main.get_by_text(text, exact=True).first.click()
        self.settle()

    def field(self, key):
        return self.page.locator(f".st-key-{key}").locator("input, textarea").first

    def type(self, key, text):
        self.field(key).fill(text)
        self.field(key).blur()
        self.settle()

    def choose(self, key, option):
        self.field(key).click()
        self.field(key).fill(option)
        self.page.get_by_role("option", name=option).first.click()
        self.settle()

    def edit_cell(self, row, column, text):
        """Type into the editable table, counting from 0."""
        self.main.get_by_test_id("stDataFrame").first.click(position={"x": 20, "y": 48})
        for key in ["ArrowDown"] * row + ["ArrowRight"] * column + ["Enter"]:
            self.page.wait_for_timeout(150)
            self.page.keyboard.press(key)
        self.page.locator("#portal textarea").fill(text)
        self.page.wait_for_timeout(150)
        self.page.keyboard.press("Enter")
        self.settle()

    def go(self, title):
        self.page.get_by_test_id("stSidebar").get_by_role("link", name=title).click()
        expect(self.main.get_by_role("heading", level=1)).to_contain_text(title)
        self.settle()

    def sees(self, text):
        expect(self.main).to_contain_text(text)

    def shows(self, label, value):
        metric = self.main.get_by_test_id("stMetric").filter(has_text=label).first
        expect(metric.get_by_test_id("stMetricValue")).to_have_text(value)

    def column(self, table, place):
        """The cells of one column of a table, counting from 1."""
        return self.main.get_by_role("table", name=table).locator(f"tbody tr > :nth-child({place})")

    def download(self, name, within=None):
        button = (
            self.page.locator(within).get_by_role("button", name=name)
            if within
            else self.button(name)
        )
        with self.page.expect_download() as download:
            button.click()
        return Path(download.value.path()).read_bytes()

    def upload(self, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.main.locator("input[type=file]").set_input_files(file)

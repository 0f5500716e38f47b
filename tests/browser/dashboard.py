"""The dashboard as a user meets it, in a real browser."""

from urllib.parse import parse_qsl, urlsplit

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 375, "height": 740}
AT_REST = """() => document.querySelector("main h1")
    && !document.querySelector("[data-busy=true], .dash-graph--pending")
    && [...document.querySelectorAll(".plot")].every((plot) => plot.querySelector(".main-svg"))"""


class Dashboard:
    def __init__(self, context, address):
        self.address, self.faults = address, []
        self.page = context.new_page()
        self.page.set_viewport_size(LAPTOP)
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", self._note_error)
        self.page.on("request", self._note_other_host)

    def open(self, path):
        self.page.goto(f"{self.address}/{path}")
        return self.settle()

    def settle(self):
        self.page.evaluate("() => new Promise((done) => setTimeout(done, 60))")
        self.page.wait_for_function(AT_REST)
        return self

    def reload(self):
        self.page.reload()
        return self.settle()

    @property
    def headline(self):
        return " ".join(self.page.locator("main .headline").all_inner_texts())

    @property
    def text(self):
        return self.page.locator("main").inner_text()

    @property
    def query(self):
        return dict(
            parse_qsl(self.page.evaluate("location.search.slice(1)"), keep_blank_values=True)
        )

    @property
    def is_out_of_date(self):
        return self.page.get_by_text("This result is out of date").is_visible()

    def chart(self, index=0):
        plot = self.page.locator(".js-plotly-plot").nth(index)
        return plot.evaluate("(plot) => JSON.stringify(plot.data)")

    def slider(self, name):
        return self.page.get_by_role("slider", name=name)

    def box(self, parameter):
        box = self.page.locator(f"#{parameter}")
        box.evaluate("(box) => box.closest('details')?.setAttribute('open', '')")
        return box

    def message(self, parameter):
        return self.page.locator(f"#{parameter}-help").inner_text()

    def type(self, parameter, text):
        self.box(parameter).fill(text)
        self.box(parameter).press("Enter")
        return self.settle()

    def click(self, name):
        self.page.get_by_text(name, exact=True).first.click()
        return self.settle()

    def go_to(self, topic):
        """By way of the menu's list of all questions."""
        self.page.get_by_role("link", name="All questions").click()
        self.page.locator(".question", has=self.page.get_by_text(topic, exact=True)).click()
        self.page.locator(".situation-line").wait_for()
        return self.settle()

    def upload(self, content):
        file = {"name": "cases.csv", "mimeType": "text/csv", "buffer": content}
        self.page.locator(":is(.controls, .place) input[type=file]").first.set_input_files(file)
        self.page.get_by_label("Places or people").select_option("places")
        self.page.get_by_role("button", name="Use this data").click()

    def expect_fault(self, text):
        """For a test whose point is a refused or failed request, which browsers log."""
        assert any(text in fault for fault in self.faults), self.faults
        self.faults = [fault for fault in self.faults if text not in fault]

    def _note_error(self, message):
        if message.type == "error":
            self.faults.append(message.text)

    def _note_other_host(self, request):
        if not request.url.removeprefix("blob:").startswith((_origin(self.address), "data:")):
            self.faults.append(f"request to {request.url}")


def _origin(address):
    return "{0.scheme}://{0.netloc}/".format(urlsplit(address))

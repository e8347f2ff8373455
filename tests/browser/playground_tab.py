"""The playground in a tab: what a user can do to it, and see in it."""

import json
import time
from urllib.parse import quote

PROJECTOR, PHONE = (1280, 720), (375, 667)
PATIENCE = 60
TERM = "#stepper .term.before"
KEY_CODES = {"Backspace": 8, "Enter": 13, "Escape": 27}


def expect(found, wanted):
    if found != wanted:
        raise AssertionError(f"found {found!r}, expected {wanted!r}")


def eventually(look, wanted):
    deadline = time.monotonic() + PATIENCE
    while (found := look()) != wanted and time.monotonic() < deadline:
        time.sleep(0.05)
    expect(found, wanted)


def link(text, **settings):
    pairs = {**settings, "text": text}.items()
    return "#" + "&".join(
        f"{quote(name, safe='')}={quote(value, safe='')}" for name, value in pairs
    )


class Tab:
    def __init__(self, browser, page, folder):
        self.browser, self.page, self.folder, self.value = browser, page, folder, browser.value
        browser.call(
            "Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder / "saved")
        )
        browser.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def visit(self, fragment, size=PROJECTOR, settle=True):
        self.leave()
        self.browser.call(
            "Emulation.setDeviceMetricsOverride",
            width=size[0],
            height=size[1],
            deviceScaleFactor=1,
            mobile=False,
        )
        self.browser.call("Page.navigate", url=self.page.as_uri() + fragment)
        self.until("document.querySelector('#main:not([inert])')")
        if settle:
            self.settle()

    def open(self, text, **settings):
        self.visit(link(text, **settings))

    def follow_shared_link(self):
        self.click("#open-sharing")
        self.visit("#" + self.value("link.value").split("#")[1])

    def leave(self):
        """Goes to a blank page, and fails if the last one threw or fetched anything."""
        self.browser.call("Page.navigate", url="about:blank")
        self.until("location.href === 'about:blank'")
        expect(self.browser.seen("Runtime.exceptionThrown"), [])
        fetched = {
            event["request"]["url"] for event in self.browser.seen("Network.requestWillBeSent")
        }
        expect(
            {url for url in fetched if not url.startswith(("data:", "blob:"))}
            - {self.page.as_uri()},
            set(),
        )
        self.browser.events.clear()

    def until(self, condition):
        eventually(lambda: condition if self.value(f"Boolean({condition})") else None, condition)

    def settle(self):
        self.until("!document.querySelector('[aria-busy=true]')")

    def texts(self, selector):
        return self.value(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(it => it.textContent)"
        )

    def shows(self, selector, wanted):
        eventually(lambda: self.texts(selector), wanted)

    @property
    def text(self):
        return self.value("text.value")

    @property
    def term(self):
        return self.texts(TERM)[0]

    def shows_term(self, wanted):
        self.shows(TERM, [wanted])

    def click(self, selector):
        self.until(f"document.querySelector({json.dumps(selector)})")
        self.browser.click(selector)

    def choose(self, menu, title):
        self.value(f"""{{
            const menu = document.querySelector({json.dumps(menu)});
            menu.selectedIndex = [...menu.options].findIndex(it => it.text === {json.dumps(title)});
            menu.dispatchEvent(new Event('change'));
        }}""")

    def press(self, key, ctrl=False, text=""):
        for kind in ("keyDown", "keyUp"):
            details = {
                "key": key,
                "text": text,
                "modifiers": 2 * ctrl,
                "windowsVirtualKeyCode": KEY_CODES.get(key, 0),
            }
            self.browser.call("Input.dispatchKeyEvent", type=kind, **details)

    def type(self, text):
        self.value("text.focus()")
        for letter in text:
            self.press("Enter", text="\r") if letter == "\n" else self.press(letter, text=letter)

    def download(self, button):
        self.click(button)
        saved = self.folder / "saved"
        eventually(lambda: [path.suffix in (".svg", ".tex") for path in saved.glob("*")], [True])
        (path,) = saved.glob("*")
        text = path.read_text(encoding="utf-8")
        path.unlink()
        return text

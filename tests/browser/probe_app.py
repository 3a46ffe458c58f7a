"""Runs in the page's Pyodide, in place of the calculator: an app with one of everything that the runtime handles."""

import json
from html import escape

import js
import panel as pn
from bokeh.models import ColumnDataSource, Line, Plot

from piercalc_site.app.fragment import Fragment
from piercalc_site.app.page import Page

BUTTONS = ("reset", "shuffle", "fail", "count", "cancel", "plot", "grow", "replot", "unplot", "find", "save")
LAST_COUNT = 10**9


class Probe:
    def __init__(self):
        self.seen = []
        self.values = {"text": "first", "tick": False, "list": "a"}
        self.shuffled = self.counting = False
        self.count = 0
        self.source = self.chart = None
        self.parts = {name: Fragment() for name in ("inner", "section", "verdicts")}
        self.page = Page(html='<div data-slot="verdicts"></div><div data-slot="section"></div>', children=self.parts)
        self.page.param.watch(self.act, "actions", onlychanged=False)

    def act(self, event):
        for action in event.new:
            self.page.attempt(lambda action=action: self.handle(action))
        self.settle()

    def handle(self, action):
        self.seen.append(action)
        getattr(self, f"on_{action['action']}", lambda action: None)(action)

    def on_edit(self, action):
        value = action["value"]
        self.values[action["path"]] = value.strip() if isinstance(value, str) else value

    def on_reset(self, action):
        self.values = {"text": "first", "tick": False, "list": "a"}

    def on_shuffle(self, action):
        self.shuffled = not self.shuffled

    def on_fail(self, action):
        raise ZeroDivisionError("<b>on purpose</b>")

    def on_count(self, action):
        self.counting = True
        self.page.later(self.count_one)

    def on_cancel(self, action):
        self.counting = False

    def count_one(self):
        self.count += 1
        self.settle()
        if self.counting and self.count < LAST_COUNT:
            self.page.later(self.count_one)

    def on_plot(self, action):
        self.chart = self.chart or pn.pane.Bokeh(self.new_plot())
        self.page.children = self.parts | {"chart": self.chart}

    def on_grow(self, action):
        points = list(range(len(self.source.data["x"]) + 1))
        self.source.data = {"x": points, "y": points}

    def on_replot(self, action):
        self.chart.object = self.new_plot()

    def on_unplot(self, action):
        self.page.children = self.parts

    def new_plot(self):
        self.source = ColumnDataSource({"x": [0, 1], "y": [0, 1]}, name="points")
        plot = Plot(width=200, height=200, toolbar_location=None)
        plot.add_glyph(self.source, Line(x="x", y="y"))
        return plot

    def on_find(self, action):
        self.page.emit("focus", selector="#deep")

    def on_save(self, action):
        self.page.download("bytes.bin", "application/octet-stream", bytes(range(256)))

    def on_pick(self, action):
        if "file" in action:
            action["content"] = action["file"].read_text()

    def settle(self):
        text, tick, choice = self.values.values()
        options = "".join(f"<option{' selected' * (name == choice)}>{name}</option>" for name in "abc")
        parts = [
            f'<input id="text" data-path="text" value="{escape(text)}">',
            f'<input id="tick" type="checkbox" data-path="tick"{" checked" * tick}>',
            f'<select id="list" data-path="list">{options}</select>',
            '<input id="pick" type="file" data-action="pick" data-limit="10">',
            '<details id="more" data-action="toggle"><summary>More</summary><input id="deep"></details>',
            '<div data-slot="inner"></div><div data-slot="chart"></div>',
        ]
        form = f"<section>{''.join(reversed(parts))}</section>" if self.shuffled else "".join(parts)
        buttons = "".join(f'<button id="{name}" data-action="{name}">{name}</button>' for name in BUTTONS)
        self.parts["section"].html = f"<p>{buttons}</p>{form}"
        self.parts["inner"].html = '<p id="nested">Nested</p>'
        shown = escape(json.dumps(self.values))
        self.parts["verdicts"].html = f'<p class="result">{shown}</p><p id="counted">{self.count}</p>'


probe = Probe()
js.bridge.show(probe.page)

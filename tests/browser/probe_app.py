"""Runs in the page's Pyodide, in place of the calculator: an app with one of everything that the runtime handles."""

import json
from html import escape
from pathlib import Path

import js
import panel as pn
from bokeh.models import ColumnDataSource, Line, Plot

BUTTONS = ("reset", "shuffle", "fail", "count", "cancel", "plot", "grow", "replot", "unplot", "find", "save")
LAST_COUNT = 10**9


class Probe:
    def __init__(self, stage):
        self.stage = stage
        self.seen = []
        self.values = {"text": "first", "tick": False, "list": "a"}
        self.shuffled = self.counting = False
        self.count = 0
        self.source = self.chart = None
        self.panes = {name: pn.pane.HTML("") for name in ("inner", "section", "verdicts")}
        for slot in list(stage.roots):
            stage.drop(slot)
        stage.postponed.clear()
        for slot, pane in self.panes.items():
            stage.show(slot, pane)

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
        self.stage.later(self.count_one)

    def on_cancel(self, action):
        self.counting = False

    def count_one(self):
        self.count += 1
        self.settle()
        if self.counting and self.count < LAST_COUNT:
            self.stage.later(self.count_one)

    def on_plot(self, action):
        self.chart = self.chart or pn.pane.Bokeh(self.new_plot())
        self.stage.show("chart", self.chart)

    def on_grow(self, action):
        points = list(range(len(self.source.data["x"]) + 1))
        self.source.data = {"x": points, "y": points}

    def on_replot(self, action):
        self.chart.object = self.new_plot()

    def on_unplot(self, action):
        self.stage.drop("chart")

    def new_plot(self):
        self.source = ColumnDataSource({"x": [0, 1], "y": [0, 1]}, name="points")
        plot = Plot(width=200, height=200, toolbar_location=None)
        plot.add_glyph(self.source, Line(x="x", y="y"))
        return plot

    def on_find(self, action):
        self.stage.emit("focus", selector="#deep")

    def on_save(self, action):
        self.stage.download("bytes.bin", "application/octet-stream", bytes(range(256)))

    def on_pick(self, action):
        if "file" in action:
            action["content"] = Path(action["file"]).read_text()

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
        self.panes["section"].object = f"<p>{buttons}</p>{form}"
        self.panes["inner"].object = '<p id="nested">Nested</p>'
        shown = escape(json.dumps(self.values))
        self.panes["verdicts"].object = f'<p class="result">{shown}</p><p id="counted">{self.count}</p>'


js.bridge.calculator = Probe(js.bridge.stage)

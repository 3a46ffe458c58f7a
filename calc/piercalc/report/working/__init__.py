"""The working: a result's steps as HTML, with their equations in MathML."""

from piercalc.report.working.steps import NARROW, WIDE, working_html

__all__ = ["NARROW", "WIDE", "working_html"]

"""Draws the app in the static site's worker, without Panel's own scripts, which its security policy forbids.

Every private call to Panel, Bokeh or Pyodide and every patch of them is in this package, and `app` never imports it.
tests/browser/test_static_host.py has a test for each, which fails if a new pin moves what it relies on.
"""

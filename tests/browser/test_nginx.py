"""The manual's nginx recipe and its snippets for a host page, as printed, on two sites over HTTPS on loopback."""

import json
import os
import re
import shutil
import socket
import ssl
import subprocess
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.request import HTTPSHandler, ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

from browser.harness import settled, verdicts, wait_ready
from piercalc_site.bundle.server import CONTENT_SECURITY_POLICY, LOOPBACK

MANUAL = (Path(__file__).parents[2] / "docs/hosting.md").read_text("utf-8")
NGINX = os.environ.get("NGINX") or shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
OWN_HEADERS = {"X-Content-Type-Options": "nosniff", "X-Frame-Options": "SAMEORIGIN", "Referrer-Policy": "same-origin"}
# An agency's server, around the recipe.
CONFIGURATION = """
daemon off; master_process off; pid nginx.pid; error_log error.log; events {{}}
http {{
  access_log off; ssl_certificate certificate.pem; ssl_certificate_key key.pem;
  client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
  types {{ text/html html; text/css css; application/javascript js; application/json json; image/svg+xml svg; }}
  default_type application/octet-stream;
  {policy}
  {http}
  server {{ listen {calculator} ssl; root tools; {server} {location} }}
  server {{ listen {host} ssl; root guidance; }}
}}
"""

pytestmark = pytest.mark.skipif(
    not (NGINX and shutil.which("openssl")),
    reason="The nginx recipe was not tried. Install nginx (or set NGINX to its path) and openssl.",
)


def printed(language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", MANUAL)


@contextmanager
def nginx(folder, site, own_headers_in):
    """Yields the origins of the calculator and of the page that frames it. `localhost` is another site."""
    with socket.create_server((LOOPBACK, 0)) as first, socket.create_server((LOOPBACK, 0)) as second:
        ports = first.getsockname()[1], second.getsockname()[1]
    calculator, host = f"https://{LOOPBACK}:{ports[0]}", f"https://localhost:{ports[1]}"
    shutil.copytree(site, folder / "tools/piercalc")
    (folder / "tools/piercalc/config.json").write_text(json.dumps({"embed_origins": [host]}))
    (folder / "tools/other.html").write_text("Another of the agency's tools")
    certificate = (
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem -out certificate.pem"
    )
    names = ["-subj", "/CN=localhost", "-addext", f"subjectAltName=DNS:localhost,IP:{LOOPBACK}"]
    subprocess.run(["openssl", *certificate.split(), *names], cwd=folder, check=True, capture_output=True)

    location, policy, header = printed("nginx")
    headers = "".join(f"add_header {name} {value};" for name, value in OWN_HEADERS.items()) + header
    text = CONFIGURATION.format(
        location=location,
        policy=policy.replace("https://dot.example.gov", host),
        calculator=f"{LOOPBACK}:{ports[0]}",
        host=f"{LOOPBACK}:{ports[1]}",
        **{"http": "", "server": "", own_headers_in: headers},
    )
    (folder / "nginx.conf").write_text(text)
    with subprocess.Popen([NGINX, "-p", folder, "-c", "nginx.conf"], stderr=subprocess.PIPE, text=True) as server:
        try:
            wait_until_listening(server, ports[1])
            yield calculator, host
        finally:
            server.terminate()


def wait_until_listening(server, port):
    while server.poll() is None:
        with suppress(ConnectionRefusedError), socket.create_connection((LOOPBACK, port)):
            return
        time.sleep(0.02)
    pytest.fail(f"nginx refused the recipe: {server.stderr.read()}")


@pytest.mark.parametrize("own_headers_in", ["http", "server"])
def test_the_recipe_adds_its_headers_and_keeps_the_servers_own(site, tmp_path, own_headers_in):
    script = f"piercalc/{next(site.glob('assets-*')).name}/worker/main.js"
    with nginx(tmp_path, site, own_headers_in) as (calculator, _):
        trust = ssl.create_default_context(cafile=tmp_path / "certificate.pem")
        opener = build_opener(ProxyHandler({}), HTTPSHandler(context=trust))
        for path, caching in {"piercalc/": "no-cache", script: "max-age=31536000", "other.html": None}.items():
            with opener.open(f"{calculator}/{path}") as response:
                headers = response.headers
            assert {name: headers[name] for name in OWN_HEADERS} == OWN_HEADERS, path
            assert headers["Cache-Control"] == caching
            assert headers.get("Content-Security-Policy", "").startswith(CONTENT_SECURITY_POLICY) == bool(caching)


def test_the_snippets_work_when_pasted_into_a_page_on_another_site(site, tmp_path, new_context):
    (snippet,), (messages,) = printed("html"), printed("js")
    with nginx(tmp_path, site, "server") as (calculator, host):
        (tmp_path / "guidance").mkdir()
        (tmp_path / "guidance/index.html").write_text(
            '<!doctype html><link rel="icon" href="data:,"><body style="margin: 0">'
            f"{snippet.replace('https://tools.example.gov', calculator)}<script>{messages}</script>"
        )
        page = new_context(ignore_https_errors=True).new_page()
        with page.expect_console_message(lambda message: message.type == "log") as logged:
            page.goto(host)
            frame = page.main_frame.child_frames[0]
            assert page.locator("iframe").bounding_box()["width"] == page.viewport_size["width"]
            wait_ready(frame)
        assert logged.value.args[0].json_value()["verdict"] == "shield"
        settled(frame)
        expect(verdicts(frame)).not_to_contain_text("This is an example")
        height = frame.evaluate("Math.ceil(document.documentElement.getBoundingClientRect().height)")
        expect(page.locator("iframe")).to_have_css("height", f"{height}px")

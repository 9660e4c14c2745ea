"""The configuration that docs/deployment.md gives, taken from the page and put to use."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import time

import httpx
import lxml.html
import pytest
from django.conf import settings

from tests.support.shared import PROJECT
from tests.support.site import Site, free_port

MANUAL = (PROJECT / "docs/deployment.md").read_text()
NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr; events {{}}
http {{
    access_log off;
    client_body_temp_path a; proxy_temp_path b; fastcgi_temp_path c; uwsgi_temp_path d;
    scgi_temp_path e;
    server {{ listen 127.0.0.1:{port}; {locations} }}
}}
"""


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.S)


def program(name):
    if found := shutil.which(name) or shutil.which(name, path="/usr/sbin"):
        return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed.")


@contextlib.contextmanager
def nginx(site, port, locations):
    locations = locations.replace("127.0.0.1:8000", f"127.0.0.1:{site.port}")
    (site.folder / "nginx.conf").write_text(NGINX.format(port=port, locations=locations))
    process = subprocess.Popen([program("nginx"), "-p", site.folder, "-c", "nginx.conf"])
    try:
        while process.poll() is None:
            with contextlib.suppress(httpx.TransportError):
                site.http.get(f"http://127.0.0.1:{port}/")
                break
            time.sleep(0.05)
        yield
    finally:
        process.terminate()
        process.wait()


def sign_in(base, address, password, **headers):
    transport = httpx.HTTPTransport(local_address=address)
    with httpx.Client(transport=transport, headers=headers, timeout=60) as client:
        page = lxml.html.fromstring(client.get(f"{base}/admin/login/").text)
        form = dict(page.forms[0].form_values()) | {"username": "archivist", "password": password}
        return client.post(f"{base}/admin/login/", data=form).status_code


def test_behind_the_manuals_nginx_a_stranger_locks_out_only_himself(tmp_path):
    port, [location, at_the_root] = free_port(), blocks("nginx")
    root = f"http://127.0.0.1:{port}"
    base = f"{root}/archives"
    [proxies] = re.findall(r"export MUNIMENT_PROXIES=(\d)", MANUAL)
    with Site(tmp_path, migrated=True, MUNIMENT_BASE_URL=base, MUNIMENT_PROXIES=proxies) as site:
        site.serve("--demo", "--no-worker")
        password = re.search(r"with the password (\S+)", site.log)[1]
        with nginx(site, port, location):
            forged = {"X-Forwarded-For": "127.0.0.3"}
            tries = [sign_in(base, "127.0.0.2", "guess", **forged) for _ in range(5)]
            assert tries[-1] == 429 == sign_in(base, "127.0.0.2", password)
            assert sign_in(base, "127.0.0.3", password) == 302
        with nginx(site, port, location.replace("location /", "location /archives/") + at_the_root):
            assert f"{base}/oai<" in site.http.get(f"{base}/oai?verb=Identify").text
            assert f"Sitemap: {base}/sitemap.xml" in site.http.get(f"{root}/robots.txt").text
            assert f"{base}/resourcesync/" in site.http.get(f"{root}/.well-known/resourcesync").text


def test_systemd_accepts_the_unit(tmp_path):
    [unit] = blocks("ini")
    path = tmp_path / "muniment.service"
    path.write_text(unit.replace("/srv/muniment/venv/bin/muniment", sys.executable))
    done = subprocess.run([program("systemd-analyze"), "verify", path], capture_output=True)
    assert done.returncode == 0 and b"muniment.service" not in done.stderr, done.stderr


def test_every_setting_is_in_the_manual_and_is_read_from_the_environment():
    apps = ("muniment", "archives", "oai", "harvester")
    source = "".join(path.read_text() for app in apps for path in (PROJECT / app).rglob("*.py"))
    manual = "".join(path.read_text() for path in (PROJECT / "docs").glob("*.md"))
    assert [name for name in re.findall(r'"(MUNIMENT_\w+)"', source) if name not in manual] == []
    optional = re.findall(r'getattr\(\s*settings,\s*"(MUNIMENT_\w+)"', source)
    assert [name for name in optional if not hasattr(settings, name)] == []

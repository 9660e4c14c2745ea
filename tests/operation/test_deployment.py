"""A site at an https address, under a path, behind a proxy."""

import re
import socket

import lxml.html
import pytest

from tests.support.site import Site

BASE = "https://archives.example.edu/special"


@pytest.fixture(scope="module")
def deployed(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("deployed"), MUNIMENT_BASE_URL=BASE) as site:
        site.serve("--demo")
        site.password = re.search(r"as archivist with the password (\S+)", site.log)[1]
        yield site


@pytest.mark.parametrize("prefix", ["", "/special"], ids=["path stripped", "path kept"])
def test_links_use_the_public_address(deployed, prefix):
    feed = deployed.http.get(f"{prefix}/oai?verb=ListRecords&metadataPrefix=oai_dc").text
    assert f">{BASE}/oai</request>" in feed and f"{BASE}/records/r" in feed
    record = re.search(r"/records/r\w+/", feed)[0]
    for path in ("/", record, "/oai/browse", "/admin/login/"):
        page = lxml.html.fromstring(deployed.http.get(prefix + path).raise_for_status().text)
        links = [link for _, _, link, _ in page.iterlinks() if link.startswith("/")]
        assert links and all(link.startswith("/special/") for link in links)
        [sheet, *_] = page.xpath("//link[@rel='stylesheet']/@href")
        deployed.http.get(prefix + sheet.removeprefix("/special")).raise_for_status()
    assert deployed.http.get(f"{prefix}/admin/").headers["Location"].startswith("/special/admin/")


def test_the_printed_password_signs_in_with_secure_cookies(deployed):
    page = deployed.http.get("/admin/login/")
    form = dict(lxml.html.fromstring(page.text).forms[0].form_values())
    cookie = page.headers["Set-Cookie"].split(";")[0]
    reply = deployed.http.post(
        "/admin/login/",
        data=form | {"username": "archivist", "password": deployed.password},
        headers={"Cookie": cookie, "Origin": "https://archives.example.edu"},
    )
    assert reply.status_code == 302
    [session] = [one for one in reply.headers.get_list("Set-Cookie") if "sessionid" in one]
    assert "Secure" in session and "Path=/special" in session


def test_plain_http_is_redirected_except_for_harvesters(deployed):
    plain = {"X-Forwarded-Proto": "http"}
    assert deployed.http.get("/admin/", headers=plain).headers["Location"] == f"{BASE}/admin/"
    assert deployed.http.get("/oai?verb=Identify", headers=plain).status_code == 200


def test_the_sample_is_fictional_and_keeps_its_internal_series_back(deployed):
    everything = deployed.feed.everything()
    assert b"(fictional sample)" in everything and b"Coastal_Memory_Fund" in everything
    assert b"Personnel" not in everything and b"Strongroom" not in everything


def test_deployment_checks_warn_only_until_the_placeholders_and_proxy_are_set(deployed):
    warnings = re.findall(r"\((\w+\.W\d+)\)", deployed.run("check", "--deploy").stderr)
    assert sorted(warnings) == ["muniment.W001", "oai.W001", "oai.W002"]
    deployed.environment["MUNIMENT_PROXIES"] = "1"
    deployed.python("FeedSettings.objects.update(admin_email='a@b.edu', identifier_prefix='b.edu')")
    deployed.run("check", "--deploy", "--fail-level", "WARNING")


def test_a_port_in_use_is_refused(deployed):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        refusal = deployed.run("serve", "--port", taken.getsockname()[1], check=False)
    assert refusal.returncode == 1 and "Try another --port" in refusal.stderr


@pytest.mark.parametrize(
    "setting", [{"MUNIMENT_BASE_URL": "example.edu"}, {"DATABASE_URL": "oracle://me:secret@db/x"}]
)
def test_a_bad_setting_is_named_in_one_line(tmp_path, setting):
    with Site(tmp_path, "", **setting) as site:
        [line] = site.run("check", check=False).stderr.splitlines()
    assert line.startswith(next(iter(setting))) and "secret" not in line

"""Each body is empty, so an answer that read it would fail."""

import pytest

MULTIPART, FORM = "multipart/form-data; boundary=x", "application/x-www-form-urlencoded"
UPLOAD = "/admin/archives/upload/add/"


def claim(client, path, content_type, megabytes):
    headers = {"CONTENT_TYPE": content_type, "CONTENT_LENGTH": str(megabytes * 2**20)}
    response = client.generic("POST", path, **headers)
    return response.status_code, response.text.removeprefix("Nothing was stored: ").strip()


@pytest.mark.parametrize("path", ["/admin/login/", UPLOAD, "/"])
def test_a_stranger_cannot_send_a_large_file(db, client, path):
    expected = "the limit is 2.5 MiB. To upload a file, sign in first."
    assert claim(client, path, MULTIPART, 3) == (413, expected)


def test_staff_are_refused_before_an_oversize_file_or_form_is_read(staff):
    expected = "the limit is 200 MiB. Zip the file, or split it."
    assert claim(staff, UPLOAD, MULTIPART, 203) == (413, expected)
    expected = "the limit is 2.5 MiB. Go back, and save less at a time."
    assert claim(staff, "/admin/archives/resource/add/", FORM, 3) == (413, expected)


def test_staff_may_upload_more_than_a_form_may_hold(staff, tmp_path):
    (path := tmp_path / "large.xml").write_bytes(b" " * 3 * 2**20)
    with path.open("rb") as file:
        assert staff.post(UPLOAD, {"file": file}).status_code == 302

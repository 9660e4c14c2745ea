from datetime import timedelta

from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client

from tests.support.factories import PASSWORD
from tests.support.staff import archivist, words


def sign_in(name, password, forwarded_for=""):
    data = {"username": name, "password": password, "next": "/admin/"}
    return Client().post("/admin/login/", data, headers={"X-Forwarded-For": forwarded_for})


def test_five_wrong_passwords_pause_that_name_until_the_cool_off_ends(db):
    archivist("ada"), archivist("ben")
    assert [sign_in("ada", "wrong").status_code for _ in range(5)] == [200, 200, 200, 200, 429]
    assert "Wait 15 minutes and try again" in words(sign_in("ada", PASSWORD))
    assert sign_in("ben", PASSWORD).status_code == 302
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in("ada", PASSWORD).status_code == 302


def test_behind_a_proxy_only_the_address_that_it_saw_counts(db, settings):
    settings.MUNIMENT_PROXIES = 1
    archivist("ada")
    for number in range(5):
        sign_in("ada", "wrong", f"198.51.100.{number}, 192.0.2.1")
    assert sign_in("ada", PASSWORD, "192.0.2.1").status_code == 429
    assert sign_in("ada", PASSWORD, "192.0.2.2").status_code == 302

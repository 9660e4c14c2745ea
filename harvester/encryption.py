"""Sources' tokens and passwords are stored encrypted, under a key that is not in the database.

The key is the first of MUNIMENT_HARVEST_KEYS, or else SECRET_KEY. The rest of those, and
SECRET_KEY_FALLBACKS, still open what was saved under them.
"""

import base64
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.db import models
from django.utils.crypto import salted_hmac

if TYPE_CHECKING:
    from cryptography.fernet import MultiFernet

    _TextField = models.TextField[str, str]
else:
    _TextField = models.TextField

_MARK = "fernet:"
LOST_KEY = (
    "The saved token or password was encrypted with a key that this host does not have, as after "
    "restoring a backup elsewhere. Enter it again, or add the first host's secret key to "
    "MUNIMENT_HARVEST_KEYS."
)


class Sealed(str):
    """A stored secret that no key here opens. It is saved unchanged, so the key can still come."""

    __slots__ = ()


def encrypt(secret: str) -> str:
    if not secret or isinstance(secret, Sealed):
        return str(secret)
    return _MARK + _keys().encrypt(secret.encode()).decode()


def decrypt(stored: str) -> str:
    from cryptography.fernet import InvalidToken

    if not stored.startswith(_MARK):
        return stored
    try:
        return _keys().decrypt(stored.removeprefix(_MARK).encode()).decode()
    except InvalidToken:
        return Sealed(stored)


class EncryptedField(_TextField):
    """Plain text in Python, and encrypted in the database and in dumps. It cannot be searched."""

    def from_db_value(self, value: str, *_: Any) -> str:
        return value and decrypt(value)

    def to_python(self, value: Any) -> Any:
        return value and decrypt(value)

    def get_prep_value(self, value: Any) -> Any:
        return value and encrypt(value)

    def value_to_string(self, obj: models.Model) -> str:
        return encrypt(self.value_from_object(obj))


def _keys() -> "MultiFernet":
    from cryptography.fernet import Fernet, MultiFernet  # slow to import, and seldom needed

    own = getattr(settings, "MUNIMENT_HARVEST_KEYS", ())
    digests = (
        salted_hmac("harvester.encryption", "", secret, algorithm="sha256").digest()
        for secret in (*own, settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS)
    )
    return MultiFernet([Fernet(base64.urlsafe_b64encode(one)) for one in digests])

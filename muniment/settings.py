"""Settings of the stand-alone site. docs/deployment.md describes each environment variable."""

import os
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from muniment import home


def _listed(name: str) -> list[str]:
    return [word.strip() for word in os.environ.get(name, "").split(",") if word.strip()]


MUNIMENT_HOME = home.data_folder()
MUNIMENT_BASE_URL = os.environ.get("MUNIMENT_BASE_URL", "").strip().rstrip("/")
MUNIMENT_HARVEST_ALLOW_HOSTS = _listed("MUNIMENT_HARVEST_ALLOW_HOSTS")
MUNIMENT_HARVEST_CONTACT = os.environ.get("MUNIMENT_HARVEST_CONTACT", "").strip()
MUNIMENT_HARVEST_MAX_MB = int(os.environ.get("MUNIMENT_HARVEST_MAX_MB") or 0)
MUNIMENT_HARVEST_METHODS = _listed("MUNIMENT_HARVEST_METHODS")
MUNIMENT_HARVEST_SECONDS = int(os.environ.get("MUNIMENT_HARVEST_SECONDS") or 0)
MUNIMENT_FORMATS = _listed("MUNIMENT_FORMATS")
MUNIMENT_FEED_CONCURRENCY = os.environ.get("MUNIMENT_FEED_CONCURRENCY", "")
MUNIMENT_PROXIES = int(os.environ.get("MUNIMENT_PROXIES") or 0)
_base = urlsplit(MUNIMENT_BASE_URL)

SECRET_KEY = os.environ.get("MUNIMENT_SECRET_KEY") or home.secret_key(MUNIMENT_HOME)
DEBUG = os.environ.get("MUNIMENT_DEBUG") == "1"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *_listed("MUNIMENT_ALLOWED_HOSTS")]
if _base.hostname:
    ALLOWED_HOSTS.append(_base.hostname)
    CSRF_TRUSTED_ORIGINS = [f"{_base.scheme}://{_base.netloc}"]

INSTALLED_APPS = [
    "muniment",
    "archives",
    "oai",
    "harvester",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "rest_framework.authtoken",
    "reversion",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "muniment.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

_database: Any = {"ENGINE": "django.db.backends.sqlite3", "NAME": MUNIMENT_HOME / "catalog.sqlite3"}
if os.environ.get("DATABASE_URL"):
    _database = dj_database_url.parse(os.environ["DATABASE_URL"])
if _database["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes a writer queue for its turn; a deferred one would fail at once when busy.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 120,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA cache_size=-16000",
    }
DATABASES = {"default": _database | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AXES_VERBOSE = False
# By name and address together: behind a proxy, one person's mistakes must not lock everyone out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_CLIENT_IP_CALLABLE = "muniment.sign_in.client_address"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "admin/archives/locked_out.html"

# A record's form posts about seven fields for each part that is open.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

LANGUAGE_CODE = "en"
TIME_ZONE = os.environ.get("MUNIMENT_TIME_ZONE", "UTC")
USE_TZ = True

# Served straight from the packages, so there is no collectstatic step.
STATIC_URL = "static/"
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
}

"""Settings of the stand-alone site. docs/deployment.md describes each environment variable."""

from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from muniment import APPS, environment, home, look

MUNIMENT_HOME = home.data_folder()
MUNIMENT_BASE_URL = environment.base_url("MUNIMENT_BASE_URL")
MUNIMENT_HARVEST_ALLOW_HOSTS = environment.listed("MUNIMENT_HARVEST_ALLOW_HOSTS")
MUNIMENT_HARVEST_CONTACT = environment.text("MUNIMENT_HARVEST_CONTACT")
MUNIMENT_HARVEST_KEYS = environment.listed("MUNIMENT_HARVEST_KEYS")
MUNIMENT_HARVEST_MAX_MB = environment.number("MUNIMENT_HARVEST_MAX_MB")
MUNIMENT_HARVEST_METHODS = environment.listed("MUNIMENT_HARVEST_METHODS")
MUNIMENT_HARVEST_SECONDS = environment.number("MUNIMENT_HARVEST_SECONDS")
MUNIMENT_FORMATS = environment.listed("MUNIMENT_FORMATS")
MUNIMENT_PROFILES = environment.listed("MUNIMENT_PROFILES")
MUNIMENT_FEED_CONCURRENCY = environment.text("MUNIMENT_FEED_CONCURRENCY")
MUNIMENT_FEED_QUEUE_SECONDS = environment.seconds("MUNIMENT_FEED_QUEUE_SECONDS", default=5)
MUNIMENT_RESOURCESYNC_ENTRIES = min(
    environment.number("MUNIMENT_RESOURCESYNC_ENTRIES", default=50_000, least=1), 50_000
)
MUNIMENT_CLIENT_SECONDS = environment.number("MUNIMENT_CLIENT_SECONDS", default=30, least=1)
MUNIMENT_OUTSIDE_IMAGES = environment.choice("MUNIMENT_OUTSIDE_IMAGES", ["ON", "OFF"])
MUNIMENT_CORES = environment.number("MUNIMENT_CORES")
MUNIMENT_PROXIES = environment.number("MUNIMENT_PROXIES")

SECRET_KEY = environment.text("MUNIMENT_SECRET_KEY") or home.secret_key(MUNIMENT_HOME)
DEBUG = environment.text("MUNIMENT_DEBUG") == "1"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.listed("MUNIMENT_ALLOWED_HOSTS")]

_base = urlsplit(MUNIMENT_BASE_URL)
if _base.hostname:
    ALLOWED_HOSTS.append(f"[{_base.hostname}]" if ":" in _base.hostname else _base.hostname)
    CSRF_TRUSTED_ORIGINS = [f"{_base.scheme}://{_base.netloc}"]
if _base.path:
    FORCE_SCRIPT_NAME = SESSION_COOKIE_PATH = CSRF_COOKIE_PATH = _base.path
if _base.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"(^|/)(oai|healthz)/?$"]  # some harvesters follow no redirect
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    # HSTS for subdomains, and preloading, are for the owner of the whole domain to decide.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

INSTALLED_APPS = [
    *APPS,
    "archives.admin_site.WorkbenchConfig",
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
    "muniment.proxy.middleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "archives.site.request_sizes.Middleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "archives.site.parameters.Middleware",
    "muniment.errors.Middleware",
    "oai.serving.pacing.Middleware",
]

ROOT_URLCONF = "muniment.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [MUNIMENT_HOME / "templates", look.shipped_templates()],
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

_database: Any = environment.database("DATABASE_URL") or {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": MUNIMENT_HOME / "catalog.sqlite3",
}
if _database["ENGINE"].endswith("sqlite3"):
    # With IMMEDIATE, a transaction waits for the write lock. By default it would fail at once if
    # it had begun by reading and another process was writing.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 120,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA journal_size_limit=67108864",
    }
else:
    _database["OPTIONS"] = {"connect_timeout": 10, **_database.get("OPTIONS", {})}
DATABASES: dict[str, Any] = {
    "default": _database | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
}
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
# Lock out a user name and an address together. Behind a proxy everyone may share one address, and
# one person's wrong passwords must not lock out the rest.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "admin/archives/locked_out.html"

# A record's form posts about seven fields for each date, note or other part that is being edited.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

LANGUAGE_CODE = "en"
TIME_ZONE = environment.time_zone("MUNIMENT_TIME_ZONE")
USE_TZ = True

# Static files are served straight from the data folder and the packages, without collectstatic.
STATIC_URL = f"{_base.path}/static/"
WHITENOISE_USE_FINDERS = True
STATICFILES_FINDERS = [
    "muniment.look.DataFolderFinder",
    "django.contrib.staticfiles.finders.FileSystemFinder",
    "django.contrib.staticfiles.finders.AppDirectoriesFinder",
]

_level = environment.choice("MUNIMENT_LOG_LEVEL", ["WARNING", "ERROR", "INFO", "DEBUG"])
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "filters": {"outages": {"()": "archives.database.outages.WithoutTraceback"}},
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": "line", "filters": ["outages"]}
    },
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        **{name: {"level": _level} for name in APPS},
        "waitress.queue": {"level": "ERROR"},  # it warns whenever a request waits for a thread
    },
}

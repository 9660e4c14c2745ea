"""Install Muniment as a stranger would, away from the checkout, and see that it serves.

check_install.py wheel    from a wheel built from the source distribution
check_install.py git      with pip install git+file://
"""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
import venv
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
PAGES = {
    "/": "fictional sample",
    "/search/?q=logs": "Keepers",
    "/oai?verb=ListRecords&metadataPrefix=oai_ead": "Gull Point",
    "/oai/browse": "ListRecords",
    "/admin/login/": "Muniment",
    "/admin/": "/static/site.css",
    "/search/": "/static/site.css",
    "/healthz": '"ok"',
}


def install(folder: Path, how: str) -> Path:
    source = f"git+{PROJECT.as_uri()}"
    if how == "wheel":
        subprocess.run(
            [sys.executable, "-m", "build", "-o", folder, PROJECT], check=True, capture_output=True
        )
        source = str(next(folder.glob("*.whl")))
    venv.create(folder / "venv", with_pip=True)
    # -I ignores PYTHONPATH, through which pip could take the checkout for an installed copy.
    pip = [folder / "venv/bin/python", "-I", "-m", "pip", "install", "--quiet", "--no-compile"]
    subprocess.run([*pip, source], check=True)
    return folder / "venv"


def check_files(environment: Path) -> None:
    [packages] = environment.glob("lib/*/site-packages")
    names = ["muniment", "crosswalks", "archives", "oai", "harvester"]
    tracked = subprocess.check_output(["git", "ls-files", *names], cwd=PROJECT, text=True)
    if missing := [name for name in tracked.splitlines() if not (packages / name).exists()]:
        sys.exit(f"Not installed: {missing}")
    look = subprocess.check_output(["git", "ls-files", "templates"], cwd=PROJECT, text=True)
    if missing := [
        name for name in look.splitlines() if not (packages / "muniment" / name).exists()
    ]:
        sys.exit(f"Not installed under muniment/: {missing}")
    if (packages / "templates").exists():
        sys.exit("A top-level package named templates is installed, where it can clash.")


def check_pages(url: str) -> None:
    for path, words in PAGES.items():
        page = urllib.request.urlopen(url + path).read().decode()
        if words not in page:
            sys.exit(f"{path} lacks “{words}”")
        for static in re.findall(r'"(/static/[^"]+)"', page):
            urllib.request.urlopen(url + static).read()


def main(folder: Path) -> None:
    environment = install(folder, sys.argv[1])
    check_files(environment)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    (folder / "muniment-data/static").mkdir(parents=True)
    (folder / "muniment-data/static/site.css").write_text(":root { --deep: #402; }")
    command = [environment / "bin/muniment", "serve", "--demo", "--port", str(port)]
    clean = {"PATH": os.environ["PATH"]}
    with subprocess.Popen(command, cwd=folder, env=clean, stdout=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None and socket.socket().connect_ex(("127.0.0.1", port)):
                time.sleep(0.2)
            check_pages(f"http://127.0.0.1:{port}")
        finally:
            server.terminate()
    print(f"Installed from {sys.argv[1]}, Muniment serves the sample.")


with tempfile.TemporaryDirectory() as scratch:
    main(Path(scratch))

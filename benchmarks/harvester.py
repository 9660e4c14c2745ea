"""Our harvester beside Sickle, on the same loopback source.

    python -m benchmarks.harvester [URL] [--prefix P] [--records N]

Without a URL it serves fictional records from memory, so that the clients are all that is timed.
Each client runs in a process of its own; start-up is left out and the best round counts.
"""

import argparse
import gzip
import json
import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, urlsplit

PROJECT = Path(__file__).resolve().parents[1]
CLIENTS = {
    "sickle": "Sickle, keeping nothing",
    "muniment": "Muniment, storing each record",
    "sickle_files": "Sickle, writing a file for each",
    "muniment_files": "Muniment, writing a file for each",
}
_PAGE_SIZE = 1000
_ENVELOPE = (
    '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
    "<responseDate>2024-01-01T00:00:00Z</responseDate><request/>{}</OAI-PMH>"
)


def measure(url: str, prefix: str = "oai_dc", rounds: int = 3) -> dict[str, Any]:
    """For each of `CLIENTS`: records, seconds, cpu_seconds and records_per_second.

    `speedup` is ours, storing each record, over Sickle's, keeping nothing.
    """
    timings: dict[str, list[dict[str, float]]] = {client: [] for client in CLIENTS}
    for _ in range(rounds):
        for client, taken in timings.items():
            taken.append(_in_own_process(client, url, prefix))
    if len({one["records"] for taken in timings.values() for one in taken}) != 1:
        raise RuntimeError(f"The clients disagree on the number of records: {timings}")
    best = {name: min(taken, key=lambda one: one["seconds"]) for name, taken in timings.items()}
    return {**best, "speedup": round(best["sickle"]["seconds"] / best["muniment"]["seconds"], 2)}


def _in_own_process(client: str, url: str, prefix: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "muniment.settings",
            "DATABASE_URL": "",
            "MUNIMENT_HOME": home,
            "no_proxy": "*",
        }
        command = [sys.executable, "-m", "benchmarks.harvester", url, "--prefix", prefix]
        command += ["--client", client]
        done = subprocess.run(command, cwd=PROJECT, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{CLIENTS[client]} failed:\n{done.stderr}")
    return json.loads(done.stdout)


def _time(client: str, url: str, prefix: str) -> dict[str, float]:
    folder = Path(os.environ["MUNIMENT_HOME"], "records") if client.endswith("files") else None
    work = (_sickle if client.startswith("sickle") else _muniment)(url, prefix, folder)
    start, cpu_start = time.perf_counter(), time.process_time()
    records = work()
    seconds = time.perf_counter() - start
    return {
        "records": records,
        "seconds": round(seconds, 3),
        "cpu_seconds": round(time.process_time() - cpu_start, 3),
        "records_per_second": round(records / seconds),
    }


def _sickle(url: str, prefix: str, folder: Path | None) -> Callable[[], int]:
    from sickle import Sickle

    def work() -> int:
        count = 0
        for count, record in enumerate(Sickle(url).ListRecords(metadataPrefix=prefix), 1):
            if folder:
                (folder / f"{count}.xml").write_text(record.raw, encoding="utf-8")
        return count

    if folder:
        folder.mkdir()
    return work


def _muniment(url: str, prefix: str, folder: Path | None) -> Callable[[], int]:
    import django

    django.setup()
    from harvester import destinations, engine, plans
    from muniment.schema import prepare_database

    prepare_database()

    def work() -> int:
        destination = destinations.Folder(folder) if folder else destinations.Stored()
        run = engine.harvest(plans.Plan(url, prefix, guarded=False).checked(), destination)
        if run.problem:
            raise RuntimeError(run.problem)
        return sum(run.counts.values())

    return work


def _fictional_pages(count: int) -> list[bytes]:
    """Dublin Core of about 5 kB a record, as inherited notes make it."""
    chance = random.Random(1)
    words = ["".join(chance.choices("etaoinshrdlu", k=chance.randint(2, 9))) for _ in range(3000)]
    lengths = [("identifier", 4), ("date", 1), ("format", 3), ("type", 1), ("language", 1)]
    lengths += [("publisher", 8), ("relation", 8), *[("subject", 5)] * 6, ("rights", 60)]
    lengths += [("rights", 40), ("description", 120), ("description", 400)]

    def element(name: str, length: int) -> str:
        return f"<dc:{name}>{' '.join(chance.choices(words, k=length))}</dc:{name}>"

    pages = []
    for start in range(0, count, _PAGE_SIZE):
        inherited = "".join(element(*one) for one in lengths)
        records = "".join(
            f"<record><header><identifier>oai:example.org:{chance.getrandbits(60):x}</identifier>"
            "<datestamp>2023-01-01T00:00:00Z</datestamp><setSpec>file</setSpec></header><metadata>"
            '<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
            f'xmlns:dc="http://purl.org/dc/elements/1.1/">{element("title", 7)}{inherited}'
            "</oai_dc:dc></metadata></record>"
            for _ in range(start, min(start + _PAGE_SIZE, count))
        )
        token = len(pages) + 1 if start + _PAGE_SIZE < count else ""
        listed = f"<ListRecords>{records}<resumptionToken>{token}</resumptionToken></ListRecords>"
        pages.append(gzip.compress(_ENVELOPE.format(listed).encode(), 1))
    return pages


def _serve(pages: list[bytes]) -> str:
    identify = gzip.compress(_ENVELOPE.format("<Identify/>").encode())

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            query = parse_qs(urlsplit(self.path).query)
            number = int(query.get("resumptionToken", ["0"])[0])
            self.send_response(200)
            self.send_header("Content-Encoding", "gzip")
            self.end_headers()
            self.wfile.write(identify if query["verb"] == ["Identify"] else pages[number])

        def log_message(self, *args: Any) -> None:
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}/oai"


def fictional_source(records: int) -> str:
    return _serve(_fictional_pages(records))


def main() -> None:
    parser = argparse.ArgumentParser(description="Our harvester beside Sickle.")
    parser.add_argument("url", nargs="?", help="a source on this machine")
    parser.add_argument("--prefix", default="oai_dc")
    parser.add_argument("--records", type=int, default=20_000, help="how many, without a URL")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--client", choices=CLIENTS, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.client:
        print(json.dumps(_time(options.client, options.url, options.prefix)))
        return
    url = options.url or fictional_source(options.records)
    results = measure(url, options.prefix, options.rounds)
    print(f"{results['sickle']['records']:,} records{'records/s':>32}{'CPU s':>8}")
    for client, label in CLIENTS.items():
        one = results[client]
        print(f"{label:36}{one['records_per_second']:>10,}{one['cpu_seconds']:>8.2f}")
    if results["speedup"] < 1:
        sys.exit("Muniment was slower than Sickle.")


if __name__ == "__main__":
    main()

"""Puts MARCXML before two outside judges: pymarc and MARC::Lint."""

import io
import os
import shutil
import subprocess

import pymarc
import pytest

_LINT = """
binmode STDOUT, ":utf8";
my ($lint, $file) = (MARC::Lint->new, MARC::File::USMARC->in(shift));
while (my $record = $file->next) {
    $lint->check_record($record);
    print "$_\n" for $record->warnings, $lint->warnings;
}
"""
_PERL = ["perl", "-MMARC::Lint", "-MMARC::File::USMARC", "-e"]


def binary(payload):
    """The record as binary MARC, checked against the limits that pymarc does not enforce."""
    (record,) = pymarc.parse_xml_to_array(io.BytesIO(payload), strict=True)
    data = record.as_marc()
    assert len(data) <= 99_999
    assert max(len(field.as_marc("utf-8")) for field in record.fields) <= 9_999
    return data


def lint(binary_records, folder):
    """MARC::Lint's warnings, less its guesses from a title's first word, which ignore language."""
    if not shutil.which("perl") or subprocess.run([*_PERL, "1"], capture_output=True).returncode:
        reason = "MARC::Lint is missing: install libmarc-lint-perl"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    path = folder / "records.mrc"
    path.write_bytes(b"".join(binary_records))
    output = subprocess.check_output([*_PERL, _LINT, str(path)], encoding="utf-8")
    return [line for line in output.splitlines() if ": First word, " not in line]

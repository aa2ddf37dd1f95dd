"""Builds the wheel, as a PEP 517 backend or as `python3 backend.py FOLDER`.

It has no requirements, so that `pip install` of a checkout needs the .NET SDK and no package index.
"""
from __future__ import annotations

import base64
import hashlib
import platform
import re
import subprocess
import sys
import zipfile
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent / "fastkin"
ROOT = PACKAGE.parents[2]
VERSION = re.findall(r"<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text())[0]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    subprocess.run(["bash", str(ROOT / "build.sh"), "library"], check=True)
    tag = f"py3-none-linux_{platform.machine()}"
    info = f"fastkin-{VERSION}.dist-info"
    metadata = (
        f"Metadata-Version: 2.1\nName: fastkin\nVersion: {VERSION}\nSummary: RNA secondary-structure folding kinetics\n"
        "License: MIT\nRequires-Python: >=3.9\nDescription-Content-Type: text/markdown\n\n")
    sources = [path for path in sorted(PACKAGE.iterdir()) if path.suffix in (".py", ".typed")]
    files = {
        **{f"fastkin/{path.name}": path.read_bytes() for path in sources},
        "fastkin/libfastkin.so": (ROOT / "dist" / "lib" / "libfastkin.so").read_bytes(),
        f"{info}/METADATA": metadata.encode() + (ROOT / "README.md").read_bytes(),
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: fastkin\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
    }
    record = "".join(f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    name = f"fastkin-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        for path, data in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16  # a regular file, rw-r--r--
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"fastkin-{VERSION}.tar.gz"
    target = Path(sdist_directory).resolve() / name
    subprocess.run(["git", "archive", f"--prefix=fastkin-{VERSION}/", "-o", str(target), "HEAD"], cwd=ROOT, check=True)
    return name


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    build_wheel(sys.argv[1])

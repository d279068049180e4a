"""Builds the wheel, for pip (PEP 517) and for scripts/package.

It needs no other Python package, so pip needs no index. With the setting `prebuilt=FOLDER`, it
takes the binaries from a build that it made earlier.
"""
from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "bindings/python/cubist"
VERSION, SUMMARY = re.findall(r'project\(cubist VERSION (\S+) DESCRIPTION "(.*?)"',
                              (ROOT / "CMakeLists.txt").read_text("utf-8"))[0]
NAME = f"cubist-{VERSION}"
INFO = f"{NAME}.dist-info"
METADATA = f"""\
Metadata-Version: 2.1
Name: cubist
Version: {VERSION}
Summary: {SUMMARY}
Requires-Python: >=3.9
Classifier: Private :: Do Not Upload
Classifier: Typing :: Typed
"""
ENTRY_POINTS = "[console_scripts]\ncubist = cubist.__main__:main\n"
COMMAND, LIBRARY = "cubist/bin/cubist", "cubist/libcubist.so"
SOURCES = ["CMakeLists.txt", "assets", "bindings/python", "cmake", "include", "pyproject.toml",
           "scripts", "src"]
NEEDS = ("cubist could not be built. It needs a C compiler, CMake, pkg-config and stb's headers; "
         "on Debian: apt-get install gcc cmake make pkg-config libstb-dev dpkg-dev nasm")


def configure(build: Path, sources: Path | None) -> bool:
    """The libraries are built in from `sources`, or without those are the system's own."""
    libraries = ["-DCUBIST_BUNDLE=ON", f"-DCUBIST_SOURCES={sources}"] if sources else []
    generator = ["-GNinja"] if shutil.which("ninja") else []
    return subprocess.call(["cmake", "-S", ROOT, "-B", build, *generator, *libraries,
                            "-DCMAKE_BUILD_TYPE=Release", "-DBUILD_SHARED_LIBS=ON",
                            "-DCUBIST_INSTALL=OFF", "-DCUBIST_POSER=OFF",
                            "-DCMAKE_EXE_LINKER_FLAGS=-s", "-DCMAKE_SHARED_LINKER_FLAGS=-s"]) == 0


def compile_binaries(build: Path) -> None:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    subprocess.check_call(["cmake", "--build", build, "--parallel", jobs,
                           "--target", "cubist", "cubist_library"])


def platform_tag(binaries: list[Path]) -> str:
    """manylinux only if they need nothing but glibc, and then for the newest version they use."""
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    report = subprocess.check_output(["readelf", "--dynamic", "--version-info", *binaries],
                                     env={**os.environ, "LC_ALL": "C"}, errors="replace")
    needed = re.findall(r"\(NEEDED\).*\[(.*)\]", report)
    minors = [int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", report)]
    if minors and all(re.match(r"lib(c|m|pthread)\.so|ld-linux", name) for name in needed):
        return platform.replace("linux", f"manylinux_2_{max(17, *minors)}")
    return platform


def record_of(files: dict[str, bytes]) -> bytes:
    lines = []
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
        lines.append(f"{name},sha256={digest},{len(data)}\n")
    return "".join([*lines, f"{INFO}/RECORD,,\n"]).encode()


def pack(build: Path, folder: Path) -> str:
    binaries = {COMMAND: build / "bin/cubist", LIBRARY: build / "lib/libcubist.so"}
    tag = f"py3-none-{platform_tag(list(binaries.values()))}"
    paths = {f"cubist/{path.name}": path
             for path in sorted([*PACKAGE.glob("*.py"), PACKAGE / "py.typed"])}
    paths.update(binaries)
    if (build / "NOTICES").exists():
        paths[f"{INFO}/NOTICES"] = build / "NOTICES"
    files = {name: path.read_bytes() for name, path in paths.items()}
    files["cubist/_version.py"] = f'__version__ = "{VERSION}"\n'.encode()
    files[f"{INFO}/METADATA"] = METADATA.encode()
    files[f"{INFO}/entry_points.txt"] = ENTRY_POINTS.encode()
    files[f"{INFO}/WHEEL"] = ("Wheel-Version: 1.0\nGenerator: cubist\nRoot-Is-Purelib: false\n"
                              f"Tag: {tag}\n").encode()
    files[f"{INFO}/RECORD"] = record_of(files)
    wheel = f"{NAME}-{tag}.whl"
    with zipfile.ZipFile(folder / wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name in binaries else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def build_wheel(wheel_directory: str, config_settings: dict[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    if prebuilt := (config_settings or {}).get("prebuilt"):
        return pack(Path(prebuilt), Path(wheel_directory))
    if not shutil.which("cmake"):
        sys.exit(NEEDS)
    with tempfile.TemporaryDirectory() as scratch:
        build = Path(scratch, "bundled")
        if not configure(build, Path(scratch, "sources")):
            print("Debian's sources of the libraries are out of reach; trying this system's own.",
                  flush=True)
            build = Path(scratch, "system")
            if not configure(build, None):
                sys.exit(f"{NEEDS}\nWith no network, it also needs the libraries that "
                         "docs/library.md lists.")
        compile_binaries(build)
        return pack(build, Path(wheel_directory))


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: object = None) -> str:
    Path(metadata_directory, INFO).mkdir()
    Path(metadata_directory, INFO, "METADATA").write_text(METADATA, "utf-8")
    return INFO


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{NAME}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA.encode())
        archive.addfile(entry, io.BytesIO(METADATA.encode()))
    return f"{NAME}.tar.gz"


def main(build: Path, sources: Path, folder: Path) -> None:
    """For scripts/package: in a folder that lasts, and never on the system's libraries."""
    if not configure(build, sources):
        sys.exit(NEEDS)
    compile_binaries(build)
    pack(build, folder)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))

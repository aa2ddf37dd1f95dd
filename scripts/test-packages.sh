#!/usr/bin/env bash
# Installs each package of dist/packages in an empty folder, and checks that it gives the command line's answer to the
# SECIS job.
set -euo pipefail
# shellcheck source=scripts/common.sh
source scripts/common.sh
need git:git pkg-config:pkg-config
# ensurepip is a module and not a command, so a path that never exists makes need install its package.
python3 -c 'import ensurepip' 2> /dev/null || need /no/ensurepip:python3-venv

root=$PWD
packages=$PWD/dist/packages
secis=CCUCGAGGGGAACCCGAAAGGGACCCGAGAGG
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export NUGET_PACKAGES=$scratch/nuget

# mean PROGRAM prints the mean first passage time of the SECIS job.
mean() {
    "$1" mfpt $secis --runs 200 --seed 8 --json | grep -oP '"mean":\K[^,]+'
}
expected=$(mean dist/bin/fastkin)

from_tarball() {
    tar -xzf "$packages"/*.tar.gz --strip-components=1
    local page target
    for page in README.md docs/*.md; do
        while read -r target; do
            [ -e "$(dirname "$page")/$target" ] || fail "$page of the tarball links to $target, which it lacks"
        done < <(grep -oP '\]\(\K(?!https?:)[^)#]+' "$page")
    done
    ./build.sh help > /dev/null
    mean bin/fastkin
}

from_prefix() {
    env -u NUGET_PACKAGES "$root/build.sh" install prefix --kinfold >&2
    [ "$(prefix/bin/Kinfold --version)" = "Kinfold 1.4" ]
    read -ra flags <<< "$(PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig pkg-config --cflags --libs fastkin)"
    cc "$root/native/examples/mfpt.c" "${flags[@]}"
    ./a.out $secis 200 8 | grep -o '[^ ]*$'
}

from_tool() {
    quietly dotnet tool install FastKin.Tool --tool-path . --source "$packages"
    DOTNET_ROOT=$(dirname "$(realpath "$(command -v dotnet)")") mean ./fastkin
}

from_nuget() {
    quietly dotnet new console -n job -o . --no-restore
    quietly dotnet add package FastKin --version "$(cd "$root" && version)" --no-restore
    echo "Console.WriteLine(FastKin.Experiment.Mfpt(new(\"$secis\") { Runs = 200, Seed = 8 }).Mean);" > Program.cs
    LC_ALL=C dotnet run "-p:RestoreAdditionalProjectSources=$packages"
}

from_pip() {
    python3 -m venv env
    quietly env -u NUGET_PACKAGES env/bin/pip install --no-index "$@"
    env/bin/python -c "import fastkin; print(fastkin.mfpt('$secis', runs=200, seed=8).mean)"
}

# The source package is made again from itself, and that one is installed in place.
from_sdist() {
    mkdir first second
    python3 -B "$root/native/python/backend.py" sdist first
    tar -xzf first/*.tar.gz -C first --strip-components=1
    python3 -B first/native/python/backend.py sdist second
    diff <(tar -tzf first/*.tar.gz) <(tar -tzf second/*.tar.gz) >&2
    tar -xzf second/*.tar.gz -C second --strip-components=1
    grep -q '^Name: fastkin$' second/PKG-INFO
    from_pip --editable ./second
}

# check NAME COMMAND... runs the command in an empty folder, and compares the number it prints with $expected.
check() {
    local answer
    mkdir "$scratch/$1"
    answer=$(set -e && cd "$scratch/$1" && "${@:2}")
    python3 -c 'import sys; sys.exit(float(sys.argv[1]) != float(sys.argv[2]))' "$answer" "$expected" ||
        fail "$1 gives $answer, not $expected"
    echo "$1: $answer"
}

shopt -s inherit_errexit
check tarball from_tarball
check install from_prefix
check dotnet-tool from_tool
check nuget from_nuget
check wheel from_pip "$packages"/*-manylinux_*.whl
check git-url from_pip "git+file://$root"
check editable-sdist from_sdist
echo "7 passed, 0 failed"

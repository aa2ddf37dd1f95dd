# shellcheck shell=bash
# What build.sh and the scripts beside this one share. They run from the project's root.

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

# The analyzers take most of a compilation. `./build.sh lint` runs them on every project, so other builds need not.
export no_analyzers=-p:RunAnalyzers=false

fail() {
    echo "build.sh: $*" >&2
    exit 1
}

# have NAME succeeds if NAME is a command, or the absolute path of a file that exists.
have() {
    [[ $1 == /* && -e $1 ]] || command -v "$1" > /dev/null
}

# need NAME:PACKAGE... installs the Debian package of each NAME that is missing. If it may not, it lists them and fails.
need() {
    local entry
    local missing=()
    local sudo=()
    for entry in "$@"; do
        have "${entry%%:*}" || missing+=("${entry#*:}")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || sudo=(sudo -n)
    if ! command -v apt-get > /dev/null || ! "${sudo[@]}" true 2> /dev/null; then
        fail "please install these packages (as Debian names them), then run this again: ${missing[*]}"
    fi
    echo "Installing ${missing[*]}" >&2
    "${sudo[@]}" apt-get update -qq >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" > /dev/null
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output" >&2
        return 1
    }
}

version() {
    sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props
}

# The CPU to build for: FASTKIN_CPU, or else the best that this machine runs.
cpu() {
    case $(uname -m):${FASTKIN_CPU:-} in
        *:arm64 | aarch64: | aarch64:baseline) echo arm64 ;;
        x86_64:baseline | x86_64:x86-64-v3) echo "$FASTKIN_CPU" ;;
        x86_64:)
            if grep -qsw avx2 /proc/cpuinfo && grep -qsw bmi2 /proc/cpuinfo; then
                echo x86-64-v3
            else
                echo baseline
            fi
            ;;
        *) fail "on x86-64, FASTKIN_CPU may be baseline, x86-64-v3 or arm64; any other machine must be arm64" ;;
    esac
}

# Succeeds if the build is for Arm, and this machine is not.
is_cross() {
    [[ ${FASTKIN_CPU:-} == arm64 && $(uname -m) != aarch64 ]]
}

# What the scripts in this folder share. Messages go to standard error, and nothing here changes
# the working directory or reads standard input.
# shellcheck shell=bash
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${CUBIST_BUILD_DIR:-$root/build}
# shellcheck disable=SC2034 # for the scripts that package
dist=$build/dist
wasm=$build/wasm
jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)

say() {
    printf '%s\n' "$*" >&2
}

die() {
    say "$(basename "$0"): $*"
    exit 2
}

have() {
    command -v "$1" >/dev/null
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        say "$output"
        return 2
    }
}

# Prints the packages of the named groups, one a line.
packages_of() {
    awk -v groups=" $* " 'index(groups, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' \
        "$root/scripts/packages.txt" | sort -u
}

# Prints those of them that are not installed.
missing_packages() {
    local wanted
    mapfile -t wanted < <(packages_of "$@")
    comm -23 <(printf '%s\n' "${wanted[@]}") \
        <(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
            sed -n 's/^installed //p' | sort -u)
}

# install_packages GROUP...: installs what is missing on Debian and its relatives. Elsewhere it
# names the packages ahead of the first build, and leaves them to the user.
install_packages() {
    if ! have apt-get || ! have dpkg-query; then
        [[ -e $build/compile_commands.json ]] ||
            say "This needs your system's equivalents of these Debian packages:" \
                "$(packages_of "$@" | xargs)"
        return 0
    fi
    local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        have sudo || die "ask an administrator to run: apt-get install ${missing[*]}"
        apt=(sudo "${apt[@]}")
    fi
    say "Installing ${missing[*]}"
    quietly "${apt[@]}" update || true # one unreachable source need not stop the rest
    quietly "${apt[@]}" install -y --no-install-recommends "${missing[@]}" ||
        die "could not install ${missing[*]}"
}

# Installs the tools that package.json lists, unless they are there already.
install_node_packages() {
    have npm || install_packages node
    [[ $root/node_modules/.package-lock.json -nt $root/package.json ]] ||
        quietly npm install --prefix "$root" --no-package-lock --no-audit --no-fund --ignore-scripts ||
        die "could not install what package.json lists"
}

# configure DIR [CMAKE OPTIONS...]
configure() {
    local dir=$1
    shift
    have cmake || die "cmake is not installed"
    if have ninja; then
        export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
    fi
    quietly cmake -S "$root" -B "$dir" "$@"
}

# compile DIR [TARGET...]: shows progress on a terminal, and otherwise only failures.
compile() {
    local command=(cmake --build "$1" --parallel "$jobs")
    shift
    (($# == 0)) || command+=(--target "$@")
    if [[ -t 2 ]]; then
        "${command[@]}" >&2 </dev/null || return 2
    else
        quietly "${command[@]}"
    fi
}

# The CMake option for a build that only this machine will run: kernels are slow to compile.
kernels_for_here() {
    grep -qsw avx512f /proc/cpuinfo && echo -DCUBIST_AVX512=ON || echo -DCUBIST_AVX512=OFF
}

# configure_wasm [CMAKE OPTIONS...]: the one folder that everything in WebAssembly shares.
configure_wasm() {
    install_packages build bundle wasm
    configure "$wasm" -DEMSCRIPTEN_SYSTEM_PROCESSOR=wasm32 -DCUBIST_SOURCES="$build/sources" \
        --toolchain "$(em-config EMSCRIPTEN_ROOT)/cmake/Modules/Platform/Emscripten.cmake" "$@"
}

# compile_wasm TARGET...
compile_wasm() {
    configure_wasm -DCMAKE_BUILD_TYPE=Release
    compile "$wasm" "$@"
}

# run_tests DIR [CTEST OPTIONS...]
run_tests() {
    local dir=$1
    shift
    ctest --test-dir "$dir" --parallel "$jobs" --output-on-failure --no-tests=error \
        --timeout 600 "$@"
}

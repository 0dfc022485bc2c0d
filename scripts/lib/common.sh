# shellcheck shell=bash
# What every script starts from: the project's folders, messages, and clean-up at exit.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$root/build
mkdir -p "$build"

say() {
    printf 'ninefold: %s\n' "$*" >&2
}

die() {
    say "$@"
    exit 2
}

# Prints the comment that opens the running script.
usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# at_exit FUNCTION: runs it when the script ends, latest first.
exit_actions=()
at_exit() {
    exit_actions=("$1" "${exit_actions[@]}")
}

scratch=$(mktemp -d "$build/scratch.XXXXXX")
finish() {
    local action
    for action in "${exit_actions[@]}"; do
        "$action" || true
    done
    rm -rf "$scratch"
}
trap finish EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

# configure NAME TARGET OPTION...: sets up build/NAME for native, x32 or x64, unless that is done.
# A folder that this set up with other options, or in a checkout that has moved since, starts anew.
configure() {
    local folder=$build/$1 target=$2 wanted="$root $*"
    shift 2
    if [[ -f $folder/build.ninja ]]; then
        [[ ! -f $folder/options.txt || $(<"$folder/options.txt") == "$wanted" ]] && return
    fi
    [[ $target == native ]] || set -- --cross-file "$root/scripts/cross/$target.ini" "$@"
    rm -rf "$folder"
    meson setup "$folder" "$root" "$@" >"$scratch/configure.log" 2>&1 ||
        die "configuring failed:"$'\n'"$(cat "$scratch/configure.log")"
    echo "$wanted" >"$folder/options.txt"
}

# compile NAME TARGET...: builds in build/NAME, showing only what goes wrong.
compile() {
    ninja --quiet -k 0 -C "$build/$1" -j "$(nproc)" "${@:2}" >"$scratch/compile.log" 2>&1 || {
        cat "$scratch/compile.log" >&2
        return 1
    }
}

# Sets up build/TARGET, for development and the tests.
configure_debug() {
    configure "$1" "$1" -Doptimization=1
}

# Sets up build/optimised: the release's flags, for test programs that measure or run long.
configure_optimised() {
    configure optimised native --buildtype=release
}

# Sets up build/release-TARGET, to install into dist/.
configure_release() {
    local folders=(--bindir=bin --libdir=lib -Dpkgconfig.relocatable=true)
    [[ $1 == native ]] || folders=(--cross-file "$root/scripts/cross/dist.ini")
    configure "release-$1" "$1" --buildtype=release -Dtests=false --strip \
        --prefix="$root/dist" "${folders[@]}"
}

# build_release TARGET [OPTION...]: the options are for `meson install`.
build_release() {
    configure_release "$1"
    local options=("${@:2}")
    # A Windows folder gets no import library.
    [[ $1 == native ]] || options+=(--tags runtime)
    compile "release-$1" && meson install -C "$build/release-$1" --no-rebuild --quiet "${options[@]}"
}

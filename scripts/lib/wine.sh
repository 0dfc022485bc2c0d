# shellcheck shell=bash
# Windows programs in a private Wine prefix.

# Debian's `wine` picks the 32-bit loader whenever it is installed, even where it cannot run.
wine_loader=wine wine_server=wineserver
if [[ -x /usr/lib/wine/wine64 ]]; then
    wine_loader=/usr/lib/wine/wine64 wine_server=/usr/lib/wine/wineserver64
fi

# No prompts for Mono or Gecko, no menu entries on the user's desktop, and no crash dialog.
wine_overrides='mscoree,mshtml,winemenubuilder.exe,winedbg.exe=d'

stop_wine() {
    "$wine_server" -k 2>/dev/null
}

# start_wine [NAME]: starts the prefix build/NAME on the current display, until the script ends.
# Scripts that this one calls share it; any other waits, since a prefix has only one display.
start_wine() {
    local prefix=$build/${1:-wine}
    [[ ${ninefold_wine:-} == "$prefix" ]] && return
    need wine
    exec 8>"$prefix.lock"
    flock -n 8 || { say "waiting for another user of $prefix" && flock 8; }
    export ninefold_wine=$prefix WINEPREFIX=$prefix WINEARCH=win64 WINEDEBUG=${WINEDEBUG:--all}
    at_exit stop_wine
    stop_wine || true
    [[ -f $prefix/system.reg ]] || say "making a Wine prefix in $prefix"
    mkdir -p "$prefix"
    "$wine_server" -p 8>&- </dev/null >/dev/null 2>&1
    WINEDLLOVERRIDES=$wine_overrides "$wine_loader" wineboot 8>&- </dev/null \
        >"$scratch/wineboot.log" 2>&1 || die "Wine did not start: $(cat "$scratch/wineboot.log")"
}

# Prints x32 or x64 for a Windows program or DLL.
architecture_of() {
    local header
    header=$(od -An -tu4 -j60 -N4 "$1")
    case $(od -An -tx2 -j $((header + 4)) -N2 "$1") in
    *014c) echo x32 ;;
    *8664) echo x64 ;;
    *) die "$1 is not a Windows program for x86" ;;
    esac
}

# Prints the DLL that belongs to a program: the one beside it, its build's, or the release.
our_dll_for() {
    local folder
    folder=$(dirname "$(realpath "$1")")
    [[ -f $folder/d3d9.dll ]] && echo "$folder/d3d9.dll" && return
    while [[ $folder != / ]]; do
        [[ -f $folder/src/d3d9/d3d9.dll ]] && echo "$folder/src/d3d9/d3d9.dll" && return
        folder=$(dirname "$folder")
    done
    echo "$root/dist/$(architecture_of "$1")/d3d9.dll"
}

# run_windows DLL PROGRAM ARGUMENT...: DLL is a path, or "wine" for Wine's own d3d9.
run_windows() {
    local dll=$1 program=$2 folder order=b loader=("$wine_loader") neighbour
    shift 2
    # Windows looks beside the program first, so the pair gets a folder of its own.
    folder=$(mktemp -d "$scratch/program.XXXXXX")
    cp "$program" "$folder"
    for neighbour in "$(dirname "$(realpath "$program")")"/{*.dll,*.conf}; do
        [[ -f $neighbour && $neighbour != */d3d9.dll ]] && ln -s "$neighbour" "$folder"
    done
    if [[ $dll != wine ]]; then
        [[ -f $dll ]] || die "$dll is missing; scripts/build makes it"
        cp "$dll" "$folder/d3d9.dll"
        # Never "n,b": a DLL that fails to load must not become a silent run on Wine's own.
        order=n
    fi
    [[ $(architecture_of "$program") == x32 ]] && loader=("${wine32_loader[@]}")
    WINEDLLOVERRIDES="$wine_overrides;d3d9=$order${WINEDLLOVERRIDES:+;$WINEDLLOVERRIDES}" \
        "${loader[@]}" "$folder/${program##*/}" "$@" 8>&-
}

# shellcheck shell=bash
# What the benchmarks of DLLs share.

# shellcheck disable=SC2034
measured_dll=$build/release-x64/src/d3d9/d3d9.dll

# check_peer NAME=DLL
check_peer() {
    [[ $1 =~ ^[[:alnum:]._-]+= ]] || die "$1: give NAME=DLL, with letters, digits, . _ and - in NAME"
    [[ -f ${1#*=} ]] || die "${1#*=} does not exist"
}

# start_measuring PROGRAM LAYER...: builds them and our DLL, and starts a display and Wine with the
# layers loaded.
start_measuring() {
    local layer
    need build
    configure_release x64
    compile release-x64 src/d3d9/d3d9.dll "tests/bench/$1"
    configure_release native
    for layer in "${@:2}"; do
        compile release-native "layers/libVkLayer_ninefold_$layer.so"
    done
    start_display
    choose_driver
    start_wine
    use_layer release-native "${@:2}"
    # No run may be warmed by the one before, and DXVK would leave files in the current folder.
    export MESA_SHADER_CACHE_DISABLE=true NINEFOLD_CACHE=none DXVK_STATE_CACHE=0 DXVK_LOG_PATH=none
}

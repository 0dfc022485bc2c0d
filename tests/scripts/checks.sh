# shellcheck shell=bash
# The checks of scripts/test that are about whole programs and dist/. Each runs as a step.

# notices_validation COMMAND...
notices_validation() {
    if validated "$@" 2>"$scratch/noticed"; then
        echo "an invalid Vulkan call went unnoticed, so no run here is being validated"
        return 1
    fi
    grep VUID-VkApplicationInfo-sType "$scratch/noticed"
}

# imports_system_only x32|x64
imports_system_only() {
    local file others
    for file in "$root/dist/$1"/{d3d9.dll,ninefold{,-conform,-bench,-demo}.exe}; do
        x86_64-w64-mingw32-objdump -p "$file" >"$scratch/imports"
        others=$(sed -n 's/.*DLL Name: //p' "$scratch/imports" |
            grep -ivxE '(kernel32|user32|gdi32|advapi32|shell32|ntdll|msvcrt|d3d9)\.dll' || true)
        [[ -z $others ]] || { echo "$file imports $others" && return 1; }
    done
}

# Each Linux library exports its own interface and nothing else. The translator and the command
# need only libc.
libraries_are_tidy() {
    local shader=$root/dist/lib/libninefold-shader.so d3d9=$root/dist/lib/libninefold-d3d9.so
    [[ -f $shader && -f $d3d9 ]]
    ! {
        nm -D --defined-only "$shader" | grep -v ' ninefold_' ||
            nm -D --defined-only "$d3d9" | grep -vE ' (Direct3D|D3DPERF_|Debug|PSGP)' ||
            objdump -p "$shader" | grep NEEDED | grep -vE ' lib[cm]\.so' ||
            objdump -p "$root/dist/bin/ninefold" | grep NEEDED | grep -vE ' lib[cm]\.so'
    }
}

installed_flags() {
    PKG_CONFIG_PATH=$root/dist/lib/pkgconfig pkg-config "$@" ninefold-shader ninefold-d3d9
}

# builds_against_dist COMPILER FLAG...: each public header alone, then a program that uses both.
builds_against_dist() {
    local header compile_flags link_flags
    # Without -r, so that pkg-config's escaped spaces are undone.
    # shellcheck disable=SC2162
    {
        read -a compile_flags < <(installed_flags --cflags)
        read -a link_flags < <(installed_flags --libs)
    }
    set -- "$@" -Wall -Wextra -Werror "${compile_flags[@]}"
    for header in "$root"/dist/include/ninefold/{*.h,d3d9/{windows,objbase,d3d9}.h}; do
        printf '#include "%s"\n' "$header" | "$@" -fsyntax-only -
    done
    "$@" "$root/tests/scripts/installed.c" -o "$scratch/installed" "${link_flags[@]}"
    LD_LIBRARY_PATH=$root/dist/lib validated "$scratch/installed"
}

# demo_looks_as_on_wine x32|x64: with both kinds of sincos. Wine's own d3d9 is the reference.
demo_looks_as_on_wine() {
    local size=(--width=320 --height=180) kind
    cd "$scratch" || return
    [[ -f wine.png ]] ||
        run_windows wine "$root/dist/x64/ninefold-demo.exe" "${size[@]}" --png=wine.png
    for kind in native macro; do
        NINEFOLD_SINCOS=$kind validated run_windows "$root/dist/$1/d3d9.dll" \
            "$root/dist/$1/ninefold-demo.exe" "${size[@]}" --png="$kind-é.png"
        python3 "$root/tests/scripts/compare_pictures.py" "$kind-é.png" wine.png
    done
}

# The demo draws on when NINEFOLD_FAULT takes its swap chain or its device away.
demo_survives_faults() {
    local plan
    use_layer native fault
    for plan in "OUT_OF_DATE_KHR 2 1 vkAcquireNextImageKHR" "DEVICE_LOST 2 1 vkQueuePresentKHR"; do
        NINEFOLD_FAULT=$plan validated \
            "$build/native/src/tools/ninefold-demo" --width=64 --height=36 --frames=12 2>&1 |
            tee "$scratch/faults"
        grep -q "^fault 2: ${plan##* }" "$scratch/faults"
    done
}

# The x64 DLL draws the same picture after its Vulkan device is lost and it is reset.
dll_survives_a_loss() {
    use_layer native fault
    NINEFOLD_FAULT="DEVICE_LOST 3 1 vkQueuePresentKHR" validated run_windows dist/x64/d3d9.dll \
        "$build/release-x64/tests/conformance/test-own.exe" --quiet --filter 'recovery.*'
}

# counted_bench SCENE: runs one short benchmark under the counting layer, into $scratch/counts.
counted_bench() {
    rm -f "$scratch/counts"
    use_layer native count
    NINEFOLD_COUNT_FILE=$scratch/counts \
        validated "$build/native/tests/bench/ninefold-bench" --seconds=0 --draws=600 "$1"
}

# Each scene is valid, and the layer sees each draw of the simplest.
bench_is_counted() {
    local scene draws
    for scene in $("$build/native/tests/bench/ninefold-bench" --list); do
        NINEFOLD_COUNT_DROP=1 counted_bench "$scene"
        grep -E '^per-draw-calls [1-9]' "$scratch/counts"
    done
    draws=$(counted_bench constants | sed -n 's/.*draws=//p')
    grep -x "vkCmdDrawIndexed $draws" "$scratch/counts"
    # Its 64 vertex buffers share a binding.
    counted_bench materials
    grep -Ex 'vkCmdBindVertexBuffers(2EXT)? [0-9]' "$scratch/counts"
}

# shellcheck shell=bash
# The checks of scripts/test that are about what users install. Each runs as a step.

# Goes to a new folder outside the checkout, until the step ends.
go_outside() {
    outside=$(mktemp -d --tmpdir 'ninefold é.XXXXXX')
    trap 'rm -rf "$outside"' EXIT
    cd "$outside" || return
}

release_version() {
    "$root/dist/bin/ninefold" --version | cut -d' ' -f2
}

command_works_on_windows() {
    python3 -B "$root/tests/command/check_install.py" "$wine_loader" "$root/dist/x64/ninefold.exe"
}

# draws_through_ours PROGRAM: only Ninefold writes a log, so the picture is not by Wine's own d3d9.
draws_through_ours() {
    rm -f ours.png ours.log
    NINEFOLD_LOG=info NINEFOLD_LOG_FILE=ours.log \
        validated "$wine_loader" "$1" --width=64 --height=36 --png=ours.png 8>&-
    grep 'GPU:' ours.log
    [[ -s ours.png ]]
}

# serves_a_player COMMAND FOLDER: the folder holds x32 and x64.
serves_a_player() {
    local architecture
    for architecture in x32 x64; do
        mkdir "$architecture game"
        cp "$2/$architecture/ninefold-demo.exe" "$architecture game"
        "$1" install "$architecture game/ninefold-demo.exe"
        cmp "$architecture game/d3d9.dll" "$2/$architecture/d3d9.dll"
    done
    "$1" doctor "x64 game/ninefold-demo.exe"
    WINEDLLOVERRIDES="$wine_overrides;d3d9=n" draws_through_ours "x64 game/ninefold-demo.exe"
    "$1" uninstall "x64 game"
    [[ $(ls -A "x64 game") == ninefold-demo.exe ]]

    echo 'ps_3_0 sincos r0.xy, c0.x mov oC0, r0.xyxy' | "$1" translate - -o shader.spv
    spirv-val --target-env vulkan1.1 shader.spv
}

archive_works() {
    local name
    name=ninefold-$(release_version)
    "$root/scripts/package" archive
    go_outside
    tar -xf "$root/dist/$name.tar.gz"
    serves_a_player "$name/bin/ninefold" "$name"
    [[ -f $name/share/man/man1/ninefold.1 && -f $name/docs/playing.md ]]
}

# Unpacked, since a test must not change the system.
deb_works() {
    local file
    "$root/scripts/package" deb
    file=$root/dist/ninefold_$(release_version)_$(dpkg --print-architecture).deb
    go_outside
    dpkg-deb --field "$file" Depends | grep 'libc6.*libsdl2'
    dpkg-deb --extract "$file" .
    serves_a_player usr/bin/ninefold usr/lib/ninefold
    [[ -f .$(pkg-config --variable=libdir usr/lib/*/pkgconfig/ninefold-shader.pc)/libninefold-shader.so ]]
}

# Wine takes the override from the registry as we wrote it, and again as it rewrote it.
prefix_works() {
    local ninefold=$root/dist/bin/ninefold demo=ninefold-demo.exe
    go_outside
    cp "$root/dist/x64/$demo" .
    export WINEPREFIX=$outside/prefix WINEDEBUG=-all WINEDLLOVERRIDES=$wine_overrides
    trap 'stop_wine || true; rm -rf "$outside"' EXIT
    mkdir prefix
    "$wine_server" -p 8>&-
    "$wine_loader" wineboot 8>&-
    { "$ninefold" install --prefix prefix 2>&1 || true; } | grep 'Wine is running'
    stop_wine
    cp prefix/drive_c/windows/system32/d3d9.dll builtin.dll

    "$ninefold" install --prefix prefix
    draws_through_ours "$demo"
    "$wine_server" -w
    "$ninefold" doctor --prefix prefix
    "$ninefold" uninstall --prefix prefix
    cmp prefix/drive_c/windows/system32/d3d9.dll builtin.dll
    if grep '^"d3d9"=' prefix/user.reg; then return 1; fi
    "$wine_loader" "$demo" --width=64 --height=36 --png=builtin.png 8>&-
}

subproject_works() {
    go_outside
    mkdir subprojects
    ln -s "$root" subprojects/ninefold
    cp "$root/tests/scripts/installed.c" .
    cat >meson.build <<'END'
project('port', 'c')
shader = dependency('ninefold-shader', fallback: 'ninefold')
d3d9 = dependency('ninefold-d3d9', fallback: 'ninefold')
executable('installed', 'installed.c', dependencies: [shader, d3d9])
END
    meson setup both --wrap-mode=forcefallback --buildtype=plain
    ninja -C both
    validated both/installed

    # The translator alone needs neither SDL nor MinGW's headers.
    cp "$root/docs/examples/vulkan.c" .
    cat >meson.build <<'END'
project('renderer', 'c')
shader = dependency('ninefold-shader', fallback: 'ninefold', default_options: ['device=false'])
math = meson.get_compiler('c').find_library('m')
executable('example', 'vulkan.c', dependencies: [shader, math, dependency('vulkan')])
END
    meson setup alone --wrap-mode=forcefallback --buildtype=plain -Dninefold:mingw_headers=/absent
    ninja -C alone
    validated alone/example
}

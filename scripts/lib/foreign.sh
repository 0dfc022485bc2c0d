# shellcheck shell=bash
# Another architecture's packages, unpacked into a folder so that the system's own stay as they are.

# unpack_packages ARCHITECTURE FOLDER APT_COMMAND...: the command downloads them.
unpack_packages() {
    local architecture=$1 folder=$2 state=$scratch/apt-$1 package
    shift 2
    say "unpacking $architecture packages into $folder"
    mkdir -p "$state"/{lists/partial,archives/partial}
    touch "$state/status"
    local options=(-qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
        -o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)" -o "Dir::State=$state"
        -o "Dir::State::status=$state/status" -o "Dir::Cache=$state")
    apt-get "${options[@]}" update
    (cd "$state/archives" && apt-get "${options[@]}" "$@")
    rm -rf "$folder.part"
    for package in "$state"/archives/*.deb; do
        dpkg-deb --extract "$package" "$folder.part"
    done
    mv "$folder.part" "$folder"
}

# Sets up build/aarch64. Nothing that is run there needs what these packages depend on.
configure_aarch64() {
    local packages=$build/arm64
    [[ -d $packages ]] || unpack_packages arm64 "$packages" download libsdl2-dev libsdl2-2.0-0 \
        libcmocka-dev libcmocka0 spirv-tools libx11-dev libx11-6 libvulkan-dev libvulkan1 \
        libxcb1-dev libxau-dev libxdmcp-dev libpthread-stubs0-dev
    printf "[constants]\npackages = '%s'\n" "$packages" >"$packages/paths.ini"
    configure aarch64 aarch64 --cross-file "$packages/paths.ini" -Doptimization=2
}

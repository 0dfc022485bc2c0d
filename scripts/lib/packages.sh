# shellcheck shell=bash
# The system packages that each job needs, by their names in Debian 12, and a file that proves each.

declare -A package_groups=(
    [build]='gcc:gcc libc6-dev:/usr/include/stdio.h meson:meson ninja-build:ninja pkgconf:pkg-config
        gcc-mingw-w64-i686-win32:i686-w64-mingw32-gcc
        gcc-mingw-w64-x86-64-win32:x86_64-w64-mingw32-gcc
        glslang-tools:glslangValidator libvulkan-dev:/usr/include/vulkan/vulkan.h
        libvulkan-volk-dev:/usr/include/volk.c spirv-headers:/usr/include/spirv/unified1/spirv.h
        libxxhash-dev:/usr/include/xxhash.h libstb-dev:/usr/include/stb/stb_image_write.h
        libsdl2-dev:/usr/include/SDL2/SDL.h libcmocka-dev:/usr/include/cmocka.h
        spirv-tools:spirv-val'
    [vulkan]='libvulkan1: mesa-vulkan-drivers:/usr/share/vulkan/icd.d'
    [validation]='vulkan-validationlayers:/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json'
    [swiftshader]='chromium-common:/usr/lib/chromium/vk_swiftshader_icd.json'
    [display]='xserver-xorg-core:Xorg xserver-xorg-video-dummy: openbox:openbox x11-utils:xprop'
    # Without its preloader, one Wine process in a few thousand finds its fixed addresses taken.
    [wine]='wine:wine wine64: wine64-preloader: libfreetype6: libxrandr2: libxcursor1: libxi6: libxfixes3:
        libxinerama1: libxcomposite1: libxrender1: libxxf86vm1:'
    [opengl]='libgl1: libgl1-mesa-dri:'
    [test]='g++:g++ python3:python3 strace:strace'
    [deb]='dpkg-dev:dpkg-shlibdeps'
    [mojoshader]='libmojoshader-dev:/usr/include/mojoshader/mojoshader.h'
    [fuzz]='clang:clang libclang-rt-dev:'
    [aarch64]='gcc-aarch64-linux-gnu:aarch64-linux-gnu-gcc libc6-dev-arm64-cross:'
    [browser]='chromium:chromium'
    [qemu]='qemu-user:qemu-i386'
    [lint]='clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck flake8:flake8
        mypy:mypy git:git'
)

is_debian_12() {
    grep -qx 'ID=debian' /etc/os-release 2>/dev/null && grep -qx 'VERSION_ID="12"' /etc/os-release
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_packages() {
    say "installing $*"
    if ! as_root apt-get -qq update ||
        ! as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 \
            install --no-install-recommends "$@" >"$scratch/install.log"; then
        die "could not install them. As root, run: apt-get install $*"
    fi
}

# need GROUP...: on Debian 12 installs what is missing; elsewhere names it and stops.
need() {
    local group row proof installed='' missing=()
    if is_debian_12; then
        installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} \n')
    fi
    for group; do
        for row in ${package_groups[$group]}; do
            proof=${row#*:}
            if [[ $installed ]]; then
                [[ $'\n'$installed == *$'\n'"installed ${row%%:*} "* ]] && continue
            elif [[ -z $proof || -e $proof ]] || command -v "$proof" >/dev/null; then
                continue
            fi
            missing+=("${row%%:*}")
        done
    done
    ((${#missing[@]})) || return 0
    [[ $installed ]] || die "install your system's equivalents of these Debian packages: ${missing[*]}"
    install_packages "${missing[@]}"
}

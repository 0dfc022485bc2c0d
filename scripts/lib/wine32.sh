# shellcheck shell=bash
# 32-bit Windows programs: directly where the kernel runs i386 code, else under qemu.

wine32_packages=(wine32:i386 mesa-vulkan-drivers:i386 libvulkan1:i386 libfreetype6:i386
    libxrandr2:i386 libxcursor1:i386 libxi6:i386 libxfixes3:i386 libxinerama1:i386
    libxcomposite1:i386 libxrender1:i386 libxxf86vm1:i386 vulkan-validationlayers:i386)

kernel_runs_i386() {
    # shellcheck disable=SC2016 # The dollar signs are the assembler's.
    echo '.globl _start; _start: mov $1, %eax; mov $0, %ebx; int $0x80' |
        gcc -m32 -nostdlib -static -x assembler - -o "$scratch/i386" 2>/dev/null &&
        ("$scratch/i386" || exit) 2>/dev/null
}

# Unpacks the i386 packages into a folder for qemu. Installing them would break the system's
# `wine`, which prefers a 32-bit loader that this kernel cannot start.
unpack_i386() {
    is_debian_12 || die "32-bit programs need a kernel that runs them, or Debian 12 and qemu"
    unpack_packages i386 "$1" install --download-only --no-install-recommends "${wine32_packages[@]}"
}

# As start_wine, for 32-bit programs. Sets the loader that run_windows uses for them.
start_wine32() {
    if kernel_runs_i386; then
        if is_debian_12 && ! dpkg --status "${wine32_packages[@]}" >/dev/null 2>&1; then
            as_root dpkg --add-architecture i386
            install_packages "${wine32_packages[@]}"
        fi
        start_wine wine32
        wine32_loader=(wine)
        # A manifest that is named for 64-bit programs has its twin beside it.
        [[ -z ${VK_ICD_FILENAMES:-} ]] ||
            wine32_loader=(env "VK_ICD_FILENAMES=${VK_ICD_FILENAMES//x86_64.json/i686.json}" wine)
        return
    fi

    local i386=$build/i386
    need qemu
    [[ -d $i386 ]] || unpack_i386 "$i386"
    # Wine fills this folder by running 32-bit code itself, which it cannot do here.
    start_wine wine32
    mkdir -p "$WINEPREFIX/drive_c/windows/syswow64"
    ln -sf -t "$WINEPREFIX/drive_c/windows/syswow64" "$i386/usr/i686-w64-mingw32/lib/zlib1.dll" \
        "$i386"/usr/lib/i386-linux-gnu/wine/i386-windows/*
    # Nor can it start the desktop. A 64-bit program waiting for input keeps one open.
    [[ -p $scratch/silence ]] || mkfifo "$scratch/silence"
    "$wine_loader" cmd <>"$scratch/silence" >/dev/null 2>&1 8>&- &
    "$wine_loader" explorer /desktop </dev/null >/dev/null 2>&1 8>&- &
    # Under qemu the Vulkan loader cannot list a folder, so each manifest is named.
    # -R gives the process 2 GB: with all 4, Wine spends a minute reserving the upper half.
    # The processor has no AVX, under which qemu 7.2 crashes in lavapipe's pixel shaders.
    wine32_loader=(
        env WINELOADERNOEXEC=1 "VK_ICD_FILENAMES=$i386/usr/share/vulkan/icd.d/lvp_icd.i686.json"
        "VK_LAYER_PATH=$i386/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json"
        qemu-i386 -cpu "Westmere,-syscall,-lm" -R 0x81000000 -L "$i386"
        -E "LD_LIBRARY_PATH=$i386/lib/i386-linux-gnu:$i386/usr/lib/i386-linux-gnu"
        "$i386/usr/lib/wine/wine"
    )
}

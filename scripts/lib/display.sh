# shellcheck shell=bash
# A private headless X server with a window manager.

display_processes=()

stop_display() {
    kill "${display_processes[@]}" 2>/dev/null
    wait "${display_processes[@]}" 2>/dev/null
}

# Starts the server and points DISPLAY at it, until the script ends.
start_display() {
    need display
    local server=Xorg number
    # The wrapper that some systems put on the path admits only console users.
    [[ -x /usr/lib/xorg/Xorg ]] && server=/usr/lib/xorg/Xorg
    mkfifo "$scratch/display"
    "$server" -displayfd 3 -config "$root/scripts/lib/xorg.conf" -configdir "$scratch" -noreset \
        -nolisten tcp -logfile "$scratch/xorg.log" 3>"$scratch/display" >"$scratch/xorg.out" 2>&1 &
    display_processes=($!)
    at_exit stop_display
    read -r -t 60 number <"$scratch/display" ||
        die "the X server did not start:"$'\n'"$(tail -n 20 "$scratch/xorg.out")"
    export DISPLAY=:$number SDL_VIDEODRIVER=x11
    unset WAYLAND_DISPLAY
    # This server has no DRI3, so a real GPU's frames must reach it through memory.
    export MESA_VK_WSI_DEBUG=sw

    XDG_CONFIG_HOME=$scratch XDG_CACHE_HOME=$scratch openbox --sm-disable >/dev/null 2>&1 &
    display_processes=($! "${display_processes[@]}")
    for _ in {1..600}; do
        [[ $(xprop -root _NET_SUPPORTING_WM_CHECK) == *'window id'* ]] && return
        sleep 0.05
    done
    die "openbox did not start"
}

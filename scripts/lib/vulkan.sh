# shellcheck shell=bash
# The choice of Vulkan driver, and runs under the validation layer.

# Leaves the choice to the loader if there is a GPU or the caller named a driver; else lavapipe.
choose_driver() {
    need vulkan
    [[ ${VK_ICD_FILENAMES:-}${VK_DRIVER_FILES:-} ]] && return
    compgen -G '/dev/dri/renderD*' >/dev/null || [[ -e /dev/nvidiactl ]] && return
    local lavapipe
    lavapipe=/usr/share/vulkan/icd.d/lvp_icd.$(uname -m).json
    [[ -f $lavapipe ]] && export VK_ICD_FILENAMES=$lavapipe NODEVICE_SELECT=1
    return 0
}

# validated COMMAND...: runs it under the validation layer, and fails if the layer says anything.
validated() {
    local folder status=0 reader
    folder=$(mktemp -d "$scratch/validation.XXXXXX")
    # A pipe, because each new Vulkan instance would empty a file.
    mkfifo "$folder/pipe"
    # Newer layers have another name for synchronisation validation, and two warnings about what is
    # allowed: the older name, and a generic pixel shader's colour in a pass with no colour target.
    sed 's/^/khronos_validation./' >"$folder/vk_layer_settings.txt" <<END
debug_action = VK_DBG_LAYER_ACTION_LOG_MSG
log_filename = $folder/pipe
report_flags = error,warn,perf
enables = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT
validate_sync = true
message_id_filter = 0x7f1922d7,0x46877e3e
duplicate_message_limit = 3
END
    tee "$folder/messages" <"$folder/pipe" >&2 &
    reader=$!
    {
        VK_LAYER_SETTINGS_PATH=$folder/vk_layer_settings.txt \
            VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation${VK_INSTANCE_LAYERS:+:$VK_INSTANCE_LAYERS} \
            "$@" 9>&- || status=$?
    } 9>"$folder/pipe"
    wait "$reader" || true
    if [[ -s $folder/messages ]]; then
        say "the validation layer reported $(grep -c 'MessageID' "$folder/messages") message(s)"
        ((status)) || status=1
    fi
    return "$status"
}

# use_layer BUILD NAME...: loads these of layers/ from now on, below the validation layer.
use_layer() {
    local names=("${@:2}") IFS=:
    # Some loaders stack layers in the order of this path, others in the order of their names.
    export VK_LAYER_PATH=${VK_LAYER_PATH:-/usr/share/vulkan/explicit_layer.d}:$build/$1/layers
    export VK_INSTANCE_LAYERS="${names[*]/#/VK_LAYER_NINEFOLD_}"
}

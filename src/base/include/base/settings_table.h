/* Every setting, once. The includer defines the five macros; docs/settings.md has a row for each.
 *
 *   SETTING_CHOICE(name, enum tag, default, values in the enum's order, help)
 *   SETTING_BOOL(name, default, help)
 *   SETTING_NUMBER(name, default, least, greatest, help)
 *   SETTING_REAL(name, default, least, greatest, help)
 *   SETTING_TEXT(name, default, help)
 *
 * A default is text, as a user would write it. */

/* clang-format off */
SETTING_CHOICE(sincos, setting_sincos, "native", "native|macro",
               "How shaders compute sincos: the GPU's instructions, or Microsoft's macro bit for bit")
SETTING_CHOICE(log, log_level, "warning", "none|error|warning|info|debug|trace",
               "How much is logged")
SETTING_TEXT(log_file, "auto", "A file for the log, none, or auto: ninefold.log beside a Windows program")
SETTING_TEXT(gpu, "", "Prefer the GPU whose name contains this text")
SETTING_CHOICE(tier, setting_tier, "auto", "auto|baseline",
               "With baseline, use only Vulkan 1.1 and a swap chain")
SETTING_CHOICE(specialise, setting_specialise, "auto", "auto|always|never|background",
               "When to compile pipelines with the state baked in")
SETTING_TEXT(disable_extensions, "", "Vulkan extensions not to use, separated by commas")
SETTING_TEXT(cache, "auto", "A folder for the pipeline cache, none, or auto: among the user's caches")
SETTING_NUMBER(frame_limit, "0", 0, 10000, "The most frames a second; 0 for no limit")
SETTING_TEXT(hud, "", "What to show over the game: gpu, fps, frametimes, draws, pipelines, memory, address_space, or full")
SETTING_TEXT(shader_dump, "", "A folder that gets each shader's bytecode, assembly and SPIR-V, named by hash")
SETTING_TEXT(shader_replace, "", "A folder of HASH.asm files that take the place of the game's shaders")
SETTING_NUMBER(anisotropy, "0", 0, 16, "Anisotropy for every filtered, mipmapped texture; 0 leaves it to the game")
SETTING_REAL(lod_bias, "0", -4, 4, "Added to the level of every filtered, mipmapped texture; below 0 sharpens")
SETTING_NUMBER(mapped_textures, "64", 0, 4095, "MiB of a 32-bit game's address space that unlocked textures keep; 0 never unmaps them")
SETTING_NUMBER(video_memory, "4095", 1, 65536, "The most MiB of video memory that games are told of, up to 4095; below that, all that they get")
SETTING_BOOL(depth_cubes, "false", "Offer depth formats for cube maps, as no current Windows driver does")
SETTING_BOOL(a8_targets, "true", "Offer A8 as a render target")
SETTING_BOOL(x4r4g4b4, "true", "Offer the X4R4G4B4 format")
SETTING_BOOL(df_formats, "true", "Offer AMD's DF16 and DF24 formats, unless the vendor is NVIDIA")
SETTING_CHOICE(wrong_textures, setting_wrong_textures, "sample", "sample|zero", "What a pixel shader reads from a texture of another kind than it declares")
SETTING_BOOL(whole_buffer_locks, "false", "A lock may write all of its buffer, for games that pass wrong ranges")
SETTING_BOOL(discard_keeps_contents, "false", "A buffer keeps its contents through a lock that discards them")
SETTING_CHOICE(vsync, setting_vsync, "auto", "auto|on|off",
               "Whether frames wait for the display; auto leaves it to the game")
SETTING_NUMBER(samples, "0", 0, 16, "Multisample the back buffer of a game that does not; 0 for off")
SETTING_BOOL(borderless, "false", "Fullscreen keeps the desktop's mode, and scales the picture to it")
SETTING_BOOL(device_loss, "true", "A fullscreen device is lost with the focus, as on Windows")
SETTING_BOOL(strict_reset, "true", "Reset fails while default-pool objects live, as on Windows")
SETTING_CHOICE(display_modes, setting_display_modes, "all", "all|few|16:9",
               "Which display modes games are offered, for those that choke on the full list")
SETTING_NUMBER(vendor_id, "0", 0, 0xffff, "The PCI vendor that games are told of; 0 for the real one")
SETTING_NUMBER(device_id, "0", 0, 0xffff, "The PCI device that games are told of; 0 for the real one")
SETTING_TEXT(device_name, "", "The GPU's name that games are told; empty for the real one")
/* clang-format on */

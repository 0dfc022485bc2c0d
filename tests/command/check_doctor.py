"""Usage: check_doctor.py COMMAND

Tests `ninefold doctor` on lavapipe.
"""

import json
import os
import platform
import struct

from support import X64, ReleaseTest, dll, main, make_prefix, program, write

LAVAPIPE = f"/usr/share/vulkan/icd.d/lvp_icd.{platform.machine()}.json"
I386_LIBRARY = b"\x7fELF\1\1\1".ljust(16, b"\0") + struct.pack("<2H", 3, 3).ljust(4096, b"\0")


class Doctor(ReleaseTest):
    def doctor(self, *words: str, status: int = 0, **variables: str) -> str:
        kept = {name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")}
        environment = {**kept, "VK_ICD_FILENAMES": LAVAPIPE, "NODEVICE_SELECT": "1", **variables}
        return self.call("doctor", *words, status=status, env=environment).decode()

    def test_each_gpu_has_its_tier_and_the_reason(self) -> None:
        twice = self.doctor(VK_ICD_FILENAMES=f"{LAVAPIPE}:{LAVAPIPE}")
        self.assertRegex(twice, r"llvmpipe.*games get\n +fast tier")
        self.assertEqual(twice.count("games get\n"), 1)
        self.assertIn("software driver", twice)
        self.assertIn("baseline tier: the tier setting", self.doctor(NINEFOLD_TIER="baseline"))
        names = "VK_EXT_multi_draw,VK_KHR_dynamic_rendering"
        report = self.doctor(NINEFOLD_DISABLE_EXTENSIONS=names)
        self.assertIn("VK_KHR_dynamic_rendering, which the disable_extensions setting", report)
        self.assertIn("VK_EXT_graphics_pipeline_library, which is missing, or lacks", report)
        self.assertNotIn("VK_EXT_extended_dynamic_state", report)

    def test_without_a_driver_it_says_what_to_install(self) -> None:
        report = self.doctor(status=1, VK_ICD_FILENAMES="absent.json")
        self.assertRegex(report, "Problem: .*Install the Vulkan driver")

    def test_each_setting_has_its_origin(self) -> None:
        write("game/Gothic3.exe", program())
        write("game/dxvk.conf", "d3d9.samplerAnisotropy = 8\nd3d9.maxFrameRate = 30")
        write("game/Ninefold.CONF", "\nframe_limit = 60\nvsink = on\ntier = baseline")
        self.call("install", "game/Gothic3.exe")
        report = self.doctor("game/Gothic3.exe", NINEFOLD_SINCOS="macro", DXVK_HUD="fps")
        for line in [
            "vsync = auto +default",
            "[a-z0-9_]+ = .* from the built-in profile",
            "anisotropy = 8 +from dxvk.conf line 1",
            "hud = fps +from DXVK_HUD",
            "frame_limit = 60 +from ninefold.conf line 2",
            "sincos = macro +from NINEFOLD_SINCOS",
            "Advice: ninefold.conf line 3: .* vsync",
            "baseline tier: the tier setting asks for it",
        ]:
            self.assertRegex(report, f"  {line}\n")

    def test_the_32_bit_driver_must_be_this_gpus(self) -> None:
        for name in "libvulkan_radeon.so", "libvulkan_lvp.so", "libvulkan.so.1":
            write(f"lib/{name}", I386_LIBRARY)
        write("lib64/libvulkan_lvp.so", I386_LIBRARY.replace(b"\3\0\3\0", b"\3\0\x3e\0"))
        for library, found in [
            (os.path.abspath("lib/libvulkan_lvp.so"), True),
            ("../lib/libvulkan_lvp.so", True),
            ("libvulkan_lvp.so", True),
            ("../lib/libvulkan_radeon.so", False),
            ("../lib64/libvulkan_lvp.so", False),
        ]:
            write("icd/32.json", json.dumps({"ICD": {"library_path": library}}).replace("/", "\\/"))
            report = self.doctor(VK_ICD_FILENAMES=f"{LAVAPIPE}:icd/32.json", LD_LIBRARY_PATH="lib")
            self.assertEqual("lib/libvulkan_lvp.so\n" in report, found, report)
            self.assertEqual("mesa-vulkan-drivers:i386" in report, not found)

    def test_drivers_are_looked_for_where_the_loader_looks(self) -> None:
        write("data/vulkan/icd.d/32.json", '{"ICD": {"library_path": "./lvp.so"}}')
        write("data/vulkan/icd.d/lvp.so", I386_LIBRARY)
        os.symlink(LAVAPIPE, "data/vulkan/icd.d/64.json")
        environment = {"XDG_DATA_DIRS": os.path.abspath("data"), "NODEVICE_SELECT": "1"}
        report = self.call("doctor", env=environment).decode()
        self.assertRegex(report, "32-bit driver: .*/lvp.so\n")

    def test_a_games_dll_is_checked(self) -> None:
        write("game/game.exe", program())
        write("game/wide.exe", program(X64))
        self.assertIn("not installed", self.doctor("game/game.exe", status=1))
        self.call("install", "game/game.exe")
        self.assertIn("d3d9.dll is Ninefold x32", self.doctor("game/game.exe"))
        self.assertIn("should be the x64 one", self.doctor("game/wide.exe", status=1))
        self.release("second")
        self.assertIn("another release", self.doctor("game/game.exe"))
        write("game/D3D9.DLL", "a mod")
        self.assertIn("letter case", self.doctor("game/game.exe", status=1))
        os.replace("game/D3D9.DLL", "game/d3d9.dll")
        self.assertIn("has been replaced", self.doctor("game/game.exe", status=1))
        write("game/d3d9.dll", dll("x32", "second"))
        self.assertIn("copied by hand", self.doctor("game/game.exe"))

    def test_a_prefix_is_checked(self) -> None:
        make_prefix("prefix")
        self.assertIn("override is not native", self.doctor("--prefix=prefix", status=1))
        self.call("install", "--prefix=prefix")
        write("game/game.exe", program())
        self.assertIn("override is native", self.doctor("game/game.exe", "--prefix=prefix"))
        write("game/d3d9.dll", "a mod, which the game loads instead")
        self.doctor("game/game.exe", "--prefix=prefix", status=1)


if __name__ == "__main__":
    main()

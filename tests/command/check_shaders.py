"""Usage: check_shaders.py COMMAND...

Tests the command's help and its work on shaders, as a user meets them.
"""

import os
import pathlib
import re
import subprocess

from samples import PIXEL, VERTEX, WRAPPINGS, effect, words, xnb
from support import CommandTest, main, read, write

MANUAL = pathlib.Path(__file__).resolve().parents[2] / "docs/ninefold.1"
VERTEX_TEXT = b"    vs_2_0\n    mov oPos, c0\n"
SINCOS = "ps_3_0\nsincos r0.xy, c0.x\nmov oC0.xy, r0\n"


class Shaders(CommandTest):
    def ninefold(
        self, line: str, stdin: str | bytes = b"", status: int = 0, says: str = ""
    ) -> bytes:
        data = stdin.encode() if isinstance(stdin, str) else stdin
        return self.call(*line.split(), input=data, status=status, says=says)

    def test_help_and_version_go_to_standard_output(self) -> None:
        self.assertRegex(self.ninefold("--version"), rb"^ninefold \d+\.\d+\.\d+\n$")
        for name in "translate", "dis", "asm", "check", "run":
            self.assertIn(f"\n  {name} ".encode(), self.ninefold("--help"))
            self.assertIn(f"Usage: ninefold {name}".encode(), self.ninefold(f"{name} x -h"))

    def test_the_manual_page_has_each_command_with_its_options(self) -> None:
        manual = re.sub(r"\\f.|\\", "", MANUAL.read_text())
        synopses = dict(re.findall(r'\.SY "ninefold (\w+)"\n(.*?)\.YS', manual, re.DOTALL))
        names = re.findall(r"\n  (\w+) ", self.ninefold("--help").decode())
        self.assertEqual(list(synopses), names)
        for name in names:
            options = re.findall(r"\n  (?:-\w,|   ) (--\w+)", self.ninefold(f"{name} -h").decode())
            self.assertEqual(re.findall(r"--\w+", synopses[name]) + ["--help"], options)

    def test_wrong_usage_is_status_2(self) -> None:
        for line, message in [
            ("", "Usage"),
            ("compile x", "no command 'compile'"),
            ("dis", "needs a file"),
            ("install", "needs a game's .exe, or --prefix"),
            ("install x --arch=arm", "x32|x64"),
            ("doctor x y", "one game"),
            ("dis --trace x", "no option '--trace'"),
            ("translate x", "needs -o"),
            ("translate x -o", "--output needs"),
            ("translate x -o y --sincos=fast", "native|macro"),
            ("translate x y -o -", "must name a folder"),
            ("translate x y -o both.spv", "must name a folder"),
        ]:
            self.assertEqual(self.ninefold(line, status=2, says=message), b"")

    def test_pipes_carry_bytes_unchanged(self) -> None:
        self.assertEqual(self.ninefold("asm - -o -", VERTEX_TEXT), VERTEX)
        self.assertEqual(self.ninefold("dis -", VERTEX), VERTEX_TEXT)
        line_ends = self.ninefold("asm - -o-", "vs_2_0 defi i0, 0x1a0a0d0a, 0, 0, 0")
        self.assertIn(b"i0, 436866314,", self.ninefold("dis -", line_ends))

    def test_translation_is_valid_and_follows_the_sincos_option(self) -> None:
        for path in "native", "macro":
            self.ninefold(f"translate - --sincos {path} --output={path}.spv", SINCOS)
            subprocess.run(["spirv-val", "--target-env", "vulkan1.1", f"{path}.spv"], check=True)
        self.assertIn(words(0xB5D00D01), read("macro.spv"))
        self.assertNotIn(words(0xB5D00D01), read("native.spv"))
        self.assertEqual(self.ninefold("translate - -o -", SINCOS), read("native.spv"))

    def test_declared_samplers_have_one_variable_each(self) -> None:
        text = "ps_2_0 dcl t0 dcl_cube s3 texld r0, t0, s3 mov oC0, r0"
        for choice, variables in ("any", 4), ("declared", 1):
            self.ninefold(f"translate - --samplers {choice} -o out.spv", text)
            listing = subprocess.run(["spirv-dis", "out.spv"], check=True, capture_output=True)
            self.assertEqual(listing.stdout.count(b"DescriptorSet 1"), variables)

    def test_a_bad_input_stops_no_other_and_spoils_no_file(self) -> None:
        write("bad.bin", VERTEX[:-4])
        write("good.bin", PIXEL)
        write("out/bad.spv", b"earlier")
        self.ninefold("translate bad.bin absent good.bin -o out", status=1, says="2 of 3 inputs")
        self.assertIn("bad.bin: byte 16: error: ", self.errors)
        self.assertIn("absent: error: No such file", self.errors)
        self.assertEqual(sorted(os.listdir("out")), ["bad.spv", "good.spv"])
        self.assertEqual(read("out/bad.spv"), b"earlier")

    def test_names_that_clash_are_kept_apart(self) -> None:
        for name, code in ("sky.vso", VERTEX), ("sky.pso", PIXEL), ("b/SKY.vso", PIXEL):
            write(name, code)
        self.ninefold("dis sky.vso sky.pso b/SKY.vso -o new/er", says="SKY.vso-2.asm")
        names = ["SKY.vso-2.asm", "sky.pso.asm", "sky.vso.asm"]
        self.assertEqual(sorted(os.listdir("new/er")), names)
        self.assertIn(VERTEX_TEXT, read("new/er/sky.vso.asm"))

    def test_an_input_is_never_overwritten(self) -> None:
        write("a.asm", VERTEX_TEXT + b"; mine")
        self.ninefold("asm a.asm -o ./a.asm", status=1, says="is an input")
        self.ninefold("dis a.asm -o .", status=1, says="is an input")
        self.assertIn(b"mine", read("a.asm"))

    def test_names_may_be_unicode_or_begin_with_a_dash(self) -> None:
        write("-水é.vsh", VERTEX_TEXT)
        self.ninefold("asm -o 出/ -- -水é.vsh")
        self.assertEqual(read("出/-水é.bin"), VERTEX)

    def test_an_assembly_error_shows_its_place_even_in_an_include(self) -> None:
        write("a/main.vsh", 'vs.2.0\r\n#include "..\\b\\part.inl"\r\n'.encode("utf-16"))
        write("b/part.inl", "nop\n\tmov r0, r1.xq ; é\n")
        self.ninefold("asm a/main.vsh -o x", status=1, says="a/../b/part.inl:2:13: error: ")
        self.assertIn("\n     mov r0, r1.xq ; é\n                ^\n", self.errors)
        self.assertFalse(os.path.exists("x"))

    def test_an_include_is_found_in_any_letter_case_as_on_windows(self) -> None:
        write("main.vsh", 'vs_2_0\n#include "COMMON\\Body.INL"\n')
        write("Common/body.inl", "mov oPos, c0")
        self.assertEqual(self.ninefold("asm main.vsh -o -"), VERTEX)

    def test_a_name_cannot_steer_the_terminal(self) -> None:
        self.ninefold("dis \x1b[2J", status=1, says="$'\\033[2J': error: ")

    def test_other_kinds_of_file_are_named(self) -> None:
        for data, name in [
            (b"", "empty"),
            ("// mov\nfloat4 main() : COLOR { return 1; }".encode("utf-16"), "HLSL source"),
            (b"#version 450\nout vec4 color;", "GLSL"),
            (b"DXBC" + bytes(28), "Direct3D 10"),
            (words(0x07230203, 0x10300), "SPIR-V"),
            (b"MGFX\x08", "MonoGame"),
            (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "not Direct3D 9 bytecode"),
            (xnb(flags=0x80), "compressed"),
            (effect()[:-9], "cut short"),
        ]:
            self.ninefold("translate - -o x", data, status=1, says=name)
        self.ninefold("asm - -o x", VERTEX, status=1, says="bytecode already")

    def test_shaders_come_out_of_effects(self) -> None:
        for folder, data in WRAPPINGS.items():
            write("e.fxo", data)
            self.ninefold(f"asm e.fxo -o {folder}")
            found = {path.name: path.read_bytes() for path in pathlib.Path(folder).iterdir()}
            self.assertEqual(found, {"e.Shaders.1.ps.bin": PIXEL, "e.Draw.___P.vs.bin": VERTEX})
        self.ninefold("translate e.fxo -o one.spv", status=1, says="holds 2 shaders")
        self.ninefold("run e.fxo --shader=x", status=1, says="Draw.___P.vs")
        output = self.ninefold("run e.fxo --shader=Shaders.1.ps c1=7")
        self.assertEqual(output, b"oC0 = 7, 0, 0, 0\n")

    def test_a_bad_shader_in_an_effect_fails_it_but_stops_no_other(self) -> None:
        unknown = words(0x7FFF, 0xFFFF)
        for data, good in [
            (effect(pixel=PIXEL[:4] + unknown), "e.Draw.___P.vs"),
            (effect(vertex=VERTEX[:4] + unknown), "e.Shaders.1.ps"),
        ]:
            write("e.fxo", data)
            self.ninefold("check e.fxo", status=1, says="error: ")
            self.ninefold(f"translate e.fxo -o {good}/", status=1, says="error: ")
            self.assertEqual(os.listdir(good), [f"{good}.spv"])

    def test_dis_lists_the_constant_table(self) -> None:
        header = words(28, 0, 0xFFFE0200, 2, 28, 0, 0)
        entries = words(84, 0x00040002, 3, 68, 0) + words(92, 0x00010000, 1, 68, 0)
        table = b"CTAB" + header + entries + words(0x00030002, 0x00040003, 1, 0)
        table += b"world\0\0\0lit\0"
        code = VERTEX[:4] + words(len(table) // 4 << 16 | 0xFFFE) + table + VERTEX[4:]
        self.assertRegex(self.ninefold("dis -", code), rb"c4-c6 +world\n.* b1 +lit\n")

    def test_check_tells_errors_from_warnings(self) -> None:
        self.assertEqual(self.ninefold("check -", SINCOS), b"<stdin>: valid ps_3_0, 9 slots\n")
        self.ninefold("check -", SINCOS + "sincos r0.x, r0.y", says="<stdin>:4: warning: ")
        self.assertEqual(self.ninefold("check -q -", SINCOS + "sincos r0.x, r0.y"), b"")
        self.assertEqual(self.errors, "")
        self.ninefold("check -", SINCOS + "\nmov r1, r2", status=1, says="<stdin>:5: error: r2")

    def test_run_gives_the_bits_of_the_sincos_macro(self) -> None:
        for angle, expected in [
            ("0.5", words(0x3F60A940, 0x3EF57744)),
            ("3.14159274", words(0xBF7FD6E4, 0xBAEA7E96)),
            ("4", words(0xBF261106, 0xBF444691)),
        ]:
            values = self.ninefold(f"run - --sincos=macro c0={angle}", SINCOS).split(b"=")[1]
            literals = self.ninefold("asm - -o -", b"ps_2_0 def c0, 0, 0," + values.strip())
            self.assertEqual(literals[-12:-4], expected)

    def test_run_traces_each_step(self) -> None:
        text = "ps_3_0 dcl_2d s1 dcl_color v0 texld r0, v0, s1 rep i0 add r0.x, r0, v0 endrep"
        output = self.ninefold("run -t - v0=2 i0=2 s1=1,0.5", text + " mov oC1.xy, r0")
        self.assertEqual(
            [" ".join(line.split()) for line in output.decode().splitlines()],
            [
                "texld r0, v0, s1 // r0 = 1, 0.5, 0, 1",
                "rep i0",
                "add r0.x, r0, v0 // r0 = 3, 0.5, 0, 1",
                "endrep",
                "add r0.x, r0, v0 // r0 = 5, 0.5, 0, 1",
                "endrep",
                "mov oC1.xy, r0 // oC1 = 5, 0.5, 0, 0",
                "",
                "oC1.xy = 5, 0.5",
            ],
        )

    def test_run_names_each_result_as_its_profile_does(self) -> None:
        for text, results in [
            ("ps_1_1 mov r0, c0", "r0 = 1, 0.5, 0, 1"),
            ("ps_1_4 mov r0, c0", "r0 = 1, 0.5, 0, 1"),
            ("ps_2_0 mov oC0, c0 mov oDepth, c0.y", "oC0 = 1, 0.5, 0, 1;oDepth = 0.5"),
            ("ps_2_0 mov r0, -c0 texkill r0 mov oC0, r0", "killed"),
            ("vs_1_1 mov oPos, c0 mov oFog, c0.y", "oPos = 1, 0.5, 0, 1;oFog = 0.5"),
            ("vs_2_0 mov oD1.x, c0 mov oT3.y, c0", "oD1.x = 1;oT3.y = 0.5"),
            ("vs_3_0 dcl_position o2 mov o2, c0", "o2 = 1, 0.5, 0, 1"),
        ]:
            output = self.ninefold("run - c0=1,0.5,0,1", text).decode()
            self.assertEqual(output.splitlines(), results.split(";"))

    def test_run_refuses_what_it_cannot_use(self) -> None:
        for value, message in ("c0", "such as"), ("r0=1", "not an input"), ("v0=1;2", "numbers"):
            self.ninefold(f"run - {value}", VERTEX, status=2, says=message)
        endless = "vs_3_0" + " rep i0" * 4 + " endrep" * 4
        self.ninefold("run - i0=255", endless, status=1, says="stopped after")

    def test_a_value_cannot_steer_the_terminal(self) -> None:
        for value in "\x1b[2J", "\x1b[2J=1", "c0=\x1b[2J":
            self.ninefold(f"run - {value}", VERTEX, status=2, says="$'\\033[2J'")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Usage: list_commands.py VK_XML OUTPUT

Writes a row for each device command of Vulkan's registry that the counting layer wraps:
VOID_COMMAND or RESULT_COMMAND(name, is per-draw, (parameters), (arguments)).
"""

import re
import sys
from typing import Iterator
from xml.etree import ElementTree

PER_DRAW = re.compile(r"vkCmd(Draw|Bind|Push|Set(?!Event))|vkUpdateDescriptorSet")
COUNTED = re.compile(r"vkCmd|vkUpdateDescriptorSet|vkAllocate|vkQueue(Submit|Present)")


def portable_names(registry: ElementTree.Element) -> set[str]:
    """The commands that <vulkan/vulkan_core.h> declares."""
    groups = registry.findall("feature") + registry.findall("extensions/extension")
    return {
        command.attrib["name"]
        for group in groups
        if "vulkan" in group.get("api", group.get("supported", "")).split(",")
        and not group.get("platform")
        for command in group.findall("require/command")
    }


def for_vulkan(element: ElementTree.Element) -> bool:
    return "vulkan" in element.get("api", "vulkan").split(",")


def rows(registry: ElementTree.Element) -> Iterator[str]:
    commands = {
        command.get("name") or command.findtext("proto/name", ""): command
        for command in registry.findall("commands/command")
        if for_vulkan(command)
    }
    for name in sorted(filter(COUNTED.match, portable_names(registry))):
        command = commands[commands[name].get("alias", name)]
        parameters = list(filter(for_vulkan, command.findall("param")))
        declared = ", ".join("".join(parameter.itertext()) for parameter in parameters)
        passed = ", ".join(parameter.findtext("name", "") for parameter in parameters)
        kind = "VOID" if command.findtext("proto/type") == "void" else "RESULT"
        per_draw = "true" if kind == "VOID" and PER_DRAW.match(name) else "false"
        yield f"{kind}_COMMAND({name}, {per_draw}, ({declared}), ({passed}))\n"


def main() -> None:
    source, target = sys.argv[1:]
    with open(target, "w", encoding="utf-8") as output:
        output.writelines(rows(ElementTree.parse(source).getroot()))


if __name__ == "__main__":
    main()

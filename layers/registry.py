#!/usr/bin/env python3
"""Usage: registry.py VK_XML OUTPUT

Writes macro rows from Vulkan's registry. The output's name chooses them:

command_rows.h   VOID_COMMAND or RESULT_COMMAND(name, is per-draw, (parameters), (arguments))
fallible_rows.h  FALLIBLE(name, level, "results", made, pipelines, (parameters), (arguments))
                 DESTROYER(name, level, object, (parameters), (arguments))
feature_rows.h   FEATURE(structure type, structure, member, core version, "extensions")
"""

import re
import sys
from pathlib import Path
from typing import Iterator
from xml.etree.ElementTree import Element, parse

PER_DRAW = re.compile(r"vkCmd(Draw|Bind|Push|Set(?!Event))|vkUpdateDescriptorSet")
COUNTED = re.compile(r"vkCmd|vkUpdateDescriptorSet|vkAllocate(?!Memory)|vkQueue(Submit|Present)")
LEVELS = {
    "INSTANCE": ("VkInstance", "VkPhysicalDevice"),
    "DEVICE": ("VkDevice", "VkQueue", "VkCommandBuffer"),
}
# layer.c has these to itself.
CHAIN_COMMANDS = ("vkCreateDevice", "vkDestroyDevice", "vkDestroyInstance")
PORTABILITY = "VK_KHR_portability_subset"


def for_vulkan(element: Element) -> bool:
    return "vulkan" in element.get("api", element.get("supported", "vulkan")).split(",")


def providers(registry: Element, kind: str) -> dict[str, list[Element]]:
    """For each command or type in the core header or the portability subset, what provides it."""
    found: dict[str, list[Element]] = {}
    for group in registry.findall("feature") + registry.findall("extensions/extension"):
        if for_vulkan(group) and (not group.get("platform") or group.get("name") == PORTABILITY):
            for item in group.findall(f"require/{kind}"):
                found.setdefault(item.attrib["name"], []).append(group)
    return found


def level_commands(registry: Element, level: str) -> Iterator[tuple[str, Element, str]]:
    """Each command's name, its definition, and its "(parameters), (arguments)"."""
    commands = {
        command.get("name") or command.findtext("proto/name", ""): command
        for command in filter(for_vulkan, registry.findall("commands/command"))
    }
    for name in sorted(providers(registry, "command")):
        command = commands[commands[name].get("alias", name)]
        parameters = list(filter(for_vulkan, command.findall("param")))
        if parameters[0].findtext("type") in LEVELS[level]:
            declared = ", ".join("".join(parameter.itertext()) for parameter in parameters)
            passed = ", ".join(parameter.findtext("name", "") for parameter in parameters)
            yield name, command, f"({declared}), ({passed})"


def command_rows(registry: Element) -> Iterator[str]:
    for name, command, signature in level_commands(registry, "DEVICE"):
        if COUNTED.match(name):
            kind = "VOID" if command.findtext("proto/type") == "void" else "RESULT"
            per_draw = "true" if kind == "VOID" and PER_DRAW.match(name) else "false"
            yield f"{kind}_COMMAND({name}, {per_draw}, {signature})"


def fallible_rows(registry: Element) -> Iterator[str]:
    for level in LEVELS:
        for name, command, signature in level_commands(registry, level):
            names = [parameter.findtext("name") for parameter in command.findall("param")]
            if name in CHAIN_COMMANDS:
                continue
            if command.get("errorcodes"):
                results = f'{command.get("errorcodes")},{command.get("successcodes")}'
                made = str(int(name.startswith("vkCreate") or name == "vkAllocateMemory"))
                made = "createInfoCount, pPipelines" if "pPipelines" in names else f"{made}, NULL"
                yield f'FALLIBLE({name}, {level}, "{results}", {made}, {signature})'
            elif name.startswith("vkDestroy") or name == "vkFreeMemory":
                yield f"DESTROYER({name}, {level}, {names[1]}, {signature})"


def feature_rows(registry: Element) -> Iterator[str]:
    types = registry.findall("types/type[@category='struct']")
    provided = providers(registry, "type")
    for struct in types:
        name = struct.attrib["name"]
        is_core = name == "VkPhysicalDeviceFeatures"
        extends = "VkPhysicalDeviceFeatures2" in struct.get("structextends", "")
        if name not in provided or not (is_core or extends):
            continue
        names = [name] + [alias.attrib["name"] for alias in types if alias.get("alias") == name]
        groups = [group for each in names for group in provided.get(each, [])]
        versions = [group.attrib["name"] for group in groups if group.tag == "feature"]
        version = versions[0].replace("VK_", "VK_API_") if versions else "UINT32_MAX"
        extensions = " ".join(group.attrib["name"] for group in groups if group.tag == "extension")
        tag = struct[0].get("values", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2")
        for member in struct.findall("member[type='VkBool32']"):
            yield f'FEATURE({tag}, {name}, {member.findtext("name")}, {version}, "{extensions}")'


def main() -> None:
    source, target = map(Path, sys.argv[1:])
    rows = {row.__name__: row for row in (command_rows, fallible_rows, feature_rows)}
    lines = rows[target.stem](parse(source).getroot())
    target.write_text("".join(line + "\n" for line in lines), encoding="utf-8")


if __name__ == "__main__":
    main()

/* Reads as much of a Portable Executable as says what process it becomes. */
#include "executable.h"

#include "base/file.h"

#include <errno.h>

enum {
    DOS_NEW_HEADER = 0x3c,

    /* From the signature. */
    PE_MACHINE = 4,
    PE_SECTION_COUNT = 6,
    PE_OPTIONAL_SIZE = 20,
    PE_CHARACTERISTICS = 22,
    PE_OPTIONAL = 24,
    PE32_DIRECTORY_COUNT = PE_OPTIONAL + 92,
    PE32_CLR_DIRECTORY = PE_OPTIONAL + 208,

    SECTION_ADDRESS = 12,
    SECTION_FILE_SIZE = 16,
    SECTION_FILE_OFFSET = 20,
    SECTION_HEADER_SIZE = 40,

    CLR_MINOR_VERSION = 6,
    CLR_FLAGS = 16,
};

enum {
    MACHINE_X86 = 0x14c,
    MACHINE_X64 = 0x8664,
    MACHINE_ARM = 0x1c4,
    MACHINE_ARM64 = 0xaa64,
    CHARACTERISTIC_LIBRARY = 0x2000,
    CLR_DIRECTORY_INDEX = 14,
    CLR_ONLY_MANAGED = 1,
    CLR_32_BIT = 2,
    SECTOR_SIZE = 512,
};

#define CUT_SHORT "this program is cut short; download or copy it again"
#define NAME_THE_GAME "; name the game's .exe"

const char *const architecture_names[] = {[ARCHITECTURE_X32] = "x32", [ARCHITECTURE_X64] = "x64"};

struct reader {
    FILE *file;
    bool overran;
};

/* Past the end of the file, zero. */
static uint32_t read_at(struct reader *reader, uint64_t offset, size_t size)
{
    uint8_t bytes[4] = {0};
    reader->overran |= fseeko(reader->file, (off_t)offset, SEEK_SET) != 0 ||
                       fread(bytes, 1, size, reader->file) != size;
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static bool has_at(struct reader *reader, uint64_t offset, const char *text)
{
    while (*text && read_at(reader, offset++, 1) == (uint8_t)*text)
        text++;
    return !*text;
}

static const char *name_other_file(struct reader *reader)
{
    static const char *const kinds[][2] = {
        {"\177ELF", "this is a Linux program, which loads no DLL" NAME_THE_GAME},
        {"#!", "this is a script" NAME_THE_GAME},
        {"\xd0\xcf\x11\xe0", "this is an installer package; install the game, and name its .exe"},
    };
    for (size_t i = 0; i < ARRAY_COUNT(kinds); i++) {
        if (has_at(reader, 0, kinds[i][0]))
            return kinds[i][1];
    }
    if (has_at(reader, 4, "\x01\x14\x02"))
        return "this is a shortcut" NAME_THE_GAME;
    return "this is not a Windows program" NAME_THE_GAME;
}

/* Checks that each section is there, and returns the place in the file of `address`, or zero. */
static uint64_t walk_sections(struct reader *reader, uint64_t header, uint32_t address)
{
    uint64_t section = header + PE_OPTIONAL + read_at(reader, header + PE_OPTIONAL_SIZE, 2);
    uint64_t found = 0;
    for (uint32_t left = read_at(reader, header + PE_SECTION_COUNT, 2); left && !reader->overran;
         left--, section += SECTION_HEADER_SIZE) {
        uint32_t start = read_at(reader, section + SECTION_ADDRESS, 4);
        uint32_t size = read_at(reader, section + SECTION_FILE_SIZE, 4);
        uint64_t offset = read_at(reader, section + SECTION_FILE_OFFSET, 4);
        /* Packers leave the padding out of the last sector. */
        if (offset && size)
            read_at(reader, (offset + size - 1) / SECTOR_SIZE * SECTOR_SIZE, 1);
        if (address && address >= start && address - start < size)
            found = offset + (address - start);
    }
    return found;
}

/* A program for .NET 1, whose header is older than 2.5, is always a 32-bit process. */
static bool runs_on_any_cpu(struct reader *reader, uint64_t clr_header)
{
    uint32_t flags = read_at(reader, clr_header + CLR_FLAGS, 4);
    return (flags & (CLR_ONLY_MANAGED | CLR_32_BIT)) == CLR_ONLY_MANAGED &&
           read_at(reader, clr_header + CLR_MINOR_VERSION, 2) >= 5;
}

static const char *examine(struct reader *reader, struct executable *executable)
{
    if (!has_at(reader, 0, "MZ"))
        return name_other_file(reader);
    uint64_t header = read_at(reader, DOS_NEW_HEADER, 4);
    if (has_at(reader, header, "NE"))
        return "this is a 16-bit program, which cannot load Direct3D 9" NAME_THE_GAME;
    if (!has_at(reader, header, "PE") || read_at(reader, header + 2, 2))
        return "this is a DOS program, or a Windows one that is cut short" NAME_THE_GAME;

    uint32_t machine = read_at(reader, header + PE_MACHINE, 2), clr_address = 0;
    if (machine == MACHINE_X86 &&
        read_at(reader, header + PE32_DIRECTORY_COUNT, 4) > CLR_DIRECTORY_INDEX)
        clr_address = read_at(reader, header + PE32_CLR_DIRECTORY, 4);
    uint64_t clr_header = walk_sections(reader, header, clr_address);
    bool any_cpu = clr_header && runs_on_any_cpu(reader, clr_header);
    *executable = (struct executable){
        .architecture = machine == MACHINE_X64 || any_cpu ? ARCHITECTURE_X64 : ARCHITECTURE_X32,
        .is_library = read_at(reader, header + PE_CHARACTERISTICS, 2) & CHARACTERISTIC_LIBRARY,
        .is_any_cpu = any_cpu,
    };

    if (reader->overran)
        return CUT_SHORT;
    if (machine == MACHINE_ARM || machine == MACHINE_ARM64)
        return "this is a program for ARM, and Ninefold's DLLs are for x86 and x64";
    if (machine != MACHINE_X86 && machine != MACHINE_X64)
        return "this is a program for another processor than x86 or x64";
    return NULL;
}

const char *executable_read(const char *path, struct executable *executable)
{
    if (file_kind(path) == FILE_KIND_SPECIAL)
        return "this is a pipe or a device" NAME_THE_GAME;
    struct reader reader = {.file = file_open(path, "rb")};
    if (!reader.file)
        return strerror(errno);
    const char *problem = examine(&reader, executable);
    if (ferror(reader.file))
        problem = strerror(errno);
    fclose(reader.file);
    return problem;
}

/* Usage: ninefold-fault-sweep [--dry] [--every N] [--only TEXT]
 *
 * Plays the game once for each fallible Vulkan call and each allocation, with that one failing;
 * and again with each of those that replace a lost device. The game must neither crash, hang nor
 * leak, and its first frame that succeeds afterwards must be right. With --dry the driver draws
 * nothing, and a right frame is one that hands it every draw. */
#include "allocations.h"
#include "driver.h"
#include "entry_points.h"
#include "game.h"

#include "base/settings.h"

#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SECONDS_TO_A_HANG = 120,
    /* A loss may be noticed a frame late, and that frame then fails. */
    FRAMES_TO_RECOVER = 3,
    TRIES_TO_REACH = 8,
    MOST_COMMANDS = 512,
    /* From every this many, all later allocations fail too. */
    LASTING_STEP = 8,
};

/* A Vulkan call, or with no `command` an allocation. */
struct fault {
    const char *command, *result;
    enum side side;
    unsigned long number;
    bool lasting; /* its like go on failing until the frame ends */
};

/* How often a run with no fault makes each call. */
struct census {
    unsigned long calls[MOST_COMMANDS];
    unsigned long allocations[SIDE_COUNT];
};

struct scenario {
    const char *name;
    /* Returns what went wrong, or NULL. With no fault it takes the census. */
    const char *(*run)(const struct fault *fault);
};

static bool dry;
static unsigned long every = 1;
static const char *only = "";
static struct census census;
static char label[160];
static struct {
    unsigned long cases, calls, allocations, missed, failed;
} tally;
static bool reached;

static void die(int signal_number)
{
    const char *verdict = signal_number == SIGALRM ? ": hang\n" : ": crash\n";
    if (write(STDERR_FILENO, label, strlen(label)) > 0)
        (void)!write(STDERR_FILENO, verdict, strlen(verdict));
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static void arm(const struct fault *fault)
{
    const unsigned long count = fault && fault->lasting ? ULONG_MAX : 1;
    char plan[128];

    if (fault && fault->command)
        snprintf(plan, sizeof(plan), "%s %lu %lu %s", fault->result, fault->number, count,
                 fault->command);
    driver_arm(fault && fault->command ? plan : NULL);
    if (fault && !fault->command)
        allocations_arm(fault->side, fault->number, count);
    else
        allocations_arm(SIDE_GAME, 0, 0);
}

static bool has_fired(void)
{
    return driver->faults() || allocations_failed();
}

static void disarm(const struct fault *fault)
{
    reached |= has_fired();
    if (!fault) {
        for (size_t i = 0; i < driver->command_count; i++)
            census.calls[i] = driver->commands[i].calls;
        for (enum side side = 0; side < SIDE_COUNT; side++)
            census.allocations[side] = allocations_made(side);
    }
    arm(NULL);
}

static HRESULT play_frame(struct game *game)
{
    /* A failed frame's draws may still be on their way. */
    const HRESULT result = game_prepare(game);
    if (FAILED(result))
        return result;
    game_settle(game);
    entry_points_take_draws();
    return game_frame(game);
}

static const char *frame_mistake(const struct game *game)
{
    if (!dry)
        return game_mistake(game);
    return entry_points_take_draws() == GAME_DRAWS ? NULL : "a draw is missing";
}

static const char *play_on(struct game *game)
{
    for (unsigned i = 0; i < FRAMES_TO_RECOVER; i++) {
        if (SUCCEEDED(play_frame(game)))
            return frame_mistake(game);
    }
    return "the frames go on failing";
}

static const char *run_game(const struct fault *fault)
{
    struct game game = {0};
    const char *mistake;

    arm(fault);
    const HRESULT result = play_frame(&game);
    if (has_fired()) {
        disarm(fault);
        mistake = play_on(&game);
    } else {
        mistake = FAILED(result) ? "a frame failed with no fault" : frame_mistake(&game);
    }
    game_end(&game);
    disarm(fault);
    return mistake;
}

/* The game has its things but has drawn nothing, which spares compiling its pipelines twice. */
static const char *run_recovery(const struct fault *fault)
{
    struct game game = {0};

    if (FAILED(game_prepare(&game)))
        return "the game did not start";
    driver_arm("DEVICE_LOST 1 1 vkQueueSubmit");
    while (SUCCEEDED(IDirect3DDevice9_Present(game.device, NULL, NULL, NULL, NULL)))
        continue;
    arm(fault);
    game_reset(&game);
    disarm(fault);
    const char *mistake = play_on(&game);
    game_end(&game);
    return mistake;
}

static void judge(const char *mistake)
{
    if (!mistake)
        return;
    tally.failed++;
    printf("%s: %s\n", label, mistake);
}

static void run_watched(const struct scenario *scenario, const struct fault *fault)
{
    const long allocations = allocations_live(), objects = driver->objects();

    alarm(SECONDS_TO_A_HANG);
    const char *mistake = scenario->run(fault);
    alarm(0);
    if (!mistake && allocations_live() != allocations)
        mistake = "host memory leaks";
    if (!mistake && driver->objects() != objects)
        mistake = "a Vulkan object leaks";
    judge(mistake);
}

static void try_fault(const struct scenario *scenario, struct fault fault)
{
    static const char *const sides[] = {"game's allocation", "workers' allocation"};

    snprintf(label, sizeof(label), "%s, %s %lu %s%s", scenario->name,
             fault.command ? fault.command : sides[fault.side], fault.number,
             fault.command ? fault.result : "fails", fault.lasting ? " and on" : "");
    if (!strstr(label, only) || tally.cases++ % every)
        return;
    reached = false;
    /* How often fences are polled, and how far background compiles come, depends on timing. */
    for (unsigned i = 0; !reached && i < TRIES_TO_REACH; i++)
        run_watched(scenario, &fault);
    if (!reached)
        printf("%s: not reached\n", label);
    ++*(!reached ? &tally.missed : fault.command ? &tally.calls : &tally.allocations);
}

/* What the heap tries again has to go on failing for its caller to hear of it. */
static bool is_repeated(const char *command)
{
    return settings_list_has("vkAllocateMemory,vkBindBufferMemory,vkBindImageMemory,vkCreateBuffer,"
                             "vkCreateImage,vkMapMemory",
                             command);
}

static void sweep_command(const struct scenario *scenario, const struct fault_command *command,
                          unsigned long calls)
{
    /* The two memory errors take one path, so each call gets the second if it may, or the first. */
    static const char *const results[] = {
        "VK_ERROR_OUT_OF_HOST_MEMORY", "VK_ERROR_OUT_OF_DEVICE_MEMORY",
        "VK_ERROR_OUT_OF_POOL_MEMORY", "VK_ERROR_DEVICE_LOST",
        "VK_ERROR_SURFACE_LOST_KHR",   "VK_ERROR_OUT_OF_DATE_KHR",
    };

    for (size_t i = settings_list_has(command->results, results[1]); i < ARRAY_COUNT(results);
         i++) {
        if (!settings_list_has(command->results, results[i]))
            continue;
        struct fault fault = {.command = command->name,
                              .result = results[i] + strlen("VK_ERROR_"),
                              .lasting = is_repeated(command->name)};
        for (fault.number = 1; fault.number <= calls; fault.number++)
            try_fault(scenario, fault);
    }
}

static void sweep(const struct scenario *scenario)
{
    snprintf(label, sizeof(label), "%s, no fault", scenario->name);
    run_watched(scenario, NULL);
    for (size_t i = 0; i < driver->command_count; i++)
        sweep_command(scenario, &driver->commands[i], census.calls[i]);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        for (unsigned long number = 1; number <= census.allocations[side]; number++) {
            try_fault(scenario, (struct fault){.side = side, .number = number});
            if (number % LASTING_STEP == 0)
                try_fault(scenario,
                          (struct fault){.side = side, .number = number, .lasting = true});
        }
    }
}

/* The settings are read once in a process, and kept. */
static void sweep_settings(void)
{
    for (unsigned long number = 1;; number++) {
        int status = 0;
        snprintf(label, sizeof(label), "settings, allocation %lu fails", number);
        if (fork() == 0) {
            allocations_arm(SIDE_GAME, number, 1);
            settings_get();
            _exit(allocations_failed() ? 0 : 1);
        }
        if (wait(&status) < 0 || (WIFEXITED(status) && WEXITSTATUS(status) == 1))
            return;
        tally.allocations++;
        judge(status ? "the process did not end well" : NULL);
    }
}

static bool read_options(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--dry") == 0)
            dry = true;
        else if (strcmp(argv[i], "--every") == 0 && i + 1 < argc)
            every = strtoul(argv[++i], NULL, 10);
        else if (strcmp(argv[i], "--only") == 0 && i + 1 < argc)
            only = argv[++i];
        else
            return false;
    }
    return every;
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"game", run_game}, {"recovery", run_recovery}};
    static const int fatal[] = {SIGABRT, SIGALRM, SIGBUS, SIGFPE, SIGILL, SIGSEGV};

    if (!read_options(argc, argv)) {
        fputs("Usage: ninefold-fault-sweep [--dry] [--every N] [--only TEXT]\n", stderr);
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    setenv("NINEFOLD_LOG", "none", 0);
    setenv("NINEFOLD_HUD", "fps", 0);
    for (size_t i = 0; i < ARRAY_COUNT(fatal); i++)
        signal(fatal[i], die);
    sweep_settings();
    driver_start(getenv("NINEFOLD_RESTRICT"));
    if (dry)
        entry_points_run_dry();
    if (driver->command_count > MOST_COMMANDS)
        abort();
    games_start();
    /* What a process makes once is no leak. */
    judge(run_game(NULL));
    entry_points_hold_driver();
    for (size_t i = 0; i < ARRAY_COUNT(scenarios); i++)
        sweep(&scenarios[i]);
    games_finish();

    const unsigned long runs = tally.calls + tally.allocations;
    printf("%lu Vulkan calls and %lu allocations were failed; %lu more were not reached\n",
           tally.calls, tally.allocations, tally.missed);
    printf("%lu passed, %lu failed\n", runs - MIN(tally.failed, runs), tally.failed);
    return tally.failed || !runs;
}

/* What the cmocka programs that play the game share. */
#pragma once

#include "../unit/unit.h"

#include "driver.h"
#include "game.h"

static struct game game;

static inline void assert_right_frame(void)
{
    assert_int_equal(game_frame(&game), D3D_OK);
    const char *mistake = game_mistake(&game);
    if (mistake)
        fail_msg("%s", mistake);
}

/* Each program has its own `start` and `finish`. */
#define GAME_TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)

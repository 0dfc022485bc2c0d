/* The pictures and plots of the HTML report, from a result's text for them. */
#pragma once

#include "writer.h"

void put_pictures(struct writer *out, const char *pictures);
void put_plot(struct writer *out, const char *curves);

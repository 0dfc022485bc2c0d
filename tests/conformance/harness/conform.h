/* The one header that a conformance test includes. docs/harness.md shows how to write a test. */
#pragma once

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "draw.h"
#include "expect.h"
#include "fixture.h"
#include "objects.h"
#include "picture.h"
#include "registry.h"
#include "scope.h"
#include "system.h"

/* Evaluates a shader case's scene on the device, through the public API alone. */
#pragma once

#include "runner/scene.h"

struct rig;

/* Owned by the test. */
struct rig *rig_make(void);

/* Skips the test if the device lacks a profile or a format that the scene needs. */
void rig_evaluate(struct rig *rig, const struct scene *scene, struct probe *probes, unsigned count);

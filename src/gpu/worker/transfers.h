/* Records everything that moves data without drawing. */
#pragma once

#include "worker/pass.h"

void record_init_image(struct pass *pass, const struct command_image *command);
void record_generate_levels(struct pass *pass, const struct command_image *command);
void record_upload_buffer(struct pass *pass, const struct command_buffer_copy *command);
void record_upload_image(struct pass *pass, const struct command_transfer *command);
void record_download_image(struct pass *pass, const struct command_transfer *command);
void record_copy_image(struct pass *pass, const struct command_image_copy *command);

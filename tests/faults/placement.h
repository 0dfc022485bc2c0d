/* Where the gpu room has put things. Its own headers cannot share a file with the device's. */
#pragma once

#include <stdint.h>

struct gpu_adapter;
struct gpu_buffer;
struct gpu_image;

/* The index of the Vulkan heap. */
uint32_t heap_of_buffer(const struct gpu_adapter *adapter, const struct gpu_buffer *buffer);
uint32_t heap_of_image(const struct gpu_adapter *adapter, const struct gpu_image *image);

/* The Vulkan swap chain of each window that a device presents to. A window can have only one, so
 * the device keeps them and its Direct3D swap chains share them. */
#include "base/fpu.h"
#include "present/present.h"

/* The outputs of every device. */
static struct recursive_mutex all_lock = RECURSIVE_MUTEX_INIT;
static struct list all_outputs = {&all_outputs, &all_outputs};

static struct output *find(struct device *device, struct window *window)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        if (device->present.outputs[i].presenter && device->present.outputs[i].window == window)
            return &device->present.outputs[i];
    }
    return NULL;
}

static void close_output(struct device *device, struct output *output)
{
    FPU_GUARD();

    recursive_mutex_lock(&all_lock);
    if (output->device)
        list_remove(&output->link);
    gpu_presenter_destroy(device->gpu, output->presenter);
    *output = (struct output){0};
    recursive_mutex_unlock(&all_lock);
}

/* Games make a new device on a window while a leaked reference keeps the old one. That one is
 * touched only from the thread that it presented on, and while no other thread is inside it. */
static void take_window(struct device *device, struct output *output)
{
    recursive_mutex_lock(&all_lock);
    LIST_FOR_EACH (other, &all_outputs, struct output, link) {
        struct device_lock *lock = &other->device->lock;
        if (other->window != output->window || other->thread != thread_current_id() ||
            (lock->enabled && !recursive_mutex_try_lock(&lock->mutex)))
            continue;
        close_output(other->device, other);
        if (lock->enabled)
            recursive_mutex_unlock(&lock->mutex);
    }
    output->device = device;
    output->thread = thread_current_id();
    list_append(&all_outputs, &output->link);
    recursive_mutex_unlock(&all_lock);
}

/* Closes the outputs whose windows are gone, and the stalest if none is free then. */
static struct output *make_room(struct device *device)
{
    struct output *stalest = &device->present.outputs[0];

    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        struct output *output = &device->present.outputs[i];

        if (output->presenter && !window_exists(output->window))
            close_output(device, output);
        if (output->last_frame < stalest->last_frame)
            stalest = output;
    }
    close_output(device, stalest);
    return stalest;
}

struct gpu_presenter *output_find(struct device *device, struct window *window)
{
    const struct output *output = find(device, window);

    return output ? output->presenter : NULL;
}

struct gpu_presenter *output_open(struct device *device, struct window *window)
{
    struct output *output = find(device, window);

    if (!output) {
        output = make_room(device);
        output->presenter = gpu_presenter_create(window);
        if (!output->presenter)
            return NULL;
        output->window = window;
        take_window(device, output);
    }
    output->last_frame = device->present.frame_count + 1;
    return output->presenter;
}

void output_close(struct device *device, struct window *window)
{
    struct output *output = find(device, window);

    if (output)
        close_output(device, output);
}

void outputs_close_all(struct device *device)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++)
        close_output(device, &device->present.outputs[i]);
}

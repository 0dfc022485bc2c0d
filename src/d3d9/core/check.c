/* The log line behind the argument checks. */
#include "core/check.h"

void check_refused(const char *method, const char *condition)
{
    LOG_DEBUG("%s refused the call: expected %s", method, condition);
}

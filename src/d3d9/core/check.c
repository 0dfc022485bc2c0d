/* The log lines behind the argument checks. */
#include "core/check.h"

#include "base/log.h"

void check_refused(const char *method, const char *condition)
{
    log_debug("%s refused the call: expected %s", method, condition);
}

void check_not_built(const char *method, bool *logged)
{
    if (!*logged)
        log_warn("%s is not built", method);
    *logged = true;
}

/* Lets Ctrl-C through during long work without the GIL. */
#include "extension.h"

#include <time.h>

static const double SECONDS_BETWEEN_CHECKS = 0.05;

double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

Watch release_gil(void) { return (Watch){PyEval_SaveThread(), now() + SECONDS_BETWEEN_CHECKS}; }

bool is_interrupted(Watch* watch, double time) {
  if (time < watch->next_check) {
    return false;
  }
  PyEval_RestoreThread(watch->thread);
  const bool has_raised = PyErr_CheckSignals() < 0;
  *watch = release_gil();
  return has_raised;
}

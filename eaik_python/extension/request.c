/* Turns the options that Python has checked into eaik_options, and calls their callback. */
#include "extension.h"

/* A solve takes far more of the stack than Python's recursion limit reckons with. */
enum { DEEPEST_CALLBACK = 8 };

static int ask(const Request* request, const double* q) {
  static _Thread_local int depth;
  if (depth == DEEPEST_CALLBACK) {
    PyErr_Format(PyExc_RecursionError, "accept callbacks are nested more than %d deep", DEEPEST_CALLBACK);
    return -1;
  }
  PyObject* joints = PyErr_CheckSignals() < 0 ? NULL : new_array(q, -1, request->width);
  depth++;
  PyObject* verdict = joints ? PyObject_CallOneArg(request->accept, joints) : NULL;
  const int is_accepted = verdict ? PyObject_IsTrue(verdict) : -1;
  depth--;
  Py_XDECREF(joints);
  Py_XDECREF(verdict);
  return is_accepted;
}

/* After an exception it accepts, which is the quickest way to end the search. The result is then dropped. */
static int offer(const double* q, void* context) {
  Request* request = context;
  if (request->has_raised) {
    return 1;
  }
  const PyGILState_STATE gil = PyGILState_Ensure();
  const int verdict = ask(request, q);
  request->has_raised = verdict < 0;
  PyGILState_Release(gil);
  return verdict != 0;
}

bool read_request(PyObject* object, const eaik_solver* solver, Request* request) {
  *request = (Request){.width = eaik_joint_count(solver)};
  if (object == Py_None) {
    return true;
  }
  eaik_options* options = &request->options;
  Py_ssize_t weights_size = 0;
  Py_ssize_t motion_size = 0;
  PyObject* choice = NULL;
  if (!PyArg_ParseTuple(object, "dddz#z#OO", &options->position_tolerance, &options->orientation_tolerance,
                        &options->timeout, &options->weights, &weights_size, &options->max_motion, &motion_size,
                        &request->accept, &choice)) {
    return false;
  }
  options->accept = request->accept == Py_None ? NULL : offer;
  options->context = request;
  const bool has_any = options->position_tolerance != 0 || options->orientation_tolerance != 0 ||
                       options->timeout != 0 || options->weights || options->max_motion || options->accept;
  request->given = has_any ? options : NULL;
  const size_t size = request->width * sizeof(double);
  return (!options->weights || has_size(weights_size, size)) && (!options->max_motion || has_size(motion_size, size));
}

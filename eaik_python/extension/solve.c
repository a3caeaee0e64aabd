/* One pose, its arcs, and paths. Each solves without the GIL. */
#include "extension.h"

enum { ROOM = 1024 };

/* All that a solve reads besides its options. Python keeps these bytes, to ask for the details later. */
typedef struct {
  eaik_pose pose;
  double seed[MOST_JOINTS];
} Inputs;

typedef enum { READ, UNSUITED, FAILED } Reading;

static Reading copy_pose(PyObject* object, eaik_pose* pose) {
  Py_buffer view;
  if (!open_doubles(object, &view)) {
    return UNSUITED;
  }
  const bool is_matrix = view.ndim == 2 && (view.shape[0] == 3 || view.shape[0] == 4) && view.shape[1] == 4;
  Reading reading = UNSUITED;
  if (is_matrix || (view.ndim == 1 && view.shape[0] == 7)) {
    reading = read_target(view.buf, view.len / sizeof(double), pose) ? READ : FAILED;
  }
  PyBuffer_Release(&view);
  return reading;
}

static bool copy_seed(PyObject* object, size_t width, double* seed) {
  Py_buffer view;
  if (!open_doubles(object, &view)) {
    return false;
  }
  const bool fits = view.ndim == 1 && (size_t)view.shape[0] == width && width <= MOST_JOINTS;
  if (fits) {
    memcpy(seed, view.buf, view.len);
  }
  PyBuffer_Release(&view);
  return fits;
}

/* Whether the status is an answer. Otherwise an exception is set. */
static bool has_answered(eaik_status status, const Request* request) {
  if (status < 0 && !request->has_raised) {
    raise_error(status, eaik_last_error());
  }
  return status >= 0 && !request->has_raised;
}

/* Working out a reason takes more solves, which may call the callback. */
static PyObject* last_reason(const Request* request) {
  PyThreadState* thread = PyEval_SaveThread();
  const char* reason = eaik_last_reason();
  PyEval_RestoreThread(thread);
  return request->has_raised ? NULL : to_text(reason);
}

/* Any Python code could solve on this thread, so the library is asked before an object is made. */
static PyObject* explain(size_t count, const Request* request) {
  eaik_details* rows = PyMem_RawCalloc(count, sizeof *rows);
  if (!rows) {
    return PyErr_NoMemory();
  }
  PyObject* is_complete = eaik_last_is_complete() ? Py_True : Py_False;
  PyObject* reason = has_answered(eaik_last_details(rows, count), request) ? last_reason(request) : NULL;
  PyObject* details = reason ? Py_BuildValue("NOy#", reason, is_complete, rows, count * sizeof *rows) : NULL;
  PyMem_RawFree(rows);
  return details;
}

static PyObject* pack(eaik_status status, const double* q, size_t count, size_t width, PyObject* rest) {
  PyObject* array = rest ? new_array(q, (Py_ssize_t)count, width) : NULL;
  PyObject* number = array ? PyLong_FromLong(status) : NULL;
  PyObject* result = number ? PyTuple_Pack(3, number, array, rest) : NULL;
  Py_XDECREF(number);
  Py_XDECREF(array);
  Py_XDECREF(rest);
  return result;
}

/* solve(handle, pose, seed, request, explains) gives (status, q, details or the inputs' bytes).
 * It gives None if the pose or the seed must first be converted. */
static PyObject* solve(PyObject* Py_UNUSED(module), PyObject* const* args, Py_ssize_t arg_count) {
  if (arg_count != 5) {
    return PyErr_Format(PyExc_TypeError, "solve takes 5 arguments");
  }
  eaik_solver* solver = NULL;
  Request request;
  if (!to_solver(args[0], &solver) || !read_request(args[3], solver, &request)) {
    return NULL;
  }
  Inputs inputs;
  const size_t seed_length = args[2] == Py_None ? 0 : request.width;
  const Reading reading = copy_pose(args[1], &inputs.pose);
  if (reading == FAILED) {
    return raise_error(EAIK_BAD_INPUT, eaik_last_error());
  }
  if (reading == UNSUITED || (seed_length > 0 && !copy_seed(args[2], seed_length, inputs.seed))) {
    Py_RETURN_NONE;
  }

  double room[ROOM];
  double* more = NULL;
  size_t count = 0;
  PyThreadState* thread = PyEval_SaveThread();
  eaik_status status = eaik_solve(solver, &inputs.pose, inputs.seed, seed_length, request.given, room, ROOM, &count);
  while (status == EAIK_SHORT_BUFFER) {
    /* With a timeout, the next search may find more. */
    const size_t length = 2 * count * request.width;
    PyMem_RawFree(more);
    more = PyMem_RawMalloc(length * sizeof *more);
    status = eaik_solve(solver, &inputs.pose, inputs.seed, seed_length, request.given, more, length, &count);
  }
  PyEval_RestoreThread(thread);

  PyObject* rest = NULL;
  if (has_answered(status, &request)) {
    /* A callback or a clock could make a second solve differ from this one. */
    const bool explains = args[4] == Py_True || request.options.accept || request.options.timeout > 0;
    const size_t size = sizeof inputs.pose + seed_length * sizeof(double);
    rest = explains ? explain(count, &request) : PyBytes_FromStringAndSize((const char*)&inputs, (Py_ssize_t)size);
  }
  PyObject* result = pack(status, more ? more : room, count, request.width, rest);
  PyMem_RawFree(more);
  return result;
}

static PyObject* missed_branches(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  eaik_pose pose;
  if (!PyArg_ParseTuple(args, "O&O&", to_solver, &solver, to_pose, &pose)) {
    return NULL;
  }
  double room[ROOM];
  size_t count = 0;
  PyThreadState* thread = PyEval_SaveThread();
  const eaik_status status = eaik_missed_branches(solver, &pose, room, ROOM, &count);
  PyEval_RestoreThread(thread);
  return status < 0 ? raise_error(status, eaik_last_error())
                    : new_array(room, (Py_ssize_t)count, eaik_joint_count(solver));
}

typedef struct {
  Request* request;
  PyObject* list;
} Arcs;

static void take_arc(const double* joints, size_t count, int is_closed, void* context) {
  Arcs* arcs = context;
  if (arcs->request->has_raised) {
    return;
  }
  const PyGILState_STATE gil = PyGILState_Ensure();
  PyObject* q = new_array(joints, (Py_ssize_t)count, arcs->request->width);
  PyObject* arc = Py_BuildValue("NO", q, is_closed ? Py_True : Py_False);
  arcs->request->has_raised = !arc || PyList_Append(arcs->list, arc) < 0;
  Py_XDECREF(arc);
  PyGILState_Release(gil);
}

static PyObject* solve_arcs(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  eaik_pose pose;
  const double* seed = NULL;
  Py_ssize_t seed_size = 0;
  PyObject* options = NULL;
  Request request;
  if (!PyArg_ParseTuple(args, "O&O&y#O", to_solver, &solver, to_pose, &pose, &seed, &seed_size, &options) ||
      !read_request(options, solver, &request)) {
    return NULL;
  }
  Arcs arcs = {&request, PyList_New(0)};
  if (!arcs.list) {
    return NULL;
  }
  PyThreadState* thread = PyEval_SaveThread();
  const eaik_status status =
      eaik_solve_arcs(solver, &pose, seed, seed_size / sizeof *seed, request.given, take_arc, &arcs);
  PyEval_RestoreThread(thread);
  PyObject* is_complete = eaik_last_is_complete() ? Py_True : Py_False;
  PyObject* reason = has_answered(status, &request) ? last_reason(&request) : NULL;
  PyObject* result = reason ? Py_BuildValue("iONO", status, arcs.list, reason, is_complete) : NULL;
  Py_DECREF(arcs.list);
  return result;
}

static bool read_poses(const double* values, size_t count, size_t length, eaik_pose* poses) {
  for (size_t i = 0; i < count; i++) {
    if (!read_pose(values + i * length, length, &poses[i])) {
      raise_at(EAIK_BAD_INPUT, "pose", i, eaik_last_error());
      return false;
    }
  }
  return true;
}

typedef struct {
  Request* request;
  Watch watch;
} Stop;

static int should_stop(void* context) {
  Stop* stop = context;
  return stop->request->has_raised = stop->request->has_raised || is_interrupted(&stop->watch, now());
}

/* Gives (status, q, (reason, is_complete, a byte for each pose that is 1 at a jump)). */
static PyObject* solve_path(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  const double* values = NULL;
  Py_ssize_t size = 0;
  Py_ssize_t pose_length = 0;
  const double* start = NULL;
  Py_ssize_t start_size = 0;
  PyObject* options = NULL;
  double max_step = 0;
  int splits = 0;
  Request request;
  if (!PyArg_ParseTuple(args, "O&y#ny#Odp", to_solver, &solver, &values, &size, &pose_length, &start, &start_size,
                        &options, &max_step, &splits) ||
      !read_request(options, solver, &request)) {
    return NULL;
  }
  const size_t total = size / sizeof *values / Py_MAX(pose_length, 1);
  const size_t start_length = start_size / sizeof *start;
  const size_t length = total * request.width;
  eaik_pose* poses = PyMem_RawCalloc(total, sizeof *poses);
  double* q = PyMem_RawCalloc(length, sizeof *q);
  uint8_t* is_jump = PyMem_RawCalloc(total, 1);
  Stop stop = {.request = &request};
  eaik_solver* stoppable = eaik_with_path_stop(solver, should_stop, &stop);
  PyObject* result = NULL;
  if (!stoppable || !poses || !q || !is_jump) {
    PyErr_NoMemory();
  } else if (read_poses(values, total, pose_length, poses)) {
    size_t count = 0;
    stop.watch = release_gil();
    const eaik_status status = splits ? eaik_solve_split_path(stoppable, poses, total, start, start_length,
                                                              request.given, max_step, q, length, &count, is_jump)
                                      : eaik_solve_path(stoppable, poses, total, start, start_length, request.given,
                                                        max_step, q, length, &count);
    PyEval_RestoreThread(stop.watch.thread);
    PyObject* is_complete = eaik_last_is_complete() ? Py_True : Py_False;
    PyObject* reason = has_answered(status, &request) ? last_reason(&request) : NULL;
    PyObject* rest = reason ? Py_BuildValue("NOy#", reason, is_complete, is_jump, total) : NULL;
    result = pack(status, q, count, request.width, rest);
  }
  eaik_destroy(stoppable);
  PyMem_RawFree(poses);
  PyMem_RawFree(q);
  PyMem_RawFree(is_jump);
  return result;
}

PyMethodDef solve_functions[] = {
    {"solve", (PyCFunction)(void (*)(void))solve, METH_FASTCALL, NULL},
    {"missed_branches", missed_branches, METH_VARARGS, NULL},
    {"solve_arcs", solve_arcs, METH_VARARGS, NULL},
    {"solve_path", solve_path, METH_VARARGS, NULL},
    {0},
};

/* eaik_core._native: libeaik for the Python code beside it, which checks types and shapes and makes the arrays. */
#ifndef EAIK_EXTENSION_H
#define EAIK_EXTENSION_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <eaik.h>
#include <stdbool.h>

enum { MOST_JOINTS = 64 };

extern PyMethodDef solver_functions[], scene_functions[], check_functions[], pose_functions[], solve_functions[],
    batch_functions[];

/* handles.c */

extern PyTypeObject HandleType;

void watch_forks(void);

/* Starts the library, or starts it anew after a fork. Needs the GIL, which keeps another fork out meanwhile. */
bool start_library(void);

/* Converters for PyArg_ParseTuple. */
int to_solver(PyObject* handle, void* solver);
int to_scene(PyObject* handle, void* scene);

PyObject* own_solver(eaik_solver* solver);
PyObject* own_scene(eaik_scene* scene);

/* Raises what a negative status stands for, and returns NULL. */
PyObject* raise_error(eaik_status status, const char* message);
PyObject* raise_at(eaik_status status, const char* item, size_t index, const char* message);

/* NULL raises the last error. */
PyObject* to_text(const char* utf8);

/* arrays.c */

bool import_numpy(void);

/* A new array of that many rows; with -1 rows, a vector. */
PyObject* new_array(const double* values, Py_ssize_t rows, size_t width);

/* Opens a C-contiguous, aligned array of doubles. For any other object it returns false, and raises nothing. */
bool open_doubles(PyObject* object, Py_buffer* view);

/* Raises unless the sizes agree. */
bool has_size(Py_ssize_t size, size_t wanted);

/* blocks.c */

extern PyTypeObject BlockType;
extern PyMethodDef block_functions[];

/* signals.c */

/* Seconds, from any start. */
double now(void);

/* For a thread that has let go of the GIL. */
typedef struct {
  PyThreadState* thread;
  double next_check;
} Watch;

Watch release_gil(void);

/* Runs Python's signal handlers, if that is due at this time. Returns true if one raised, as Ctrl-C's does. */
bool is_interrupted(Watch* watch, double time);

/* poses.c */

/* From 16, 12 or 7 doubles. It needs no GIL, and eaik_last_error explains a failure. */
bool read_pose(const double* values, size_t length, eaik_pose* pose);

/* The same from bytes, as a converter for PyArg_ParseTuple. */
int to_pose(PyObject* bytes, void* pose);

/* As read_pose, for a solve: the quaternion may have any length. */
bool read_target(const double* values, size_t length, eaik_pose* pose);

/* request.c */

typedef struct {
  eaik_options options;
  const eaik_options* given; /* NULL for the defaults, which is quicker */
  PyObject* accept;
  size_t width;
  bool has_raised; /* the callback's exception is set, and waits for the call to end */
} Request;

/* Reads an _options.Request, or None. The object must outlive the request. */
bool read_request(PyObject* object, const eaik_solver* solver, Request* request);

#endif

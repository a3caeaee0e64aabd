/* Python objects that own a solver or a scene. A fork makes every one of them stale, and a stale one is false. */
#include "extension.h"

#include <pthread.h>

typedef struct {
  PyObject ob_base;
  eaik_solver* solver;
  eaik_scene* scene;
  unsigned generation;
} Handle;

static unsigned generation;
static unsigned started_generation;

static void count_fork(void) { generation++; }

void watch_forks(void) { pthread_atfork(NULL, NULL, count_fork); }

bool start_library(void) {
  static bool is_started;
  if (is_started && started_generation == generation) {
    return true;
  }
  /* Where nothing ran before, this is the first start. */
  if (eaik_restart_after_fork() < 0) {
    raise_error(EAIK_INTERNAL_ERROR, eaik_last_error());
    return false;
  }
  is_started = true;
  started_generation = generation;
  return true;
}

PyObject* to_text(const char* utf8) {
  return utf8 ? PyUnicode_DecodeUTF8(utf8, (Py_ssize_t)strlen(utf8), "replace")
              : raise_error(EAIK_BAD_INPUT, eaik_last_error());
}

static PyObject* error_for(eaik_status status) {
  return status == EAIK_BAD_INPUT ? PyExc_ValueError : PyExc_RuntimeError;
}

PyObject* raise_error(eaik_status status, const char* message) {
  return PyErr_Format(error_for(status), "%s", message);
}

PyObject* raise_at(eaik_status status, const char* item, size_t index, const char* message) {
  return PyErr_Format(error_for(status), "%s %zu: %s", item, index, message);
}

static int is_live(PyObject* self) { return ((Handle*)self)->generation == generation; }

static void destroy(PyObject* self) {
  if (is_live(self)) {
    eaik_destroy(((Handle*)self)->solver);
    eaik_scene_destroy(((Handle*)self)->scene);
  }
  PyObject_Free(self);
}

static PyNumberMethods truth = {.nb_bool = is_live};

PyTypeObject HandleType = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "eaik_core._native.Handle",
    .tp_basicsize = sizeof(Handle),
    .tp_dealloc = destroy,
    .tp_as_number = &truth,
    .tp_flags = Py_TPFLAGS_DEFAULT,
};

static PyObject* own(eaik_solver* solver, eaik_scene* scene) {
  if (!solver && !scene) {
    return raise_error(EAIK_BAD_INPUT, eaik_last_error());
  }
  Handle* handle = PyObject_New(Handle, &HandleType);
  if (!handle) {
    eaik_destroy(solver);
    eaik_scene_destroy(scene);
    return NULL;
  }
  handle->solver = solver;
  handle->scene = scene;
  handle->generation = generation;
  return (PyObject*)handle;
}

PyObject* own_solver(eaik_solver* solver) { return own(solver, NULL); }

PyObject* own_scene(eaik_scene* scene) { return own(NULL, scene); }

static const Handle* opened(PyObject* handle, bool is_solver) {
  if (!Py_IS_TYPE(handle, &HandleType) || !is_live(handle) || is_solver != (((Handle*)handle)->solver != NULL)) {
    PyErr_SetString(PyExc_RuntimeError, "the handle is of another kind, or was made before a fork");
    return NULL;
  }
  return (Handle*)handle;
}

int to_solver(PyObject* handle, void* solver) {
  const Handle* owner = opened(handle, true);
  *(eaik_solver**)solver = owner ? owner->solver : NULL;
  return owner != NULL;
}

int to_scene(PyObject* handle, void* scene) {
  const Handle* owner = opened(handle, false);
  *(eaik_scene**)scene = owner ? owner->scene : NULL;
  return owner != NULL;
}

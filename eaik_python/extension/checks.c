/* Verdicts and distances of joint vectors. Many are judged without the GIL, and their names become objects afterwards.
 */
#include "extension.h"

enum { MOST_ROWS_WITH_GIL = 8, ROWS_PER_SIGNAL_CHECK = 16, NUMBERS_PER_DISTANCE = 7 };

/* For each row the names of two bodies, each ended by a zero. Both are empty where there is no pair. */
typedef struct {
  char* bytes;
  size_t length, capacity;
} Names;

typedef struct {
  const eaik_solver* solver;
  const double* q;
  size_t count, width;
  double* numbers; /* NULL for verdicts; else a row of the distance and its two points for each joint vector */
  eaik_pairs pairs;
  Names names;
} Checks;

static bool add_name(Names* names, const char* name) {
  const size_t size = strlen(name) + 1;
  if (names->length + size > names->capacity) {
    const size_t capacity = 2 * (names->length + size);
    char* larger = realloc(names->bytes, capacity);
    if (!larger) {
      return false;
    }
    names->bytes = larger;
    names->capacity = capacity;
  }
  memcpy(names->bytes + names->length, name, size);
  names->length += size;
  return true;
}

static eaik_status judge(const Checks* checks, size_t row, const char* bodies[2]) {
  const double* q = checks->q + row * checks->width;
  if (!checks->numbers) {
    return eaik_check(checks->solver, q, checks->width, bodies);
  }
  eaik_nearest nearest = {0};
  const eaik_status status = eaik_distance(checks->solver, q, checks->width, checks->pairs, &nearest);
  double* numbers = checks->numbers + row * NUMBERS_PER_DISTANCE;
  numbers[0] = nearest.distance;
  memcpy(numbers + 1, nearest.points, sizeof nearest.points);
  bodies[0] = nearest.bodies[0];
  bodies[1] = nearest.bodies[1];
  return status;
}

static bool judge_all(Checks* checks) {
  const bool is_long = checks->count > MOST_ROWS_WITH_GIL;
  Watch watch = is_long ? release_gil() : (Watch){0};
  eaik_status status = EAIK_OK;
  bool has_room = true;
  bool is_stopped = false;
  size_t row = 0;
  for (; row < checks->count && status >= 0 && has_room && !is_stopped; row++) {
    const char* bodies[2] = {NULL, NULL};
    status = judge(checks, row, bodies);
    has_room =
        add_name(&checks->names, bodies[0] ? bodies[0] : "") && add_name(&checks->names, bodies[1] ? bodies[1] : "");
    is_stopped = is_long && status >= 0 && row % ROWS_PER_SIGNAL_CHECK == 0 && is_interrupted(&watch, now());
  }
  if (is_long) {
    PyEval_RestoreThread(watch.thread);
  }
  if (status < 0 && checks->count == 1) {
    raise_error(status, eaik_last_error());
  } else if (status < 0) {
    raise_at(status, "row", row - 1, eaik_last_error());
  } else if (!has_room && !is_stopped) {
    PyErr_NoMemory();
  }
  return !PyErr_Occurred();
}

static PyObject* list_pairs(const Checks* checks) {
  PyObject* list = PyList_New((Py_ssize_t)checks->count);
  const char* first = checks->names.bytes;
  for (size_t row = 0; list && first && row < checks->count; row++) {
    const char* second = first + strlen(first) + 1;
    PyObject* pair = *first || *second ? Py_BuildValue("NN", to_text(first), to_text(second)) : Py_NewRef(Py_None);
    if (!pair) {
      Py_DECREF(list);
      return NULL;
    }
    PyList_SET_ITEM(list, row, pair);
    first = second + strlen(second) + 1;
  }
  return list;
}

static PyObject* run(Checks checks, const Py_buffer* q, const Py_buffer* numbers) {
  checks.q = q->buf;
  checks.width = eaik_joint_count(checks.solver);
  checks.count = q->len / sizeof(double) / checks.width;
  checks.numbers = numbers ? numbers->buf : NULL;
  const bool fits = !numbers || has_size(numbers->len, checks.count * NUMBERS_PER_DISTANCE * sizeof(double));
  PyObject* pairs = fits && judge_all(&checks) ? list_pairs(&checks) : NULL;
  free(checks.names.bytes);
  return pairs;
}

static PyObject* check(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  Py_buffer q;
  if (!PyArg_ParseTuple(args, "O&y*", to_solver, &solver, &q)) {
    return NULL;
  }
  PyObject* pairs = run((Checks){.solver = solver}, &q, NULL);
  PyBuffer_Release(&q);
  return pairs;
}

static PyObject* distance(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  Py_buffer q;
  Py_buffer numbers;
  int obstacles_only = 0;
  if (!PyArg_ParseTuple(args, "O&y*w*p", to_solver, &solver, &q, &numbers, &obstacles_only)) {
    return NULL;
  }
  const Checks checks = {.solver = solver, .pairs = obstacles_only ? EAIK_OBSTACLE_PAIRS : EAIK_ALL_PAIRS};
  PyObject* pairs = run(checks, &q, &numbers);
  PyBuffer_Release(&q);
  PyBuffer_Release(&numbers);
  return pairs;
}

PyMethodDef check_functions[] = {{"check", check, METH_VARARGS, NULL}, {"distance", distance, METH_VARARGS, NULL}, {0}};

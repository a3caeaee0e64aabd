/* Makes solvers, and reads what they know. */
#include "extension.h"

static PyObject* from_bytes(PyObject* Py_UNUSED(module), PyObject* args) {
  const char* bytes = NULL;
  Py_ssize_t length = 0;
  const char* path = NULL;
  const char* base = NULL;
  const char* tip = NULL;
  const char* srdf = NULL;
  const char* group = NULL;
  if (!PyArg_ParseTuple(args, "y#szz|ss", &bytes, &length, &path, &base, &tip, &srdf, &group) || !start_library()) {
    return NULL;
  }
  return own_solver(group ? eaik_create_from_group(bytes, length, path, base, tip, srdf, group)
                          : eaik_create_from_bytes(bytes, length, path, base, tip));
}

static PyObject* from_text(PyObject* Py_UNUSED(module), PyObject* args) {
  const char* text = NULL;
  const char* base = NULL;
  const char* tip = NULL;
  const bool is_read = PyArg_ParseTuple(args, "szz", &text, &base, &tip) && start_library();
  return is_read ? own_solver(eaik_create_from_urdf(text, base, tip)) : NULL;
}

/* From a tuple of (name, kind, lower, upper). Returns their number, or -1. */
static Py_ssize_t read_joints(PyObject* tuple, eaik_joint* joints) {
  const Py_ssize_t count = PyTuple_GET_SIZE(tuple);
  if (count > MOST_JOINTS) {
    PyErr_Format(PyExc_ValueError, "the table has %zd joints; a chain has at most %d", count, MOST_JOINTS);
    return -1;
  }
  for (Py_ssize_t i = 0; i < count; i++) {
    eaik_joint* joint = &joints[i];
    if (!PyArg_ParseTuple(PyTuple_GET_ITEM(tuple, i), "sIdd", &joint->name, &joint->kind, &joint->lower,
                          &joint->upper)) {
      return -1;
    }
  }
  return start_library() ? count : -1;
}

static PyObject* from_dh(PyObject* Py_UNUSED(module), PyObject* args) {
  const eaik_dh_row* rows = NULL;
  Py_ssize_t size = 0;
  int is_modified = 0;
  PyObject* named = NULL;
  if (!PyArg_ParseTuple(args, "y#pO!", &rows, &size, &is_modified, &PyTuple_Type, &named)) {
    return NULL;
  }
  eaik_joint joints[MOST_JOINTS] = {0};
  const Py_ssize_t count = read_joints(named, joints);
  if (count < 0 || !has_size(size, count * sizeof *rows)) {
    return NULL;
  }
  return own_solver(eaik_create_from_dh(rows, count, is_modified, joints));
}

/* The offsets follow the axes. */
static PyObject* from_axes(PyObject* Py_UNUSED(module), PyObject* args) {
  const double* vectors = NULL;
  Py_ssize_t size = 0;
  PyObject* named = NULL;
  if (!PyArg_ParseTuple(args, "y#O!", &vectors, &size, &PyTuple_Type, &named)) {
    return NULL;
  }
  eaik_joint joints[MOST_JOINTS] = {0};
  const Py_ssize_t count = read_joints(named, joints);
  if (count < 0 || !has_size(size, (2 * count + 1) * 3 * sizeof *vectors)) {
    return NULL;
  }
  return own_solver(eaik_create_from_axes(vectors, vectors + 3 * count, count, joints));
}

static PyObject* lock(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  const char* joint = NULL;
  double value = 0;
  const bool is_read = PyArg_ParseTuple(args, "O&sd", to_solver, &solver, &joint, &value);
  return is_read ? own_solver(eaik_lock(solver, joint, value)) : NULL;
}

static PyObject* with_limits(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  const char* joint = NULL;
  double lower = 0;
  double upper = 0;
  const bool is_read = PyArg_ParseTuple(args, "O&sdd", to_solver, &solver, &joint, &lower, &upper);
  return is_read ? own_solver(eaik_with_limits(solver, joint, lower, upper)) : NULL;
}

static PyObject* derive_by_pose(PyObject* args, eaik_solver* (*derive)(const eaik_solver*, const eaik_pose*)) {
  eaik_solver* solver = NULL;
  eaik_pose pose;
  return PyArg_ParseTuple(args, "O&O&", to_solver, &solver, to_pose, &pose) ? own_solver(derive(solver, &pose)) : NULL;
}

static PyObject* with_tool(PyObject* Py_UNUSED(module), PyObject* args) { return derive_by_pose(args, eaik_with_tool); }

static PyObject* in_frame(PyObject* Py_UNUSED(module), PyObject* args) { return derive_by_pose(args, eaik_in_frame); }

/* The value is text, or bytes that hold doubles. */
static PyObject* with_option(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  const char* name = NULL;
  PyObject* value = NULL;
  if (!PyArg_ParseTuple(args, "O&sO", to_solver, &solver, &name, &value)) {
    return NULL;
  }
  if (PyBytes_Check(value)) {
    const size_t length = PyBytes_GET_SIZE(value) / sizeof(double);
    return own_solver(eaik_with_option_numbers(solver, name, (const double*)PyBytes_AS_STRING(value), length));
  }
  const char* text = NULL;
  return PyArg_Parse(value, "s", &text) ? own_solver(eaik_with_option_text(solver, name, text)) : NULL;
}

static PyObject* joint_at(const eaik_solver* solver, size_t index) {
  eaik_joint_kind kind = EAIK_FIXED;
  double lower = 0;
  double upper = 0;
  const eaik_status status = eaik_joint_range(solver, index, &kind, &lower, &upper);
  if (status < 0) {
    return raise_error(status, eaik_last_error());
  }
  PyObject* is_free = eaik_joint_is_free(solver, index) ? Py_True : Py_False;
  return Py_BuildValue("NiddO", to_text(eaik_joint_name(solver, index)), kind, lower, upper, is_free);
}

static PyObject* warning_at(const eaik_solver* solver, size_t index) { return to_text(eaik_warning(solver, index)); }

static PyObject* tuple_of(const eaik_solver* solver, size_t count, PyObject* (*item_at)(const eaik_solver*, size_t)) {
  PyObject* tuple = PyTuple_New((Py_ssize_t)count);
  for (size_t i = 0; tuple && i < count; i++) {
    PyObject* item = item_at(solver, i);
    if (!item) {
      Py_DECREF(tuple);
      return NULL;
    }
    PyTuple_SET_ITEM(tuple, i, item);
  }
  return tuple;
}

static PyObject* facts(PyObject* Py_UNUSED(module), PyObject* handle) {
  eaik_solver* solver = NULL;
  if (!to_solver(handle, &solver)) {
    return NULL;
  }
  return Py_BuildValue("NNNNNnN", to_text(eaik_base_link(solver)), to_text(eaik_tip_link(solver)),
                       tuple_of(solver, eaik_joint_count(solver), joint_at), to_text(eaik_describe(solver)),
                       tuple_of(solver, eaik_warning_count(solver), warning_at), (Py_ssize_t)eaik_max_solutions(solver),
                       PyBool_FromLong(eaik_has_spherical_wrist(solver)));
}

static PyObject* posture(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  const double* q = NULL;
  Py_ssize_t size = 0;
  const bool is_read = PyArg_ParseTuple(args, "O&y#", to_solver, &solver, &q, &size);
  return is_read ? to_text(eaik_posture(solver, q, size / sizeof *q)) : NULL;
}

PyMethodDef solver_functions[] = {
    {"from_bytes", from_bytes, METH_VARARGS, NULL},
    {"from_text", from_text, METH_VARARGS, NULL},
    {"from_dh", from_dh, METH_VARARGS, NULL},
    {"from_axes", from_axes, METH_VARARGS, NULL},
    {"lock", lock, METH_VARARGS, NULL},
    {"with_limits", with_limits, METH_VARARGS, NULL},
    {"with_tool", with_tool, METH_VARARGS, NULL},
    {"in_frame", in_frame, METH_VARARGS, NULL},
    {"with_option", with_option, METH_VARARGS, NULL},
    {"facts", facts, METH_O, NULL},
    {"posture", posture, METH_VARARGS, NULL},
    {0},
};

/* Scenes. A scene serves one thread at a time, so its functions keep the GIL. */
#include "extension.h"

static PyObject* none_unless(eaik_status status) {
  return status < 0 ? raise_error(status, eaik_last_error()) : Py_NewRef(Py_None);
}

static PyObject* avoid_collisions(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  const char* srdf = NULL;
  const char* packages = NULL;
  if (!PyArg_ParseTuple(args, "O&zs", to_solver, &solver, &srdf, &packages)) {
    return NULL;
  }
  PyThreadState* thread = PyEval_SaveThread();
  eaik_solver* careful = eaik_avoid_collisions(solver, srdf, packages);
  PyEval_RestoreThread(thread);
  return own_solver(careful);
}

static PyObject* in_scene(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  eaik_scene* scene = NULL;
  const bool is_read = PyArg_ParseTuple(args, "O&O&", to_solver, &solver, to_scene, &scene);
  return is_read ? own_solver(eaik_in_scene(solver, scene)) : NULL;
}

static PyObject* new_scene(PyObject* Py_UNUSED(module), PyObject* Py_UNUSED(args)) {
  return start_library() ? own_scene(eaik_scene_create()) : NULL;
}

static PyObject* read_scene(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  const char* path = NULL;
  return PyArg_ParseTuple(args, "O&s", to_solver, &solver, &path) ? own_scene(eaik_scene_from_file(solver, path))
                                                                  : NULL;
}

static PyObject* add_shape(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  eaik_shape shape = EAIK_BOX;
  const double* lengths = NULL;
  Py_ssize_t size = 0;
  eaik_pose pose;
  if (!PyArg_ParseTuple(args, "O&sIy#O&", to_scene, &scene, &id, &shape, &lengths, &size, to_pose, &pose)) {
    return NULL;
  }
  return none_unless(eaik_scene_add_shape(scene, id, shape, lengths, size / sizeof *lengths, &pose));
}

static PyObject* add_mesh(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  const double* vertices = NULL;
  Py_ssize_t vertices_size = 0;
  const int32_t* indices = NULL;
  Py_ssize_t indices_size = 0;
  eaik_pose pose;
  if (!PyArg_ParseTuple(args, "O&sy#y#O&", to_scene, &scene, &id, &vertices, &vertices_size, &indices, &indices_size,
                        to_pose, &pose)) {
    return NULL;
  }
  return none_unless(eaik_scene_add_mesh(scene, id, vertices, vertices_size / sizeof *vertices, indices,
                                         indices_size / sizeof *indices, &pose));
}

static PyObject* add_cloud(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  eaik_cloud cloud = {0};
  Py_ssize_t points_size = 0;
  Py_ssize_t edges_size = 0;
  if (!PyArg_ParseTuple(args, "O&sy#dO&y#d", to_scene, &scene, &id, &cloud.points, &points_size, &cloud.radius, to_pose,
                        &cloud.pose, &cloud.edges, &edges_size, &cloud.resolution)) {
    return NULL;
  }
  cloud.count = points_size / (3 * sizeof(double));
  cloud.edges = cloud.resolution > 0 ? cloud.edges : NULL;
  const bool is_whole = has_size(edges_size, cloud.edges ? cloud.count * sizeof(double) : 0);
  return is_whole ? none_unless(eaik_scene_add_cloud(scene, id, &cloud)) : NULL;
}

/* What add_cloud takes after the name. */
static PyObject* get_cloud(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  if (!PyArg_ParseTuple(args, "O&s", to_scene, &scene, &id)) {
    return NULL;
  }
  eaik_cloud cloud;
  const eaik_status status = eaik_scene_get_cloud(scene, id, &cloud);
  if (status < 0) {
    return none_unless(status);
  }
  const Py_ssize_t column = (Py_ssize_t)(cloud.count * sizeof(double));
  return Py_BuildValue("y#dy#y#d", cloud.points, 3 * column, cloud.radius, &cloud.pose, (Py_ssize_t)sizeof cloud.pose,
                       cloud.edges ? (const char*)cloud.edges : "", cloud.edges ? column : 0, cloud.resolution);
}

static PyObject* add_cloud_file(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  const char* path = NULL;
  double radius = 0;
  eaik_pose pose;
  const bool is_read = PyArg_ParseTuple(args, "O&ssdO&", to_scene, &scene, &id, &path, &radius, to_pose, &pose);
  return is_read ? none_unless(eaik_scene_add_cloud_file(scene, id, path, radius, &pose)) : NULL;
}

static PyObject* cut_robot(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  eaik_solver* solver = NULL;
  const double* q = NULL;
  Py_ssize_t size = 0;
  double margin = 0;
  const bool is_read =
      PyArg_ParseTuple(args, "O&sO&y#d", to_scene, &scene, &id, to_solver, &solver, &q, &size, &margin);
  return is_read ? none_unless(eaik_scene_cut_robot(scene, id, solver, q, size / sizeof *q, margin)) : NULL;
}

static PyObject* cut_object(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  const char* part = NULL;
  double margin = 0;
  const bool is_read = PyArg_ParseTuple(args, "O&ssd", to_scene, &scene, &id, &part, &margin);
  return is_read ? none_unless(eaik_scene_cut_object(scene, id, part, margin)) : NULL;
}

static PyObject* remove_object(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  return PyArg_ParseTuple(args, "O&s", to_scene, &scene, &id) ? none_unless(eaik_scene_remove(scene, id)) : NULL;
}

static PyObject* place(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* id = NULL;
  const char* link = NULL;
  eaik_pose pose;
  const bool is_read = PyArg_ParseTuple(args, "O&szO&", to_scene, &scene, &id, &link, to_pose, &pose);
  return is_read ? none_unless(eaik_scene_place(scene, id, link, &pose)) : NULL;
}

static PyObject* allow(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* first = NULL;
  const char* second = NULL;
  int is_allowed = 0;
  const bool is_read = PyArg_ParseTuple(args, "O&ssp", to_scene, &scene, &first, &second, &is_allowed);
  return is_read ? none_unless(eaik_scene_allow(scene, first, second, is_allowed)) : NULL;
}

static PyObject* set_padding(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  double metres = 0;
  const bool is_read = PyArg_ParseTuple(args, "O&d", to_scene, &scene, &metres);
  return is_read ? none_unless(eaik_scene_set_padding(scene, metres)) : NULL;
}

static PyObject* set_joint(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_scene* scene = NULL;
  const char* joint = NULL;
  double value = 0;
  const bool is_read = PyArg_ParseTuple(args, "O&sd", to_scene, &scene, &joint, &value);
  return is_read ? none_unless(eaik_scene_set_joint(scene, joint, value)) : NULL;
}

PyMethodDef scene_functions[] = {
    {"avoid_collisions", avoid_collisions, METH_VARARGS, NULL},
    {"in_scene", in_scene, METH_VARARGS, NULL},
    {"new_scene", new_scene, METH_NOARGS, NULL},
    {"read_scene", read_scene, METH_VARARGS, NULL},
    {"add_shape", add_shape, METH_VARARGS, NULL},
    {"add_mesh", add_mesh, METH_VARARGS, NULL},
    {"add_cloud", add_cloud, METH_VARARGS, NULL},
    {"get_cloud", get_cloud, METH_VARARGS, NULL},
    {"add_cloud_file", add_cloud_file, METH_VARARGS, NULL},
    {"cut_robot", cut_robot, METH_VARARGS, NULL},
    {"cut_object", cut_object, METH_VARARGS, NULL},
    {"remove", remove_object, METH_VARARGS, NULL},
    {"place", place, METH_VARARGS, NULL},
    {"allow", allow, METH_VARARGS, NULL},
    {"set_padding", set_padding, METH_VARARGS, NULL},
    {"set_joint", set_joint, METH_VARARGS, NULL},
    {0},
};

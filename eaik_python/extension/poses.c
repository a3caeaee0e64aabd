/* Between matrices and eaik_pose, and from joint vectors to matrices. */
#include "extension.h"

#include <math.h>

static double dot(const double* m, int first, int second) {
  return m[first] * m[second] + m[4 + first] * m[4 + second] + m[8 + first] * m[8 + second];
}

/* How far a component of the third column is from that of the first two's cross product. */
static double off_cross(const double* row, const double* next, const double* last) {
  return fabs(row[2] - (next[0] * last[1] - last[0] * next[1]));
}

/* Whether it is a pose to rounding error, as a computed matrix is. Then no nearest rotation need be sought. */
static bool is_rigid(const double* m, size_t length) {
  const double first_two = fabs(dot(m, 0, 0) - 1) + fabs(dot(m, 1, 1) - 1) + fabs(dot(m, 0, 1));
  const double third = off_cross(m, m + 4, m + 8) + off_cross(m + 4, m + 8, m) + off_cross(m + 8, m, m + 4);
  const bool ends_well = length == 12 || fabs(m[12]) + fabs(m[13]) + fabs(m[14]) + fabs(m[15] - 1) == 0;
  return first_two + third < 1e-13 && ends_well && isfinite(m[3] + m[7] + m[11]);
}

static void read_rigid(const double* m, eaik_pose* pose) {
  /* Row i is the quaternion times four times its component i. The row of the largest loses no digits. */
  const double products[4][4] = {
      {1 + m[0] - m[5] - m[10], m[4] + m[1], m[2] + m[8], m[9] - m[6]},
      {m[4] + m[1], 1 - m[0] + m[5] - m[10], m[9] + m[6], m[2] - m[8]},
      {m[2] + m[8], m[9] + m[6], 1 - m[0] - m[5] + m[10], m[4] - m[1]},
      {m[9] - m[6], m[2] - m[8], m[4] - m[1], 1 + m[0] + m[5] + m[10]},
  };
  /* By arithmetic, since a branch on random poses would be mispredicted. */
  const int is_late = !signbit(m[10]);
  const int largest = 2 * is_late + (copysign(1, m[10]) * m[0] + m[5] > 0);
  const double* row = products[largest];
  *pose = (eaik_pose){{m[3], m[7], m[11]}, {row[0], row[1], row[2], row[3]}};
}

bool read_target(const double* values, size_t length, eaik_pose* pose) {
  if (length == 7) {
    memcpy(pose, values, sizeof *pose);
  } else if ((length == 12 || length == 16) && is_rigid(values, length)) {
    read_rigid(values, pose);
  } else {
    return eaik_pose_from_matrix(values, length, pose) == EAIK_OK;
  }
  return true;
}

bool read_pose(const double* values, size_t length, eaik_pose* pose) {
  const bool is_read = read_target(values, length, pose);
  if (is_read && length != 7) {
    double* q = pose->orientation;
    const double norm = sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
    for (int i = 0; i < 4; i++) {
      q[i] /= norm;
    }
  }
  return is_read;
}

int to_pose(PyObject* bytes, void* pose) {
  char* values = NULL;
  Py_ssize_t size = 0;
  if (PyBytes_AsStringAndSize(bytes, &values, &size) < 0 || !start_library()) {
    return 0;
  }
  if (!read_pose((const double*)values, size / sizeof(double), pose)) {
    raise_error(EAIK_BAD_INPUT, eaik_last_error());
    return 0;
  }
  return 1;
}

static eaik_status forward_matrix(const eaik_solver* solver, const double* q, size_t width, double* matrix,
                                  size_t length) {
  eaik_pose pose = {0};
  const eaik_status status = eaik_forward(solver, q, width, &pose);
  const double x = pose.orientation[0];
  const double y = pose.orientation[1];
  const double z = pose.orientation[2];
  const double w = pose.orientation[3];
  const double rows[4][4] = {
      {1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w), pose.position[0]},
      {2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w), pose.position[1]},
      {2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y), pose.position[2]},
      {0, 0, 0, 1},
  };
  memcpy(matrix, length == 7 ? (const void*)&pose : rows, length * sizeof *matrix);
  return status;
}

typedef eaik_status (*Mapping)(const eaik_solver*, const double*, size_t, double*, size_t);

static bool map_rows(const eaik_solver* solver, const Py_buffer* input, Py_buffer* output, Mapping map, size_t length) {
  enum { ROWS_PER_SIGNAL_CHECK = 1 << 16, MOST_ROWS_WITH_GIL = 64 };
  const size_t width = eaik_joint_count(solver);
  const size_t count = input->len / sizeof(double) / width;
  if (!has_size(output->len, count * length * sizeof(double))) {
    return false;
  }
  eaik_status status = EAIK_OK;
  size_t row = 0;
  while (row < count && status >= 0 && PyErr_CheckSignals() == 0) {
    const size_t end = Py_MIN(count, row + ROWS_PER_SIGNAL_CHECK);
    PyThreadState* thread = count > MOST_ROWS_WITH_GIL ? PyEval_SaveThread() : NULL;
    for (; row < end && status >= 0; row++) {
      status = map(solver, (double*)input->buf + row * width, width, (double*)output->buf + row * length, length);
    }
    if (thread) {
      PyEval_RestoreThread(thread);
    }
  }
  if (status < 0) {
    count > 1 ? raise_at(status, "row", row - 1, eaik_last_error()) : raise_error(status, eaik_last_error());
  }
  return !PyErr_Occurred();
}

/* Fills `output` with 7 or 16 doubles of pose, or with the Jacobian, for each joint vector. */
static PyObject* map_joints(PyObject* Py_UNUSED(module), PyObject* args) {
  eaik_solver* solver = NULL;
  Py_buffer input;
  Py_buffer output;
  const char* form = NULL;
  if (!PyArg_ParseTuple(args, "O&y*w*s", to_solver, &solver, &input, &output, &form)) {
    return NULL;
  }
  const bool is_done = strcmp(form, "jacobian") == 0
                           ? map_rows(solver, &input, &output, eaik_jacobian, 6 * eaik_joint_count(solver))
                           : map_rows(solver, &input, &output, forward_matrix, strcmp(form, "matrix") == 0 ? 16 : 7);
  PyBuffer_Release(&input);
  PyBuffer_Release(&output);
  return is_done ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef pose_functions[] = {{"map_joints", map_joints, METH_VARARGS, NULL}, {0}};

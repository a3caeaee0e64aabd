/* Arrays come and go by the buffer protocol, so that one build serves every version of NumPy. */
#include "extension.h"

static PyObject* empty;

bool import_numpy(void) {
  PyObject* numpy = PyImport_ImportModule("numpy");
  empty = numpy ? PyObject_GetAttrString(numpy, "empty") : NULL;
  Py_XDECREF(numpy);
  return empty != NULL;
}

static PyObject* new_shape(Py_ssize_t rows, size_t width) {
  PyObject* columns = PyLong_FromSize_t(width);
  if (rows < 0 || !columns) {
    return columns;
  }
  PyObject* height = PyLong_FromSsize_t(rows);
  PyObject* shape = height ? PyTuple_Pack(2, height, columns) : NULL;
  Py_XDECREF(height);
  Py_DECREF(columns);
  return shape;
}

PyObject* new_array(const double* values, Py_ssize_t rows, size_t width) {
  PyObject* shape = new_shape(rows, width);
  PyObject* array = shape ? PyObject_CallOneArg(empty, shape) : NULL;
  Py_XDECREF(shape);
  Py_buffer view;
  if (!array || PyObject_GetBuffer(array, &view, PyBUF_WRITABLE) < 0) {
    Py_XDECREF(array);
    return NULL;
  }
  memcpy(view.buf, values, view.len);
  PyBuffer_Release(&view);
  return array;
}

static bool is_double(const char* format) {
  const bool names_order = *format == '@' || *format == '=' || *format == (PY_LITTLE_ENDIAN ? '<' : '>');
  return strcmp(format + names_order, "d") == 0;
}

bool open_doubles(PyObject* object, Py_buffer* view) {
  if (!PyObject_CheckBuffer(object)) {
    return false;
  }
  if (PyObject_GetBuffer(object, view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) < 0) {
    PyErr_Clear();
    return false;
  }
  if (view->format && is_double(view->format) && (uintptr_t)view->buf % sizeof(double) == 0) {
    return true;
  }
  PyBuffer_Release(view);
  return false;
}

bool has_size(Py_ssize_t size, size_t wanted) {
  if ((size_t)size != wanted) {
    PyErr_Format(PyExc_ValueError, "a buffer has %zd bytes, but needs %zu", size, wanted);
  }
  return (size_t)size == wanted;
}

/* Memory for large results. The kernel clears each new page, which costs a quarter of a solve, and malloc gives large
 * blocks back at once. So the block that was dropped last is kept for the next batch. The GIL guards it. */
#include "extension.h"

#include <sys/mman.h>

typedef struct {
  void* start;
  size_t size;
} Pages;

typedef struct {
  PyObject ob_base;
  Pages pages;
} Block;

static Pages spare;

static void drop_spare(void) {
  if (spare.start) {
    munmap(spare.start, spare.size);
  }
  spare = (Pages){0};
}

static void destroy(PyObject* self) {
  drop_spare();
  spare = ((Block*)self)->pages;
  /* Lets the kernel take the pages when memory is short. */
  madvise(spare.start, spare.size, MADV_FREE);
  PyObject_Free(self);
}

static int lend(PyObject* self, Py_buffer* view, int flags) {
  const Pages pages = ((Block*)self)->pages;
  return PyBuffer_FillInfo(view, self, pages.start, (Py_ssize_t)pages.size, 0, flags);
}

static PyBufferProcs lending = {.bf_getbuffer = lend};

PyTypeObject BlockType = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "eaik_core._native.Block",
    .tp_basicsize = sizeof(Block),
    .tp_dealloc = destroy,
    .tp_as_buffer = &lending,
    .tp_flags = Py_TPFLAGS_DEFAULT,
};

/* Gives at least that many bytes. */
static PyObject* new_block(PyObject* Py_UNUSED(module), PyObject* bytes) {
  const size_t size = PyLong_AsSize_t(bytes);
  if (PyErr_Occurred()) {
    return NULL;
  }
  if (spare.size < size || spare.size / 2 >= size) {
    drop_spare();
    void* start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) {
      return PyErr_Format(PyExc_MemoryError, "cannot allocate %zu bytes for the solutions", size);
    }
    madvise(start, size, MADV_HUGEPAGE);
    spare = (Pages){start, size};
  }
  Block* block = PyObject_New(Block, &BlockType);
  if (block) {
    block->pages = spare;
    spare = (Pages){0};
  }
  return (PyObject*)block;
}

PyMethodDef block_functions[] = {{"new_block", new_block, METH_O, NULL}, {0}};

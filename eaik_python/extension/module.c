#include "extension.h"

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "eaik_core._native", .m_size = -1};

PyMODINIT_FUNC PyInit__native(void) {
  PyObject* module = import_numpy() ? PyModule_Create(&definition) : NULL;
  if (!module || PyModule_AddType(module, &HandleType) < 0 || PyModule_AddFunctions(module, solver_functions) < 0 ||
      PyModule_AddFunctions(module, scene_functions) < 0 || PyModule_AddFunctions(module, pose_functions) < 0 ||
      PyModule_AddFunctions(module, solve_functions) < 0 || PyModule_AddFunctions(module, batch_functions) < 0 ||
      PyModule_AddType(module, &BlockType) < 0 || PyModule_AddFunctions(module, block_functions) < 0 ||
      PyModule_AddFunctions(module, check_functions) < 0) {
    Py_XDECREF(module);
    return NULL;
  }
  watch_forks();
  return module;
}

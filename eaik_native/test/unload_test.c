/* This program does not link libeaik. It opens and closes it, as pluginlib does. */
#include <dlfcn.h>
#include <eaik.h>
#include <math.h>
#include <pthread.h>

#include "support.h"

#define FIND(name) ((__typeof__(name)*)dlsym(library, #name))

static void* open_solve_and_close(void* unused) {
  void* library = dlopen(LIBEAIK, RTLD_NOW | RTLD_LOCAL);
  CHECK(library);
  const eaik_joint hinge = {"hinge", EAIK_CONTINUOUS, {{0, 0, 0}, {0, 0, 0, 1}}, {0, 0, 1}, 0, 0, NULL, 0, 0};
  eaik_solver* solver = FIND(eaik_create_from_joints)(&hinge, 1);
  const eaik_pose pose = {{0, 0, 0}, {0, 0, sin(0.5), cos(0.5)}};
  double q = 0;
  size_t count = 0;
  CHECK(FIND(eaik_solve)(solver, &pose, NULL, 0, NULL, &q, 1, &count) == EAIK_OK && fabs(q - 1) < 1e-9);
  FIND(eaik_destroy)(solver);
  CHECK(dlclose(library) == 0);
  return unused;
}

/* A thread that ends after the close runs the runtime's thread destructor, whose code must still be there. */
TEST(it_survives_being_closed_and_opened_again) {
  for (int round = 0; round < 100; round++) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, open_solve_and_close, NULL) == 0 && pthread_join(thread, NULL) == 0);
  }
  open_solve_and_close(NULL);
}

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "arms.h"

enum { THREADS = 4, ALLOWED_GROWTH_KIB = 1024 };

static eaik_solver* solvers[3];

static long resident_kib(void) {
  char line[128];
  FILE* file = fopen("/proc/self/statm", "r");
  CHECK(file && fgets(line, sizeof line, file) && fclose(file) == 0);
  return strtol(strchr(line, ' '), NULL, 10) * sysconf(_SC_PAGESIZE) / 1024;
}

/* The heap grows to its working size first; after that, four more runs must add nothing. */
static void check_flat_memory(void (*run)(void)) {
  run();
  run();
  const long before = resident_kib();
  for (int i = 0; i < 4; i++) {
    run();
  }
  const long after = resident_kib();
  printf("resident: %ld KiB, then %ld KiB\n", before, after);
  CHECK(fflush(stdout) == 0 && after - before < ALLOWED_GROWTH_KIB);
}

static void* solve_25000(void* unused) {
  static atomic_uint random_seed;
  check_round_trips(solvers[0], 10000, ++random_seed);
  check_round_trips(solvers[1], 10000, ++random_seed);
  check_round_trips(solvers[2], 5000, ++random_seed);
  return unused;
}

static void solve_100000_on_new_threads(void) {
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++) {
    CHECK(pthread_create(&threads[i], NULL, solve_25000, NULL) == 0);
  }
  /* Makes garbage, so that collections interrupt the solves. */
  for (int i = 0; i < 100; i++) {
    eaik_destroy(shipped("ur5.urdf"));
  }
  for (int i = 0; i < THREADS; i++) {
    CHECK(pthread_join(threads[i], NULL) == 0);
  }
}

static void create_and_destroy_1000(void) {
  for (unsigned round = 0; round < 1000; round++) {
    eaik_solver* solver = shipped("panda.urdf");
    eaik_solver* locked = eaik_lock(solver, "panda_joint7", 0.001 * round);
    CHECK(strcmp(eaik_joint_name(locked, 6), "panda_joint7") == 0);
    check_round_trips(solver, 1, round);
    eaik_destroy(locked);
    eaik_destroy(solver);
  }
}

TEST(four_threads_share_solvers) {
  solvers[0] = shipped("ur5.urdf");
  solvers[1] = shipped("irb6640.urdf");
  solvers[2] = shipped("panda.urdf");
  check_flat_memory(solve_100000_on_new_threads);
}

TEST(destroy_gives_everything_back) { check_flat_memory(create_and_destroy_1000); }

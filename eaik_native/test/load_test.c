#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "arms.h"

enum { THREADS = 4, ALLOWED_GROWTH_KIB = 128 };

static eaik_solver* solvers[3];
static pthread_t threads[THREADS];
static pthread_barrier_t barrier;

static long resident_kib(void) {
  char line[128];
  FILE* file = fopen("/proc/self/statm", "r");
  CHECK(file && fgets(line, sizeof line, file) && fclose(file) == 0);
  return strtol(strchr(line, ' '), NULL, 10) * sysconf(_SC_PAGESIZE) / 1024;
}

/* The first runs bring the heap to its working size. The next four must add nothing to it. */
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

static void* solve_on_request(void* unused) {
  static atomic_uint random_seed;
  for (;;) {
    pthread_barrier_wait(&barrier);
    check_round_trips(solvers[0], 10000, ++random_seed);
    check_round_trips(solvers[1], 10000, ++random_seed);
    check_round_trips(solvers[2], 5000, ++random_seed);
    pthread_barrier_wait(&barrier);
  }
  return unused;
}

/* The threads wait at the barrier until the process ends. */
static void start_threads(void) {
  solvers[0] = shipped("ur5.urdf");
  solvers[1] = shipped("irb6640.urdf");
  solvers[2] = shipped("panda.urdf");
  CHECK(pthread_barrier_init(&barrier, NULL, THREADS + 1) == 0);
  for (int i = 0; i < THREADS; i++) {
    CHECK(pthread_create(&threads[i], NULL, solve_on_request, NULL) == 0);
  }
}

static void solve_100000(void) {
  pthread_barrier_wait(&barrier);
  pthread_barrier_wait(&barrier);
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
  start_threads();
  check_flat_memory(solve_100000);
}

TEST(collections_during_solves_change_no_answer) {
  start_threads();
  pthread_barrier_wait(&barrier);
  create_and_destroy_1000();
  pthread_barrier_wait(&barrier);
}

TEST(destroy_gives_everything_back) { check_flat_memory(create_and_destroy_1000); }

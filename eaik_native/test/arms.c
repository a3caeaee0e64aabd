#include "arms.h"

#include <math.h>
#include <stdlib.h>

const double REGULAR_Q[MOST_JOINTS] = {0.3, 0.6, -0.7, -1.4, 0.9, 1.1, 0.5};

eaik_solver* made(eaik_solver* solver) {
  if (!solver) {
    fail(eaik_last_error(), __FILE__, __LINE__);
  }
  return solver;
}

eaik_solver* shipped(const char* urdf_name) { return made(eaik_create_from_urdf(read_config(urdf_name), NULL, NULL)); }

eaik_pose pose_at(const eaik_solver* solver, const double* q) {
  eaik_pose pose;
  CHECK(eaik_forward(solver, q, eaik_joint_count(solver), &pose) == EAIK_OK);
  return pose;
}

double distance(const double* a, const double* b, size_t length) {
  double sum = 0;
  for (size_t i = 0; i < length; i++) {
    sum += fabs(a[i] - b[i]);
  }
  return sum;
}

bool reaches(const eaik_solver* solver, const double* q, const eaik_pose* pose) {
  const eaik_pose reached = pose_at(solver, q);
  const double* r = reached.orientation;
  const double opposite[4] = {-r[0], -r[1], -r[2], -r[3]};
  return distance(reached.position, pose->position, 3) < 2e-9 &&
         fmin(distance(r, pose->orientation, 4), distance(opposite, pose->orientation, 4)) < 2e-9;
}

void check_round_trips(const eaik_solver* solver, int rounds, unsigned random_seed) {
  const size_t n = eaik_joint_count(solver);
  for (int round = 0; round < rounds; round++) {
    double q[MOST_JOINTS] = {0};
    for (size_t i = 0; i < n; i++) {
      q[i] = REGULAR_Q[i] + 0.8 * ((double)rand_r(&random_seed) / RAND_MAX - 0.5);
    }
    const eaik_pose pose = pose_at(solver, q);
    double solutions[ROOM];
    size_t count = 0;
    CHECK(eaik_solve(solver, &pose, q, n, NULL, solutions, ROOM, &count) == EAIK_OK);
    CHECK(count > 0 && distance(solutions, q, n) < 1e-5);
    for (size_t i = 0; i < count; i++) {
      CHECK(reaches(solver, &solutions[i * n], &pose));
    }
  }
}

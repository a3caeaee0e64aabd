/* The C side of calls.py: each function solves every pose, as a C program would. */
#include <eaik.h>

enum { JOINTS = 6, ROOM = 8 * JOINTS };

long solve_each(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count, const double* seed) {
  long total = 0;
  for (size_t i = 0; i < pose_count; i++) {
    double q[ROOM];
    size_t count = 0;
    eaik_solve(solver, &poses[i], seed, JOINTS, NULL, q, ROOM, &count);
    total += (long)count;
  }
  return total;
}

int solve_batch(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count, const double* seed, double* q,
                eaik_outcome* outcomes) {
  return eaik_solve_batch(solver, poses, pose_count, seed, JOINTS, NULL, q, pose_count * ROOM, outcomes);
}

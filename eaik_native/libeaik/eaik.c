/* The exported functions. This file runs on any processor, and passes each call to the build that suits it. */
#include <stdio.h>

#include "backend.h"

static _Thread_local char last_error[1024];

void set_last_error(const char* message) { (void)snprintf(last_error, sizeof last_error, "%s", message); }

const char* eaik_last_error(void) { return last_error; }

static bool exists(const eaik_solver* solver) {
  if (!solver) {
    set_last_error("solver is NULL");
  }
  return solver != NULL;
}

eaik_solver* eaik_create_from_urdf(const char* urdf_text, const char* base_link, const char* tip_link) {
  return load_backend() ? backend.create_from_urdf(urdf_text, base_link, tip_link) : NULL;
}

eaik_solver* eaik_create_from_joints(const eaik_joint* joints, size_t count) {
  return load_backend() ? backend.create_from_joints(joints, count) : NULL;
}

eaik_solver* eaik_lock(const eaik_solver* solver, const char* joint, double value) {
  return exists(solver) ? backend.lock(solver, joint, value) : NULL;
}

void eaik_destroy(eaik_solver* solver) {
  if (solver) {
    backend.destroy(solver);
  }
}

size_t eaik_joint_count(const eaik_solver* solver) { return exists(solver) ? backend.joint_count(solver) : 0; }

const char* eaik_joint_name(const eaik_solver* solver, size_t index) {
  return exists(solver) ? backend.joint_name(solver, index) : NULL;
}

int eaik_joint_is_free(const eaik_solver* solver, size_t index) {
  return exists(solver) ? backend.joint_is_free(solver, index) : 0;
}

size_t eaik_max_solutions(const eaik_solver* solver) { return exists(solver) ? backend.max_solutions(solver) : 0; }

const char* eaik_describe(const eaik_solver* solver) { return exists(solver) ? backend.describe(solver) : NULL; }

eaik_status eaik_solve(const eaik_solver* solver, const eaik_pose* pose, const double* seed, size_t seed_length,
                       const eaik_options* options, double* solutions, size_t solutions_length, size_t* count) {
  if (exists(solver)) {
    return backend.solve(solver, pose, seed, seed_length, options, solutions, solutions_length, count);
  }
  if (count) {
    *count = 0;
  }
  return EAIK_BAD_INPUT;
}

eaik_status eaik_solve_batch(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count, const double* seed,
                             size_t seed_length, const eaik_options* options, double* solutions,
                             size_t solutions_length, eaik_outcome* outcomes) {
  if (!exists(solver)) {
    return EAIK_BAD_INPUT;
  }
  return backend.solve_batch(solver, poses, pose_count, seed, seed_length, options, solutions, solutions_length,
                             outcomes);
}

eaik_status eaik_forward(const eaik_solver* solver, const double* q, size_t q_length, eaik_pose* pose) {
  return exists(solver) ? backend.forward(solver, q, q_length, pose) : EAIK_BAD_INPUT;
}

/* The exported functions. This file runs on any processor, and passes each call to the build that suits it. */
#include <stdio.h>

#include "backend.h"

static _Thread_local char last_error[1024];

void set_last_error(const char* message) { (void)snprintf(last_error, sizeof last_error, "%s", message); }

const char* eaik_last_error(void) { return last_error; }

bool exists(const eaik_solver* solver) {
  if (!solver) {
    set_last_error("solver is NULL");
  }
  return solver != NULL;
}

const char* eaik_last_reason(void) { return load_backend() ? backend.last_reason() : ""; }

eaik_solver* eaik_create_from_file(const char* path, const char* base_link, const char* tip_link) {
  return load_backend() ? backend.create_from_file(path, base_link, tip_link) : NULL;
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

eaik_solver* eaik_with_tool(const eaik_solver* solver, const eaik_pose* tool) {
  return exists(solver) ? backend.with_tool(solver, tool) : NULL;
}

eaik_solver* eaik_in_frame(const eaik_solver* solver, const eaik_pose* frame) {
  return exists(solver) ? backend.in_frame(solver, frame) : NULL;
}

eaik_solver* eaik_with_option_text(const eaik_solver* solver, const char* name, const char* text) {
  return exists(solver) ? backend.with_option_text(solver, name, text) : NULL;
}

eaik_solver* eaik_with_option_numbers(const eaik_solver* solver, const char* name, const double* numbers,
                                      size_t length) {
  return exists(solver) ? backend.with_option_numbers(solver, name, numbers, length) : NULL;
}

eaik_solver* eaik_with_posture(const eaik_solver* solver, const char* posture) {
  return eaik_with_option_text(solver, "posture", posture);
}

eaik_solver* eaik_with_rank(const eaik_solver* solver, const char* rank) {
  return eaik_with_option_text(solver, "rank", rank);
}

eaik_solver* eaik_with_local_steps(const eaik_solver* solver) {
  const double on = 1;
  return eaik_with_option_numbers(solver, "local", &on, 1);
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

size_t eaik_warning_count(const eaik_solver* solver) { return exists(solver) ? backend.warning_count(solver) : 0; }

const char* eaik_warning(const eaik_solver* solver, size_t index) {
  return exists(solver) ? backend.warning(solver, index) : NULL;
}

const char* eaik_posture(const eaik_solver* solver, const double* q, size_t q_length) {
  return exists(solver) ? backend.posture(solver, q, q_length) : NULL;
}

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

eaik_status eaik_solve_path(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count, const double* start,
                            size_t start_length, const eaik_options* options, double max_step, double* joints,
                            size_t joints_length, size_t* count) {
  if (exists(solver)) {
    return backend.solve_path(solver, poses, pose_count, start, start_length, options, max_step, joints, joints_length,
                              count);
  }
  if (count) {
    *count = 0;
  }
  return EAIK_BAD_INPUT;
}

eaik_status eaik_forward(const eaik_solver* solver, const double* q, size_t q_length, eaik_pose* pose) {
  return exists(solver) ? backend.forward(solver, q, q_length, pose) : EAIK_BAD_INPUT;
}

eaik_status eaik_pose_from_matrix(const double* matrix, size_t length, eaik_pose* pose) {
  return load_backend() ? backend.pose_from_matrix(matrix, length, pose) : EAIK_INTERNAL_ERROR;
}

eaik_status eaik_pose_from_rotvec(const double xyz_rotvec[6], eaik_pose* pose) {
  return load_backend() ? backend.pose_from_rotvec(xyz_rotvec, pose) : EAIK_INTERNAL_ERROR;
}

eaik_status eaik_pose_from_rpy(const double xyz_rpy[6], eaik_pose* pose) {
  return load_backend() ? backend.pose_from_rpy(xyz_rpy, pose) : EAIK_INTERNAL_ERROR;
}

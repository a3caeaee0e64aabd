/* The exported functions for tables, arcs and the details of solvers and solutions. Each passes its call on. */
#include "backend.h"

eaik_solver* eaik_create_from_bytes(const char* bytes, size_t length, const char* path, const char* base_link,
                                    const char* tip_link) {
  return load_backend() ? backend.create_from_bytes(bytes, length, path, base_link, tip_link) : NULL;
}

eaik_solver* eaik_create_from_group(const char* bytes, size_t length, const char* path, const char* base_link,
                                    const char* tip_link, const char* srdf_path, const char* group) {
  return load_backend() ? backend.create_from_group(bytes, length, path, base_link, tip_link, srdf_path, group) : NULL;
}

eaik_solver* eaik_create_from_dh(const eaik_dh_row* rows, size_t count, int is_modified, const eaik_joint* joints) {
  return load_backend() ? backend.create_from_dh(rows, count, is_modified, joints) : NULL;
}

eaik_solver* eaik_create_from_axes(const double* axes, const double* offsets, size_t count, const eaik_joint* joints) {
  return load_backend() ? backend.create_from_axes(axes, offsets, count, joints) : NULL;
}

eaik_solver* eaik_with_limits(const eaik_solver* solver, const char* joint, double lower, double upper) {
  return exists(solver) ? backend.with_limits(solver, joint, lower, upper) : NULL;
}

eaik_solver* eaik_with_path_stop(const eaik_solver* solver, int (*should_stop)(void* context), void* context) {
  return exists(solver) ? backend.with_path_stop(solver, should_stop, context) : NULL;
}

const char* eaik_base_link(const eaik_solver* solver) { return exists(solver) ? backend.base_link(solver) : NULL; }

const char* eaik_tip_link(const eaik_solver* solver) { return exists(solver) ? backend.tip_link(solver) : NULL; }

int eaik_has_spherical_wrist(const eaik_solver* solver) {
  return exists(solver) ? backend.has_spherical_wrist(solver) : 0;
}

eaik_status eaik_joint_range(const eaik_solver* solver, size_t index, eaik_joint_kind* kind, double* lower,
                             double* upper) {
  return exists(solver) ? backend.joint_range(solver, index, kind, lower, upper) : EAIK_BAD_INPUT;
}

eaik_status eaik_solve_split_path(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count,
                                  const double* start, size_t start_length, const eaik_options* options,
                                  double max_step, double* joints, size_t joints_length, size_t* count,
                                  uint8_t* is_jump) {
  if (exists(solver)) {
    return backend.solve_split_path(solver, poses, pose_count, start, start_length, options, max_step, joints,
                                    joints_length, count, is_jump);
  }
  if (count) {
    *count = 0;
  }
  return EAIK_BAD_INPUT;
}

eaik_status eaik_solve_arcs(const eaik_solver* solver, const eaik_pose* pose, const double* seed, size_t seed_length,
                            const eaik_options* options,
                            void (*take)(const double* joints, size_t count, int is_closed, void* context),
                            void* context) {
  return exists(solver) ? backend.solve_arcs(solver, pose, seed, seed_length, options, take, context) : EAIK_BAD_INPUT;
}

eaik_status eaik_missed_branches(const eaik_solver* solver, const eaik_pose* pose, double* joints, size_t joints_length,
                                 size_t* count) {
  if (count) {
    *count = 0;
  }
  return exists(solver) ? backend.missed_branches(solver, pose, joints, joints_length, count) : EAIK_BAD_INPUT;
}

eaik_status eaik_last_details(eaik_details* details, size_t count) {
  return load_backend() ? backend.last_details(details, count) : EAIK_INTERNAL_ERROR;
}

int eaik_last_is_complete(void) { return load_backend() ? backend.last_is_complete() : 0; }

eaik_status eaik_jacobian(const eaik_solver* solver, const double* q, size_t q_length, double* jacobian,
                          size_t jacobian_length) {
  return exists(solver) ? backend.jacobian(solver, q, q_length, jacobian, jacobian_length) : EAIK_BAD_INPUT;
}

/* The compiled C# behind eaik.h. There is a build per instruction set, and a process loads one of them. */
#ifndef EAIK_BACKEND_H
#define EAIK_BACKEND_H

#include <stdbool.h>

#include "eaik.h"

#define EAIK_BACKEND_FUNCTIONS(X) \
  X(create_from_urdf)             \
  X(create_from_joints)           \
  X(lock)                         \
  X(destroy)                      \
  X(joint_count)                  \
  X(joint_name)                   \
  X(joint_is_free)                \
  X(max_solutions)                \
  X(describe)                     \
  X(solve)                        \
  X(solve_batch)                  \
  X(forward)                      \
  X(create_from_file)             \
  X(with_tool)                    \
  X(in_frame)                     \
  X(with_option_text)             \
  X(with_option_numbers)          \
  X(warning_count)                \
  X(warning)                      \
  X(posture)                      \
  X(solve_path)                   \
  X(last_reason)                  \
  X(pose_from_matrix)             \
  X(pose_from_rotvec)             \
  X(pose_from_rpy)                \
  X(avoid_collisions)             \
  X(in_scene)                     \
  X(check)                        \
  X(create_from_bytes)            \
  X(create_from_group)            \
  X(with_path_stop)               \
  X(missed_branches)              \
  X(create_from_dh)               \
  X(create_from_axes)             \
  X(with_limits)                  \
  X(base_link)                    \
  X(tip_link)                     \
  X(has_spherical_wrist)          \
  X(joint_range)                  \
  X(solve_split_path)             \
  X(solve_arcs)                   \
  X(last_details)                 \
  X(last_is_complete)             \
  X(jacobian)                     \
  X(scene_create)                 \
  X(scene_from_file)              \
  X(scene_from_text)              \
  X(scene_destroy)                \
  X(scene_add_shape)              \
  X(scene_add_mesh)               \
  X(scene_remove)                 \
  X(scene_place)                  \
  X(scene_allow)                  \
  X(scene_set_padding)            \
  X(distance)                     \
  X(scene_add_cloud)              \
  X(scene_add_cloud_file)         \
  X(scene_get_cloud)              \
  X(scene_cut_robot)              \
  X(scene_cut_object)             \
  X(scene_set_joint)

struct backend {
#define EAIK_MEMBER(name) __typeof__(eaik_##name)*(name);
  EAIK_BACKEND_FUNCTIONS(EAIK_MEMBER)
#undef EAIK_MEMBER
};

#pragma GCC visibility push(hidden)

/* Filled once load_backend has succeeded, which it has wherever a solver exists. */
extern struct backend backend;

/* Loads on the first call. Sets the last error if it fails. */
bool load_backend(void);

void set_last_error(const char* message);

/* It sets the last error for NULL. */
bool exists(const eaik_solver* solver);

#pragma GCC visibility pop

#endif

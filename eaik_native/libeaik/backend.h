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
  X(forward)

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

#pragma GCC visibility pop

#endif

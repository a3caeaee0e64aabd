/* EAIK: every inverse kinematics solution of a serial arm. Metres and radians; poses are the tip's in the base frame.
 *
 * A joint vector lists the chain's joints from base to tip, locked ones included and mimic ones not.
 * Every length counts doubles. A solver never changes, so any number of threads may share one.
 */
#ifndef EAIK_H
#define EAIK_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct eaik_solver eaik_solver;

/* A negative status is an error, which eaik_last_error explains. */
typedef enum eaik_status {
  EAIK_OK = 0,
  EAIK_OUT_OF_REACH = 1,
  EAIK_OUTSIDE_LIMITS = 2, /* reached only outside the joint limits or max_motion */
  EAIK_TIMED_OUT = 3,
  EAIK_REFUSED = 4, /* accept refused every solution */
  EAIK_BAD_INPUT = -1,
  EAIK_SHORT_BUFFER = -2,
  EAIK_INTERNAL_ERROR = -3
} eaik_status;

typedef struct eaik_pose {
  double position[3];
  double orientation[4]; /* x, y, z, w */
} eaik_pose;

typedef enum eaik_joint_kind { EAIK_REVOLUTE, EAIK_CONTINUOUS, EAIK_PRISMATIC, EAIK_FIXED } eaik_joint_kind;

/* A joint as URDF describes it. */
typedef struct eaik_joint {
  const char* name;
  eaik_joint_kind kind;
  eaik_pose origin;    /* in the frame of the joint before it, or of the base */
  double axis[3];      /* in its own frame */
  double lower, upper; /* not read for a continuous or mimic joint */
  const char* mimics;  /* NULL, or the joint whose value, times multiplier plus offset, this one takes */
  double multiplier, offset;
} eaik_joint;

typedef enum eaik_goal {
  EAIK_GOAL_POSE,
  EAIK_GOAL_POSITION,
  EAIK_GOAL_ORIENTATION,
  EAIK_GOAL_TOOL_AXIS /* the position and the direction of the tip's z axis */
} eaik_goal;

enum {
  EAIK_NEAREST_ONLY = 1,
  EAIK_IGNORE_LIMITS = 2,
  EAIK_ALL_TURNS = 4,  /* every whole-turn equivalent inside the limits, not only the nearest */
  EAIK_APPROXIMATE = 8 /* least-squares answers, best first, when the status is not EAIK_OK */
};

/* All zeros is the default. */
typedef struct eaik_options {
  eaik_goal goal;
  uint32_t flags;
  double position_tolerance; /* these two count when nothing is exact */
  double orientation_tolerance;
  double timeout;           /* seconds for a search; 0 bounds it by a fixed number of tries */
  const double* weights;    /* per joint, in the summed distance from the seed */
  const double* max_motion; /* per joint, the furthest from the seed */
  const char* free_joint;   /* the joint that a redundant arm searches over */
  size_t self_motion_samples;
  /* Is offered solutions, nearest first, until it returns non-zero; that one is the result. It must not throw. */
  int (*accept)(const double* q, void* context);
  void* context;
} eaik_options;

typedef struct eaik_outcome {
  eaik_status status;
  int32_t count;
} eaik_outcome;

/* These three return a new solver for eaik_destroy, or NULL on an error. A NULL link name takes the default. */
eaik_solver* eaik_create_from_urdf(const char* urdf_text, const char* base_link, const char* tip_link);
eaik_solver* eaik_create_from_joints(const eaik_joint* joints, size_t count);
eaik_solver* eaik_lock(const eaik_solver* solver, const char* joint, double value);

/* Call it once, after the solver's last use. NULL is allowed. */
void eaik_destroy(eaik_solver* solver);

/* These return 0 or NULL on an error. Text lives as long as the solver. */
size_t eaik_joint_count(const eaik_solver* solver);
const char* eaik_joint_name(const eaik_solver* solver, size_t index);
int eaik_joint_is_free(const eaik_solver* solver, size_t index); /* whether a redundant arm searches over it */
size_t eaik_max_solutions(const eaik_solver* solver);            /* of one pose, with default options */
const char* eaik_describe(const eaik_solver* solver);            /* one line for people */

/* Writes *count joint vectors, nearest the seed first. The seed and the options may be NULL.
 * After EAIK_SHORT_BUFFER no solution is written, and *count is the number that needs room. */
eaik_status eaik_solve(const eaik_solver* solver, const eaik_pose* pose, const double* seed, size_t seed_length,
                       const eaik_options* options, double* solutions, size_t solutions_length, size_t* count);

/* Solves on the calling thread, with an outcome per pose. The poses share `solutions` evenly, and each keeps the
 * nearest that fit. A share needs room for eaik_max_solutions, or for one with EAIK_NEAREST_ONLY. */
eaik_status eaik_solve_batch(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count, const double* seed,
                             size_t seed_length, const eaik_options* options, double* solutions,
                             size_t solutions_length, eaik_outcome* outcomes);

eaik_status eaik_forward(const eaik_solver* solver, const double* q, size_t q_length, eaik_pose* pose);

/* The cause of this thread's latest error, in UTF-8; never NULL. */
const char* eaik_last_error(void);

#ifdef __cplusplus
}
#endif

#endif

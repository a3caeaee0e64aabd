// What a native solver exports to be timed beside ours. Metres and radians; a
// pose is x, y, z, then a quaternion xyzw.
#pragma once

#include <cstdint>

// A revolute joint's axis in the base frame, with every joint at zero.
struct YardstickJoint {
  double point[3];
  double direction[3];
  double locked_at; // NaN if the joint moves
};

struct YardstickArm {
  const YardstickJoint *joints;
  int64_t joint_count;
  double home[7]; // the tip with every joint at zero
};

struct YardstickTask {
  const char *name; // as in Arms.cs, for solvers that are written for one robot
  const YardstickArm *arms; // one for all poses, or one per pose, whose
                            // derivation is then part of the timed work
  int64_t arm_count;
  const double *poses;
  int64_t pose_count;
  const double *seed;
};

extern "C" {
// "name, version, compiler and flags". The name ends at the first comma.
const char *yardstick_describe();

// Not timed: copies the task into the solver's own types. Null if the solver
// does not serve this task.
void *yardstick_create(const YardstickTask *task);

// Timed: solves `count` poses from `first`, each into the same 16 rows of
// joints. Returns the rows written in all.
int64_t yardstick_solve(void *run, int64_t first, int64_t count, double *rows);

void yardstick_destroy(void *run);
}

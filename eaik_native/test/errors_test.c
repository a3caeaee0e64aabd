#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "arms.h"

static const eaik_pose REACHABLE = {{0.3, 0.2, 0.4}, {0, 1, 0, 0}};
static double out[ROOM];
static size_t count;
static eaik_outcome outcomes[2];

TEST(a_null_solver_is_an_error) {
  eaik_pose pose = REACHABLE;
  count = 9;
  FAILS(eaik_solve(NULL, &pose, NULL, 0, NULL, out, ROOM, &count), EAIK_BAD_INPUT, "solver is NULL");
  CHECK(count == 0);
  CHECK(eaik_solve_batch(NULL, &pose, 1, NULL, 0, NULL, out, ROOM, outcomes) == EAIK_BAD_INPUT);
  CHECK(eaik_forward(NULL, REGULAR_Q, 6, &pose) == EAIK_BAD_INPUT);
  CHECK(!eaik_lock(NULL, "a", 0) && !eaik_joint_count(NULL) && !eaik_joint_name(NULL, 0));
  CHECK(!eaik_joint_is_free(NULL, 0) && !eaik_max_solutions(NULL) && !eaik_describe(NULL));
  eaik_destroy(NULL);
}

TEST(a_null_argument_is_named) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  eaik_pose pose = REACHABLE;
  FAILS(eaik_create_from_urdf(NULL, NULL, NULL), NULL, "urdf_text is NULL");
  FAILS(eaik_create_from_joints(NULL, 2), NULL, "joints is NULL");
  FAILS(eaik_lock(ur5, NULL, 0), NULL, "joint is NULL");
  FAILS(eaik_solve(ur5, NULL, NULL, 0, NULL, out, ROOM, &count), EAIK_BAD_INPUT, "pose is NULL");
  FAILS(eaik_solve(ur5, &pose, NULL, 6, NULL, out, ROOM, &count), EAIK_BAD_INPUT, "seed is NULL");
  FAILS(eaik_solve(ur5, &pose, NULL, 0, NULL, NULL, ROOM, &count), EAIK_BAD_INPUT, "solutions is NULL");
  FAILS(eaik_solve(ur5, &pose, NULL, 0, NULL, out, ROOM, NULL), EAIK_BAD_INPUT, "count is NULL");
  FAILS(eaik_solve_batch(ur5, NULL, 1, NULL, 0, NULL, out, ROOM, outcomes), EAIK_BAD_INPUT, "poses is NULL");
  FAILS(eaik_solve_batch(ur5, &pose, 1, NULL, 0, NULL, out, ROOM, NULL), EAIK_BAD_INPUT, "outcomes is NULL");
  FAILS(eaik_forward(ur5, NULL, 6, &pose), EAIK_BAD_INPUT, "q is NULL");
  FAILS(eaik_forward(ur5, REGULAR_Q, 6, NULL), EAIK_BAD_INPUT, "pose is NULL");
}

TEST(a_short_buffer_is_left_alone) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  const eaik_pose poses[] = {REACHABLE, REACHABLE};
  const double zeros[ROOM] = {0};
  FAILS(eaik_solve(ur5, poses, NULL, 0, NULL, out, 47, &count), EAIK_SHORT_BUFFER, "need 48");
  CHECK(count == 8);
  FAILS(eaik_solve_batch(ur5, poses, 2, NULL, 0, NULL, out, 95, outcomes), EAIK_SHORT_BUFFER, "need 96");
  CHECK(distance(out, zeros, ROOM) == 0);
  CHECK(eaik_solve(ur5, poses, NULL, 0, NULL, out, 48, &count) == EAIK_OK && distance(out + 48, zeros, ROOM - 48) == 0);
  CHECK(eaik_solve_batch(ur5, NULL, 0, NULL, 0, NULL, NULL, 0, NULL) == EAIK_OK);
}

TEST(a_bad_description_is_explained) {
  FAILS(eaik_create_from_urdf("<robot name='cut'><link", NULL, NULL), NULL, "URDF");
  FAILS(eaik_create_from_urdf(read_config("ur5.urdf"), NULL, "tool9"), NULL, "tool9");
  eaik_joint joint = {"hinge", EAIK_REVOLUTE, {{0, 0, 0}, {0, 0, 0, 0}}, {0, 0, 0}, 1, -1, NULL, 0, 0};
  FAILS(eaik_create_from_joints(&joint, 1), NULL, "zero quaternion");
  joint.origin.orientation[3] = 1;
  FAILS(eaik_create_from_joints(&joint, 1), NULL, "zero axis");
  joint.axis[2] = 1;
  FAILS(eaik_create_from_joints(&joint, 1), NULL, "limits");
  joint.mimics = "ghost";
  FAILS(eaik_create_from_joints(&joint, 1), NULL, "ghost");
  FAILS(eaik_create_from_joints(&joint, 0), NULL, "joint");
  FAILS(eaik_create_from_joints(&joint, (size_t)-1), NULL, "more than");
}

TEST(a_bad_request_is_explained) {
  const eaik_solver* ur5 = shipped("ur5.urdf");
  FAILS(eaik_lock(ur5, "elbow", 0), NULL, "no joint 'elbow'");
  FAILS(eaik_lock(ur5, "elbow_joint", 40), NULL, "outside its limits");
  FAILS(eaik_joint_name(ur5, 6), NULL, "no joint 6");
  FAILS(eaik_solve(ur5, &REACHABLE, REGULAR_Q, 5, NULL, out, ROOM, &count), EAIK_BAD_INPUT, "5 values");
  const eaik_pose no_rotation = {{0.3, 0.2, 0.4}, {0, 0, 0, 0}};
  FAILS(eaik_solve(ur5, &no_rotation, NULL, 0, NULL, out, ROOM, &count), EAIK_BAD_INPUT, "quaternion");
  const double negative[6] = {-1};
  const eaik_options bad[] = {{.goal = (eaik_goal)9},     {.flags = 1U << 20},   {.timeout = NAN},
                              {.position_tolerance = -1}, {.weights = negative}, {.max_motion = negative},
                              {.free_joint = "ghost"}};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
    CHECK(eaik_solve(ur5, &REACHABLE, REGULAR_Q, 6, &bad[i], out, ROOM, &count) == EAIK_BAD_INPUT && count == 0);
  }
  check_round_trips(ur5, 10, 1);
}

static void* fail_differently(void* solver) {
  CHECK(*eaik_last_error() == '\0');
  FAILS(eaik_lock(solver, "second", 0), NULL, "second");
  return NULL;
}

TEST(each_thread_has_its_own_error) {
  eaik_solver* ur5 = shipped("ur5.urdf");
  CHECK(!eaik_lock(ur5, "first", 0));
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, fail_differently, ur5) == 0 && pthread_join(thread, NULL) == 0);
  CHECK(strstr(eaik_last_error(), "first"));
}

TEST(a_missing_build_is_explained) {
  CHECK(setenv("EAIK_INSTRUCTION_SET", "z80", 1) == 0);
  FAILS(eaik_create_from_urdf(read_config("ur5.urdf"), NULL, NULL), NULL, "libeaik_z80.so");
}

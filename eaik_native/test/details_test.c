/* Tables, limits, arcs, split paths, and what is known of an answer. */
#include <math.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "arms.h"

static bool is_at(const eaik_solver* solver, const double* q, double x, double y, double z) {
  const eaik_pose tip = pose_at(solver, q);
  return distance(tip.position, (double[]){x, y, z}, 3) < 1e-12;
}

TEST(tables_describe_the_same_arm) {
  const double q[] = {M_PI_2, -M_PI_2};
  const eaik_dh_row rows[] = {{0, 2, 0, 0}, {0, 1, 0.5, 0}};
  CHECK(is_at(made(eaik_create_from_dh(rows, 2, 0, NULL)), q, 1, 2, 0.5));
  CHECK(is_at(made(eaik_create_from_dh(rows, 2, 1, NULL)), q, 2, 1, 0.5));
  const double axes[] = {0, 0, 1, 0, 0, 1};
  const double offsets[] = {0, 0, 0, 2, 0, 0, 1, 0, 0.5};
  CHECK(is_at(made(eaik_create_from_axes(axes, offsets, 2, NULL)), q, 1, 2, 0.5));
  FAILS(eaik_create_from_dh(NULL, 2, 0, NULL), NULL, "rows is NULL");
  FAILS(eaik_create_from_axes(axes, NULL, 2, NULL), NULL, "offsets is NULL");
}

TEST(bytes_are_read_as_their_file_would_be) {
  const char* text = read_config("ur5.urdf");
  const eaik_solver* solver = made(eaik_create_from_bytes(text, strlen(text), "mine.urdf", "base_link", "tool0"));
  CHECK(strcmp(eaik_base_link(solver), "base_link") == 0 && strcmp(eaik_tip_link(solver), "tool0") == 0);
  FAILS(eaik_create_from_bytes(text, 500, "mine.urdf", NULL, NULL), NULL, "mine.urdf");
  CHECK(!eaik_has_spherical_wrist(solver) && eaik_has_spherical_wrist(shipped("irb6640.urdf")));
}

TEST(a_yaml_file_is_a_table) {
  const char* yaml = "lengths: mm\ndh: [{a: 2000}, {a: 1000, d: 500}]";
  const eaik_solver* rods = made(eaik_create_from_bytes(yaml, strlen(yaml), "rods.yml", NULL, "tool"));
  CHECK(is_at(rods, (double[]){M_PI_2, -M_PI_2}, 1, 2, 0.5));
  CHECK(eaik_joint_count(made(eaik_create_from_file(CONFIG_DIR "/../docs/examples/ur5.yaml", NULL, NULL))) == 6);
  FAILS(eaik_create_from_bytes(yaml, strlen(yaml), "rods.yml", NULL, "hand"), NULL, "from 'base' to 'tool'");
  FAILS(eaik_create_from_bytes(yaml, strlen(yaml) - 1, "rods.yml", NULL, NULL), NULL, "malformed YAML");
}

TEST(limits_can_be_replaced) {
  const eaik_solver* narrow = made(eaik_with_limits(shipped("ur5.urdf"), "elbow_joint", 0.5, 1));
  eaik_joint_kind kind = EAIK_FIXED;
  double lower = 0;
  double upper = 0;
  CHECK(eaik_joint_range(narrow, 2, &kind, &lower, &upper) == EAIK_OK);
  CHECK(kind == EAIK_REVOLUTE && lower == 0.5 && upper == 1);
  const eaik_solver* endless = made(eaik_with_limits(narrow, "elbow_joint", -INFINITY, INFINITY));
  CHECK(eaik_joint_range(endless, 2, &kind, &lower, &upper) == EAIK_OK && kind == EAIK_CONTINUOUS);
  FAILS(eaik_with_limits(narrow, "elbow_joint", 1, 0), NULL, "in order");
  FAILS(eaik_with_limits(eaik_lock(narrow, "elbow_joint", 1), "elbow_joint", 0, 0.5), NULL, "locked");
  FAILS(eaik_joint_range(narrow, 6, &kind, &lower, &upper), EAIK_BAD_INPUT, "no joint 6");
}

TEST(the_jacobian_has_a_column_per_joint) {
  const eaik_solver* rod = made(eaik_create_from_dh(&(eaik_dh_row){0, 2, 0, 0}, 1, 0, NULL));
  double column[6];
  CHECK(eaik_jacobian(rod, (double[]){0}, 1, column, 6) == EAIK_OK);
  CHECK(distance(column, (double[]){0, 2, 0, 0, 0, 1}, 6) < 1e-12);
  FAILS(eaik_jacobian(rod, (double[]){0}, 1, column, 5), EAIK_BAD_INPUT, "holds 5");
}

TEST(details_tell_a_miss_from_a_solution) {
  const eaik_solver* rod = made(eaik_create_from_dh(&(eaik_dh_row){0, 2, 0, 0}, 1, 0, NULL));
  const eaik_options options = {.goal = EAIK_GOAL_POSITION, .flags = EAIK_APPROXIMATE};
  double q[ROOM];
  size_t count = 0;
  eaik_details details[2];
  CHECK(eaik_solve(rod, &(eaik_pose){{0, 3, 0}, {0, 0, 0, 1}}, NULL, 0, &options, q, ROOM, &count) > 0);
  CHECK(eaik_last_details(details, 1) == EAIK_OK && !details->is_exact && fabs(details->position_error - 1) < 1e-6);
  CHECK(eaik_solve(rod, &(eaik_pose){{2, 0, 0}, {0, 0, 0, 1}}, NULL, 0, NULL, q, ROOM, &count) == EAIK_OK);
  CHECK(eaik_last_details(details, 1) == EAIK_OK && details->is_exact && eaik_last_is_complete());
  FAILS(eaik_last_details(details, 2), EAIK_BAD_INPUT, "found 1");
}

struct survey {
  const eaik_solver* solver;
  eaik_pose pose;
  size_t points;
};

static void check_arc(const double* joints, size_t count, int is_closed, void* context) {
  (void)is_closed;
  struct survey* survey = context;
  for (size_t i = 0; i < count; i++, survey->points++) {
    CHECK(reaches(survey->solver, joints + 7 * i, &survey->pose));
  }
}

TEST(every_point_of_an_arc_is_a_solution) {
  const eaik_solver* panda = shipped("panda.urdf");
  struct survey survey = {panda, pose_at(panda, REGULAR_Q), 0};
  CHECK(eaik_solve_arcs(panda, &survey.pose, NULL, 0, NULL, check_arc, &survey) == EAIK_OK && survey.points > 10);
  survey.pose.position[0] = 5;
  CHECK(eaik_solve_arcs(panda, &survey.pose, NULL, 0, NULL, check_arc, &survey) == EAIK_OUT_OF_REACH);
  CHECK(*eaik_last_reason());
  FAILS(eaik_solve_arcs(panda, &survey.pose, NULL, 0, NULL, NULL, NULL), EAIK_BAD_INPUT, "take is NULL");
}

TEST(a_split_path_marks_its_jumps) {
  const eaik_solver* rod = made(eaik_create_from_dh(&(eaik_dh_row){0, 2, 0, 0}, 1, 0, NULL));
  const double angles[] = {0, 0.1, 2, 2.1};
  eaik_pose poses[4];
  for (int i = 0; i < 4; i++) {
    poses[i] = pose_at(rod, &angles[i]);
  }
  double q[4];
  size_t count = 0;
  uint8_t is_jump[] = {9, 9, 9, 9};
  CHECK(eaik_solve_split_path(rod, poses, 4, NULL, 0, NULL, 0.5, q, 4, &count, is_jump) == EAIK_OK && count == 4);
  CHECK(memcmp(is_jump, (uint8_t[]){0, 0, 1, 0}, 4) == 0);
  FAILS(eaik_solve_split_path(rod, poses, 4, NULL, 0, NULL, 0.5, q, 4, &count, NULL), EAIK_BAD_INPUT, "is_jump");
}

static int counts_down(void* left) { return --*(int*)left <= 0; }

TEST(a_path_stops_when_it_is_told_to) {
  int left = 1000000;
  const eaik_solver* arm = made(eaik_with_path_stop(shipped("panda.urdf"), counts_down, &left));
  const eaik_pose poses[] = {pose_at(arm, REGULAR_Q), pose_at(arm, REGULAR_Q)};
  double q[2 * 7];
  size_t count = 0;
  CHECK(eaik_solve_path(arm, poses, 2, NULL, 0, NULL, 0.5, q, 14, &count) == EAIK_OK && count == 2);
  left = 3;
  CHECK(eaik_solve_path(arm, poses, 2, NULL, 0, NULL, 0.5, q, 14, &count) == EAIK_TIMED_OUT && count == 0);
  CHECK(left == 0 && strstr(eaik_last_reason(), "should_stop") && !eaik_last_is_complete());
  FAILS(eaik_with_path_stop(arm, NULL, NULL), NULL, "should_stop is NULL");
}

TEST(branches_that_miss_come_apart_from_solutions) {
  const eaik_solver* arm = shipped("irb6640.urdf");
  const eaik_pose stretched = pose_at(arm, (double[]){0, 1.2, -1.2, 0.4, 0.9, -0.5});
  double q[8 * 6];
  size_t count = 0;
  CHECK(eaik_missed_branches(arm, &stretched, q, 48, &count) == EAIK_OK && count == 2);
  CHECK(fabs(fabs(q[0]) - M_PI) < 1e-9 && !reaches(arm, q, &stretched) && !reaches(arm, q + 6, &stretched));
  FAILS(eaik_missed_branches(arm, &stretched, q, 47, &count), EAIK_SHORT_BUFFER, "need 48");
  FAILS(eaik_missed_branches(arm, NULL, q, 48, &count), EAIK_BAD_INPUT, "pose is NULL");
}

static void* solve_on(void* solver) {
  const eaik_pose pose = pose_at(solver, REGULAR_Q);
  const eaik_options options = {.self_motion_samples = 1000};
  for (size_t count = 0;;) {
    eaik_solve(solver, &pose, NULL, 0, &options, NULL, 0, &count);
  }
  return NULL;
}

/* Creating solvers makes garbage, and a collection would wait for the thread that fork left behind in a solve. */
static void make_garbage(void) {
  for (unsigned round = 0; round < 100; round++) {
    eaik_solver* solver = shipped("ur5.urdf");
    check_round_trips(solver, 1, round);
    eaik_destroy(solver);
  }
}

TEST(a_child_and_its_child_can_restart) {
  for (int generation = 0; generation < 2; generation++) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, solve_on, shipped("panda.urdf")) == 0);
    make_garbage();
    const pid_t child = fork();
    if (child != 0) {
      int status = 0;
      CHECK(waitpid(child, &status, 0) == child && status == 0);
      return;
    }
    alarm(60);
    CHECK(eaik_restart_after_fork() == EAIK_OK);
  }
  make_garbage();
}

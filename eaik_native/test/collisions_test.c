/* A planar arm of two links, each a metre long, whose clearances follow from trigonometry. */
#include <math.h>
#include <string.h>

#include "arms.h"

#define BAR "<collision><origin xyz='0.5 0 0'/><geometry><box size='0.8 0.1 0.1'/></geometry></collision>"
#define JOINT(type, parent, child, rest) \
  "<joint name='" child "_joint' type='" type "'><parent link='" parent "'/><child link='" child "'/>" rest "</joint>"
#define ABOUT_Z "<axis xyz='0 0 1'/><limit lower='-3' upper='3' effort='1' velocity='1'/>"
#define AT_END "<origin xyz='1 0 0'/>"

/* clang-format off */
static const char URDF[] =
    "<robot name='planar'><link name='base'/><link name='tip'/>"
    "<link name='upper'>" BAR "</link><link name='fore'>" BAR "</link><link name='gate'>" BAR "</link>"
    JOINT("revolute", "base", "upper", ABOUT_Z)
    JOINT("revolute", "upper", "fore", AT_END ABOUT_Z)
    JOINT("fixed", "fore", "tip", AT_END)
    JOINT("revolute", "base", "gate", "<origin xyz='2.5 0 0'/>" ABOUT_Z) "</robot>";
/* clang-format on */

/* Both put the tip at (1, 1). */
static const double ELBOW_ON_X[] = {0, M_PI_2};
static const double ELBOW_ON_Y[] = {M_PI_2, -M_PI_2};
static const double STRETCHED[] = {0, 0};
static const eaik_options POSITION = {.goal = EAIK_GOAL_POSITION};

static double solutions[ROOM];
static size_t count;
static const char* bodies[2];

static eaik_pose at(double x, double y) { return (eaik_pose){{x, y, 0}, {0, 0, 0, 1}}; }

static eaik_solver* planar(void) {
  return made(eaik_avoid_collisions(made(eaik_create_from_urdf(URDF, "base", "tip")), NULL, NULL));
}

static void add_ball(eaik_scene* scene, const char* id, eaik_pose pose) {
  CHECK(eaik_scene_add_shape(scene, id, EAIK_SPHERE, (double[]){0.1}, 1, &pose) == EAIK_OK);
}

static eaik_status check_in(const eaik_scene* scene, const double* q) {
  return eaik_check(made(eaik_in_scene(planar(), scene)), q, 2, bodies);
}

static bool are_named(const char* first, const char* second) {
  return strcmp(bodies[0], first) == 0 && strcmp(bodies[1], second) == 0;
}

TEST(a_solve_and_a_batch_avoid_the_scene) {
  eaik_scene* scene = eaik_scene_create();
  add_ball(scene, "post", at(0.5, 0));
  const eaik_solver* one_way = made(eaik_in_scene(planar(), scene));
  add_ball(scene, "pillar", at(0, 0.5));
  const eaik_solver* no_way = made(eaik_in_scene(one_way, scene));
  eaik_scene_destroy(scene);

  const eaik_pose goal = at(1, 1);
  CHECK(eaik_solve(one_way, &goal, ELBOW_ON_X, 2, &POSITION, solutions, ROOM, &count) == EAIK_OK);
  CHECK(count == 1 && distance(solutions, ELBOW_ON_Y, 2) < 1e-9);
  CHECK(eaik_solve(no_way, &goal, ELBOW_ON_X, 2, &POSITION, solutions, ROOM, &count) == EAIK_COLLISION && count == 0);
  CHECK(strstr(eaik_last_reason(), "upper") && strstr(eaik_last_reason(), "post"));

  const eaik_pose poses[] = {pose_at(one_way, ELBOW_ON_X), pose_at(one_way, ELBOW_ON_Y)};
  eaik_outcome outcomes[2];
  CHECK(eaik_solve_batch(one_way, poses, 2, NULL, 0, NULL, solutions, ROOM, outcomes) == EAIK_OK);
  CHECK(outcomes[0].status == EAIK_COLLISION && outcomes[0].count == 0 && outcomes[1].status == EAIK_OK);
}

TEST(a_path_is_checked_between_its_poses) {
  eaik_scene* scene = eaik_scene_create();
  add_ball(scene, "post", at(1.5, 0));
  const eaik_solver* solver = made(eaik_in_scene(planar(), scene));
  const double ends[2][2] = {{-0.2, 0}, {0.2, 0}};
  const eaik_pose poses[] = {pose_at(solver, ends[0]), pose_at(solver, ends[1])};
  CHECK(eaik_check(solver, ends[0], 2, NULL) == EAIK_OK && eaik_check(solver, ends[1], 2, NULL) == EAIK_OK);
  CHECK(eaik_solve_path(solver, poses, 2, NULL, 0, NULL, 0.5, solutions, ROOM, &count) == EAIK_COLLISION && count == 1);
  CHECK(strstr(eaik_last_reason(), "post"));
}

TEST(solvers_made_from_one_keep_its_scene) {
  eaik_scene* scene = eaik_scene_create();
  add_ball(scene, "post", at(0.5, 0));
  const eaik_pose shift = at(0.3, 0.4);
  const eaik_solver* solver = made(eaik_in_scene(planar(), scene));
  const eaik_solver* made_from_it[] = {
      eaik_lock(solver, "fore_joint", M_PI_2), eaik_with_tool(solver, &shift),
      eaik_in_frame(solver, &shift),           eaik_with_rank(solver, "clearance"),
      eaik_with_local_steps(solver),           eaik_in_scene(eaik_in_frame(solver, &shift), scene)};
  for (size_t i = 0; i < sizeof made_from_it / sizeof(void*); i++) {
    const eaik_pose pose = pose_at(made_from_it[i], ELBOW_ON_X);
    CHECK(eaik_solve(made_from_it[i], &pose, ELBOW_ON_X, 2, NULL, solutions, ROOM, &count) == EAIK_COLLISION);
  }
  FAILS(eaik_avoid_collisions(solver, NULL, NULL), NULL, "already");
}

TEST(each_shape_touches_where_it_should) {
  /* Each reaches 0.2 towards the stretched arm, whose side is at y = 0.05. */
  const struct {
    eaik_shape shape;
    double size[4];
    size_t length;
  } shapes[] = {{EAIK_BOX, {0.1, 0.4, 0.1}, 3}, {EAIK_SPHERE, {0.2}, 1},     {EAIK_CYLINDER, {0.2, 1}, 2},
                {EAIK_CONE, {0.2, 0.05}, 2},    {EAIK_CAPSULE, {0.2, 1}, 2}, {EAIK_PLANE, {0, 1, 0, 0.2}, 4}};
  const eaik_pose clear = at(1.5, 0.26);
  const eaik_pose close = at(1.5, 0.24);
  eaik_scene* scene = eaik_scene_create();
  for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
    CHECK(eaik_scene_add_shape(scene, "it", shapes[i].shape, shapes[i].size, shapes[i].length, &clear) == EAIK_OK);
    CHECK(check_in(scene, STRETCHED) == EAIK_OK);
    CHECK(eaik_scene_place(scene, "it", NULL, &close) == EAIK_OK && check_in(scene, STRETCHED) == EAIK_COLLISION);
  }
  const double corners[] = {0, -0.2, 0, 0.1, 0, 0, -0.1, 0, 0};
  CHECK(eaik_scene_add_mesh(scene, "it", corners, 9, (int32_t[]){0, 1, 2}, 3, &clear) == EAIK_OK);
  CHECK(check_in(scene, STRETCHED) == EAIK_OK);
  CHECK(eaik_scene_set_padding(scene, 0.02) == EAIK_OK && check_in(scene, STRETCHED) == EAIK_COLLISION);
  CHECK(are_named("fore", "it"));
}

TEST(the_least_distance_has_its_bodies_and_points) {
  eaik_scene* scene = eaik_scene_create();
  eaik_nearest nearest;
  CHECK(eaik_distance(planar(), STRETCHED, 2, EAIK_OBSTACLE_PAIRS, &nearest) == EAIK_OK);
  CHECK(isinf(nearest.distance) && !nearest.bodies[0] && !nearest.bodies[1] && isnan(nearest.points[1][2]));
  const eaik_pose beside = at(1.5, 0.26);
  CHECK(eaik_scene_add_shape(scene, "ball", EAIK_SPHERE, (double[]){0.2}, 1, &beside) == EAIK_OK);
  const eaik_solver* solver = made(eaik_in_scene(planar(), scene));
  CHECK(eaik_distance(solver, STRETCHED, 2, EAIK_ALL_PAIRS, &nearest) == EAIK_OK);
  CHECK(fabs(nearest.distance - 0.01) < 1e-8 && !strcmp(nearest.bodies[0], "fore") &&
        !strcmp(nearest.bodies[1], "ball"));
  CHECK(fabs(nearest.points[0][1] - 0.05) < 1e-8 && fabs(nearest.points[1][1] - 0.06) < 1e-8);
  FAILS(eaik_distance(solver, STRETCHED, 2, (eaik_pairs)7, &nearest), EAIK_BAD_INPUT, "pairs is 7");
  FAILS(eaik_distance(solver, STRETCHED, 2, EAIK_ALL_PAIRS, NULL), EAIK_BAD_INPUT, "nearest is NULL");
}

TEST(a_cloud_collides_until_it_is_cut) {
  const double points[] = {1.5, 0.05, 0, NAN, 0, 0, 1, 0.5, 0, 5, 5, 5};
  eaik_cloud cloud = {.points = points, .count = 4, .radius = 0.01, .pose = at(0, 0)};
  eaik_scene* scene = eaik_scene_create();
  CHECK(eaik_scene_add_cloud(scene, "view", &cloud) == EAIK_OK);
  CHECK(check_in(scene, STRETCHED) == EAIK_COLLISION && are_named("fore", "view"));
  CHECK(eaik_scene_cut_robot(scene, "view", planar(), STRETCHED, 2, 0.01) == EAIK_OK);
  CHECK(check_in(scene, STRETCHED) == EAIK_OK && check_in(scene, ELBOW_ON_X) == EAIK_COLLISION);
  add_ball(scene, "part", at(1, 0.5));
  CHECK(eaik_scene_cut_object(scene, "view", "part", 0) == EAIK_OK);
  CHECK(eaik_scene_get_cloud(scene, "view", &cloud) == EAIK_OK);
  CHECK(cloud.count == 1 && cloud.points[2] == 5 && cloud.radius == 0.01 && !cloud.edges);
  FAILS(eaik_scene_get_cloud(scene, "part", &cloud), EAIK_BAD_INPUT, "not one cloud");
  FAILS(eaik_scene_cut_object(scene, "part", "part", 0), EAIK_BAD_INPUT, "holds no cloud");
  FAILS(eaik_scene_cut_robot(scene, "view", NULL, STRETCHED, 2, 0), EAIK_BAD_INPUT, "solver is NULL");
  FAILS(eaik_scene_add_cloud(scene, "view", NULL), EAIK_BAD_INPUT, "cloud is NULL");
}

TEST(a_cloud_comes_from_a_file_or_from_cubes) {
  eaik_scene* scene = eaik_scene_create();
  const eaik_pose pose = at(1.5, 0);
  const char* file = write_file(
      "view.pcd", "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH 1\nHEIGHT 1\nPOINTS 1\nDATA ascii\n0 0.1 0\n");
  CHECK(eaik_scene_add_cloud_file(scene, "view", file, 0.06, &pose) == EAIK_OK &&
        check_in(scene, STRETCHED) == EAIK_COLLISION);
  CHECK(eaik_scene_add_cloud_file(scene, "view", file, 0.04, &pose) == EAIK_OK &&
        check_in(scene, STRETCHED) == EAIK_OK);
  FAILS(eaik_scene_add_cloud_file(scene, "view", "absent.pcd", 0.04, &pose), EAIK_BAD_INPUT, "absent.pcd");
  eaik_cloud cubes = {.points = (double[]){0, 0.2, 0}, .count = 1, .pose = pose, .edges = (double[]){0.32}};
  FAILS(eaik_scene_add_cloud(scene, "view", &cubes), EAIK_BAD_INPUT, "needs a resolution");
  cubes.resolution = 0.16;
  CHECK(eaik_scene_add_cloud(scene, "view", &cubes) == EAIK_OK && check_in(scene, STRETCHED) == EAIK_COLLISION);
  CHECK(eaik_scene_cut_robot(scene, "view", planar(), STRETCHED, 2, 0) == EAIK_OK);
  CHECK(eaik_scene_get_cloud(scene, "view", &cubes) == EAIK_OK && cubes.count == 4 && cubes.edges[3] == 0.16);
}

TEST(objects_are_carried_allowed_and_removed) {
  eaik_scene* scene = eaik_scene_create();
  const eaik_pose ahead = at(0.3, 0);
  add_ball(scene, "post", at(1, 1.3));
  add_ball(scene, "part", at(5, 5));
  CHECK(check_in(scene, ELBOW_ON_X) == EAIK_OK);
  CHECK(eaik_scene_place(scene, "part", "tip", &ahead) == EAIK_OK);
  CHECK(check_in(scene, ELBOW_ON_X) == EAIK_COLLISION && are_named("part", "post"));
  CHECK(check_in(scene, ELBOW_ON_Y) == EAIK_OK);
  CHECK(eaik_scene_allow(scene, "post", "part", 1) == EAIK_OK && check_in(scene, ELBOW_ON_X) == EAIK_OK);
  CHECK(eaik_scene_allow(scene, "post", "part", 0) == EAIK_OK && check_in(scene, ELBOW_ON_X) == EAIK_COLLISION);
  CHECK(eaik_scene_remove(scene, "post") == EAIK_OK && check_in(scene, ELBOW_ON_X) == EAIK_OK);
}

TEST(joints_off_the_chain_and_the_srdf_count) {
  eaik_scene* scene = eaik_scene_create();
  CHECK(check_in(scene, STRETCHED) == EAIK_OK);
  CHECK(eaik_scene_set_joint(scene, "gate_joint", 3) == EAIK_OK && check_in(scene, STRETCHED) == EAIK_COLLISION);
  const char* srdf =
      write_file("planar.srdf", "<robot name='planar'><disable_collisions link1='fore' link2='gate'/></robot>");
  const eaik_solver* lenient = made(eaik_avoid_collisions(eaik_create_from_urdf(URDF, "base", "tip"), srdf, NULL));
  CHECK(eaik_check(made(eaik_in_scene(lenient, scene)), STRETCHED, 2, NULL) == EAIK_OK);
}

TEST(a_scene_comes_from_a_file_or_text) {
  const char* text = "cell\n* post\n1.5 0 0\n0 0 0 1\n1\nsphere\n0.1\n0 0 0\n0 0 0 1\n0 0 0 0\n0\n.\n";
  CHECK(check_in(eaik_scene_from_text(planar(), text), STRETCHED) == EAIK_COLLISION && are_named("fore", "post"));
  CHECK(check_in(eaik_scene_from_file(planar(), write_file("cell.scene", text)), STRETCHED) == EAIK_COLLISION);
  FAILS(eaik_scene_from_file(planar(), "absent.scene"), NULL, "absent.scene");
}

TEST(what_cannot_be_checked_is_never_free) {
  const eaik_solver* unaware = made(eaik_create_from_urdf(URDF, "base", "tip"));
  FAILS(eaik_check(unaware, STRETCHED, 2, NULL), EAIK_BAD_INPUT, "eaik_avoid_collisions");
  FAILS(eaik_in_scene(unaware, eaik_scene_create()), NULL, "eaik_avoid_collisions");
  FAILS(eaik_avoid_collisions(unaware, "absent.srdf", NULL), NULL, "absent.srdf");
  FAILS(eaik_check(planar(), (double[]){0, NAN}, 2, NULL), EAIK_BAD_INPUT, "NaN");
  const char* meshless =
      "<robot name='r'><link name='a'/><link name='b'><collision><geometry>"
      "<mesh filename='package://arm/lost.stl'/></geometry></collision></link>" JOINT("revolute", "a", "b",
                                                                                      ABOUT_Z) "</robot>";
  FAILS(eaik_avoid_collisions(eaik_create_from_urdf(meshless, NULL, NULL), NULL, "here:there"), NULL, "lost.stl");
  const eaik_joint hinge = {"hinge", EAIK_CONTINUOUS, at(0, 0), {0, 0, 1}, 0, 0, NULL, 0, 0};
  FAILS(eaik_avoid_collisions(eaik_create_from_joints(&hinge, 1), NULL, NULL), NULL, "no links or shapes");
}

TEST(a_bad_change_is_explained_and_loses_nothing) {
  eaik_scene* scene = eaik_scene_create();
  const eaik_pose pose = at(1.5, 0);
  const eaik_pose nowhere = at(NAN, 0);
  const double numbers[9] = {-1};
  add_ball(scene, "post", pose);
  FAILS(eaik_scene_add_shape(scene, "post", EAIK_BOX, numbers, 2, &pose), EAIK_BAD_INPUT, "a box has 3");
  FAILS(eaik_scene_add_shape(scene, "post", (eaik_shape)9, numbers, 1, &pose), EAIK_BAD_INPUT, "no shape 9");
  FAILS(eaik_scene_add_shape(scene, "post", EAIK_SPHERE, numbers, 1, &pose), EAIK_BAD_INPUT, "-1");
  FAILS(eaik_scene_add_mesh(scene, "post", numbers, 8, (int32_t[]){0, 1, 2}, 3, &pose), EAIK_BAD_INPUT, "per vertex");
  FAILS(eaik_scene_add_mesh(scene, "post", numbers, 9, (int32_t[]){0, 1, 3}, 3, &pose), EAIK_BAD_INPUT, "vert");
  FAILS(eaik_scene_place(scene, "post", NULL, &nowhere), EAIK_BAD_INPUT, "finite");
  FAILS(eaik_scene_remove(scene, "ghost"), EAIK_BAD_INPUT, "no object 'ghost'");
  FAILS(eaik_scene_remove(scene, NULL), EAIK_BAD_INPUT, "id is NULL");
  FAILS(eaik_scene_remove(NULL, "post"), EAIK_BAD_INPUT, "scene is NULL");
  FAILS(eaik_scene_set_padding(scene, -1), EAIK_BAD_INPUT, "padding");
  FAILS(eaik_scene_set_joint(scene, "gate_joint", NAN), EAIK_BAD_INPUT, "finite");
  CHECK(check_in(scene, STRETCHED) == EAIK_COLLISION && are_named("fore", "post"));
  CHECK(eaik_scene_place(scene, "post", "ghost", &pose) == EAIK_OK);
  FAILS(eaik_in_scene(planar(), scene), NULL, "ghost");
}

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
typedef struct eaik_scene eaik_scene;

/* A negative status is an error, which eaik_last_error explains. */
typedef enum eaik_status {
  EAIK_OK = 0,
  EAIK_OUT_OF_REACH = 1,
  EAIK_OUTSIDE_LIMITS = 2, /* reached only outside the joint limits or max_motion */
  EAIK_TIMED_OUT = 3,
  EAIK_REFUSED = 4,   /* accept, or the solver's posture, refused every solution */
  EAIK_COLLISION = 5, /* only from a solver that avoids collisions */
  EAIK_JUMP = 6,      /* only from eaik_solve_path */
  EAIK_BAD_INPUT = -1,
  EAIK_SHORT_BUFFER = -2,
  EAIK_INTERNAL_ERROR = -3
} eaik_status;

typedef struct eaik_pose {
  double position[3];
  double orientation[4]; /* x, y, z, w */
} eaik_pose;

typedef enum eaik_joint_kind { EAIK_REVOLUTE, EAIK_CONTINUOUS, EAIK_PRISMATIC, EAIK_FIXED } eaik_joint_kind;

/* A joint as URDF describes it. A fixed one that comes last lends its name to the tip, in messages. */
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

/* The options of one call. A field or flag that is zero, as EAIK_GOAL_POSE is, leaves the option as the solver has it:
 * the default, unless it was set by name. */
typedef struct eaik_options {
  eaik_goal goal;
  uint32_t flags;
  double position_tolerance; /* these two bound an answer that is not exact */
  double orientation_tolerance;
  double timeout;           /* seconds for a search; 0 bounds it by a fixed number of tries */
  const double* weights;    /* per joint, in the summed distance from the seed */
  const double* max_motion; /* per joint, the furthest from the seed */
  const char* free_joint;   /* a redundant arm holds it at the seed if it can */
  size_t self_motion_samples;
  /* Is offered solutions, nearest first, until it returns non-zero; that one is the result. It must not throw. */
  int (*accept)(const double* q, void* context);
  void* context;
} eaik_options;

typedef struct eaik_outcome {
  eaik_status status;
  int32_t count;
} eaik_outcome;

/* A row of a Denavit-Hartenberg table. The joint's value adds to theta, or to d if the joint is prismatic. */
typedef struct eaik_dh_row {
  double alpha, a, d, theta;
} eaik_dh_row;

typedef struct eaik_details {
  double position_error, orientation_error;
  int is_exact;    /* it reaches the goal to 1e-9 m and rad */
  int is_singular; /* it is a double root, or a member of a continuum */
} eaik_details;

/* These return a new solver for eaik_destroy, or NULL on an error. A NULL link name takes the default.
 * A file is URDF or MJCF, or a table if its name ends in .yaml or .yml. */
eaik_solver* eaik_create_from_file(const char* path, const char* base_link, const char* tip_link);
eaik_solver* eaik_create_from_urdf(const char* urdf_text, const char* base_link, const char* tip_link);
eaik_solver* eaik_create_from_joints(const eaik_joint* joints, size_t count);

/* From the bytes of such a file. `path` is where they came from, to find meshes and includes. */
eaik_solver* eaik_create_from_bytes(const char* bytes, size_t length, const char* path, const char* base_link,
                                    const char* tip_link);

/* The same for the chain of an SRDF's group. A link name that is given outranks the group's. */
eaik_solver* eaik_create_from_group(const char* bytes, size_t length, const char* path, const char* base_link,
                                    const char* tip_link, const char* srdf_path, const char* group);

/* From a standard or a modified (Craig) table, or from `count` axes and one more offset, of three doubles each, in the
 * base frame at zero. `joints` gives only names, kinds and limits; NULL means continuous joints. */
eaik_solver* eaik_create_from_dh(const eaik_dh_row* rows, size_t count, int is_modified, const eaik_joint* joints);
eaik_solver* eaik_create_from_axes(const double* axes, const double* offsets, size_t count, const eaik_joint* joints);

/* So do these. The new solver differs in one respect from the one given, which stays as it is. */
eaik_solver* eaik_lock(const eaik_solver* solver, const char* joint, double value);
eaik_solver* eaik_with_tool(const eaik_solver* solver, const eaik_pose* tool);  /* the new tip, in the tip's frame */
eaik_solver* eaik_in_frame(const eaik_solver* solver, const eaik_pose* frame);  /* the new base, in the base's frame */
eaik_solver* eaik_with_posture(const eaik_solver* solver, const char* posture); /* such as "front,up", or "seed" */
eaik_solver* eaik_with_local_steps(const eaik_solver* solver); /* answers only from the seed's neighbourhood */
/* "distance", "manipulability" or "limits"; or "clearance", with which a solver must avoid collisions. */
eaik_solver* eaik_with_rank(const eaik_solver* solver, const char* rank);
/* Both limits are finite, or both infinite to make a revolute joint continuous. */
eaik_solver* eaik_with_limits(const eaik_solver* solver, const char* joint, double lower, double upper);
/* A path's search asks should_stop every few solves, on its own thread. Non-zero ends it with EAIK_TIMED_OUT and no
 * joint vector. */
eaik_solver* eaik_with_path_stop(const eaik_solver* solver, int (*should_stop)(void* context), void* context);

/* A new solver with an option set by its name, for every solve. The value is copied.
 *   text:                 goal, rank, posture, free_joint
 *   one number:           position_tolerance, rotation_tolerance, timeout (0 is no time), self_motion_samples
 *   one number, 1 or 0:   nearest_only, ignore_limits, all_turns, approximate, local
 *   one number per joint: weights, max_motion
 * A goal is "pose", "position", "orientation" or "tool_axis". */
eaik_solver* eaik_with_option_text(const eaik_solver* solver, const char* name, const char* text);
eaik_solver* eaik_with_option_numbers(const eaik_solver* solver, const char* name, const double* numbers,
                                      size_t length);

/* Call it once, after the solver's last use. NULL is allowed. */
void eaik_destroy(eaik_solver* solver);

/* These return 0 or NULL on an error. Text lives as long as the solver. */
size_t eaik_joint_count(const eaik_solver* solver);
const char* eaik_joint_name(const eaik_solver* solver, size_t index);
int eaik_joint_is_free(const eaik_solver* solver, size_t index); /* whether a redundant arm searches over it */
size_t eaik_max_solutions(const eaik_solver* solver);            /* of one pose, with default options */
const char* eaik_describe(const eaik_solver* solver);            /* one line for people */
size_t eaik_warning_count(const eaik_solver* solver);            /* faults of the description that did not stop it */
const char* eaik_warning(const eaik_solver* solver, size_t index);
const char* eaik_base_link(const eaik_solver* solver);
const char* eaik_tip_link(const eaik_solver* solver);
int eaik_has_spherical_wrist(const eaik_solver* solver); /* whether the last three unlocked axes meet in a point */

eaik_status eaik_joint_range(const eaik_solver* solver, size_t index, eaik_joint_kind* kind, double* lower,
                             double* upper);

/* Such as "front,up,noflip"; "" for an arm whose postures have no names. */
const char* eaik_posture(const eaik_solver* solver, const double* q, size_t q_length);

/* Writes *count joint vectors, nearest the seed first. The seed and the options may be NULL.
 * After EAIK_SHORT_BUFFER no solution is written, and *count is the number that needs room. */
eaik_status eaik_solve(const eaik_solver* solver, const eaik_pose* pose, const double* seed, size_t seed_length,
                       const eaik_options* options, double* solutions, size_t solutions_length, size_t* count);

/* Solves on the calling thread, with an outcome per pose. The poses share `solutions` evenly, and each keeps the
 * nearest that fit. A share needs room for eaik_max_solutions, or for one with nearest_only. */
eaik_status eaik_solve_batch(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count, const double* seed,
                             size_t seed_length, const eaik_options* options, double* solutions,
                             size_t solutions_length, eaik_outcome* outcomes);

/* Writes a joint vector per pose, such that no joint moves more than max_step from one to the next. `start` may be
 * NULL. *count is the number written, and so the index of the pose that failed if the status is positive. */
eaik_status eaik_solve_path(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count, const double* start,
                            size_t start_length, const eaik_options* options, double max_step, double* joints,
                            size_t joints_length, size_t* count);

/* The same, but where every path must jump it goes on, with the fewest jumps. is_jump gets a 1 for each pose that is
 * reached by one, and a 0 for every other. The way of a jump is not checked for collisions. */
eaik_status eaik_solve_split_path(const eaik_solver* solver, const eaik_pose* poses, size_t pose_count,
                                  const double* start, size_t start_length, const eaik_options* options,
                                  double max_step, double* joints, size_t joints_length, size_t* count,
                                  uint8_t* is_jump);

/* Hands `take` each arc of the self-motion inside the limits, nearest the seed first, as `count` joint vectors that
 * live until it returns. An isolated solution is an arc of one. The arm may have at most one joint to spare. */
eaik_status eaik_solve_arcs(const eaik_solver* solver, const eaik_pose* pose, const double* seed, size_t seed_length,
                            const eaik_options* options,
                            void (*take)(const double* joints, size_t count, int is_closed, void* context),
                            void* context);

/* For each branch of a closed form that does not reach the pose, writes its least-squares joint vector. These are no
 * solutions, and heed neither limits nor collisions. It needs room for 8, and an arm of another method has none. */
eaik_status eaik_missed_branches(const eaik_solver* solver, const eaik_pose* pose, double* joints, size_t joints_length,
                                 size_t* count);

/* Describes the first `count` solutions of this thread's latest eaik_solve. */
eaik_status eaik_last_details(eaik_details* details, size_t count);

/* Whether this thread's latest solve of a pose, of a path or of arcs has shown that no solution is missing. */
int eaik_last_is_complete(void);

/* Why this thread's latest solve, other than a batch, gave a positive status, in one line of UTF-8; otherwise "".
 * It is worked out by this call. The text lives until this thread calls it again, or ends. */
const char* eaik_last_reason(void);

eaik_status eaik_forward(const eaik_solver* solver, const double* q, size_t q_length, eaik_pose* pose);

/* Six doubles per joint: the tip's linear, then angular velocity in the base frame, per unit speed of that joint. */
eaik_status eaik_jacobian(const eaik_solver* solver, const double* q, size_t q_length, double* jacobian,
                          size_t jacobian_length);

/* Poses from other forms. A matrix is 3x4 or 4x4, by rows, and may be rounded. */
eaik_status eaik_pose_from_matrix(const double* matrix, size_t length, eaik_pose* pose);
eaik_status eaik_pose_from_rotvec(const double xyz_rotvec[6], eaik_pose* pose); /* as on UR's pendant */
eaik_status eaik_pose_from_rpy(const double xyz_rpy[6], eaik_pose* pose);       /* as in URDF */

/* A new solver whose solutions, batches and paths are free of collisions. It reads the URDF's collision meshes, which
 * takes time. srdf_path may be NULL, and so may package_path, a list of folders with colons between them. */
eaik_solver* eaik_avoid_collisions(const eaik_solver* solver, const char* srdf_path, const char* package_path);

/* A new solver among the scene's objects as they are now, from one that avoids collisions. It replaces any scene. */
eaik_solver* eaik_in_scene(const eaik_solver* solver, const eaik_scene* scene);

/* EAIK_OK if q is free, or EAIK_COLLISION. Then `bodies`, unless it is NULL, gets the two names, which live until this
 * thread's next check. */
eaik_status eaik_check(const eaik_solver* solver, const double* q, size_t q_length, const char* bodies[2]);

typedef enum eaik_pairs {
  EAIK_ALL_PAIRS,     /* those that eaik_check tests */
  EAIK_OBSTACLE_PAIRS /* only those of which one body is an obstacle */
} eaik_pairs;

typedef struct eaik_nearest {
  double distance;       /* between the shapes, whatever the padding; 0 if they overlap, INFINITY with no pair */
  const char* bodies[2]; /* they live until this thread's next check or distance; NULL with no pair */
  double points[2][3];   /* on each body, in the root link's frame; if they overlap, twice a point of both */
} eaik_nearest;

/* The least distance at q. It returns EAIK_OK whether or not q is free. */
eaik_status eaik_distance(const eaik_solver* solver, const double* q, size_t q_length, eaik_pairs pairs,
                          eaik_nearest* nearest);

typedef enum eaik_shape {
  EAIK_BOX,      /* size: the three edges */
  EAIK_SPHERE,   /* the radius */
  EAIK_CYLINDER, /* the radius, and the length along z */
  EAIK_CONE,     /* the same, with its tip at +z */
  EAIK_PLANE,    /* a, b, c and d of ax + by + cz + d = 0 */
  EAIK_CAPSULE   /* as a cylinder, to which a half sphere is added at each end */
} eaik_shape;

/* These return a new scene for eaik_scene_destroy, or NULL on an error. A scene changes, so it serves one thread at a
 * time. A file or text is MoveIt's .scene, planning-scene YAML or JSON, and names the links of the solver's robot. */
eaik_scene* eaik_scene_create(void);
eaik_scene* eaik_scene_from_file(const eaik_solver* solver, const char* path);
eaik_scene* eaik_scene_from_text(const eaik_solver* solver, const char* text);
void eaik_scene_destroy(eaik_scene* scene);

/* Poses are in the frame of the robot's root link. An object replaces one with the same id. After an error the scene is
 * as it was. A mesh has three doubles per vertex, and three indices per triangle. */
eaik_status eaik_scene_add_shape(eaik_scene* scene, const char* id, eaik_shape shape, const double* size,
                                 size_t size_length, const eaik_pose* pose);
eaik_status eaik_scene_add_mesh(eaik_scene* scene, const char* id, const double* vertices, size_t vertices_length,
                                const int32_t* indices, size_t index_count, const eaik_pose* pose);
eaik_status eaik_scene_remove(eaik_scene* scene, const char* id);

/* A ball around each point; or the cubes of an octomap, each grown by the radius. */
typedef struct eaik_cloud {
  const double* points; /* x, y and z of each; those without depth are passed over */
  size_t count;         /* of points, not of doubles */
  double radius;
  eaik_pose pose;
  const double* edges; /* NULL, or for each point the edge of a cube around it */
  double resolution;   /* with edges, that of the smallest cubes; otherwise 0 */
} eaik_cloud;

/* The scene keeps a copy. A file is PCD, PLY or an octomap's .bt. */
eaik_status eaik_scene_add_cloud(eaik_scene* scene, const char* id, const eaik_cloud* cloud);
eaik_status eaik_scene_add_cloud_file(eaik_scene* scene, const char* id, const char* path, double radius,
                                      const eaik_pose* pose);

/* A cloud as it is now, in no particular order. Its arrays live until this is next called on the scene. */
eaik_status eaik_scene_get_cloud(eaik_scene* scene, const char* id, eaik_cloud* cloud);

/* These take the points within a margin of something out of the cloud `id`: of the robot at q, with the padding, joints
 * and carried objects that this scene gives it; or of the obstacle `part`. The solver must avoid collisions. */
eaik_status eaik_scene_cut_robot(eaik_scene* scene, const char* id, const eaik_solver* solver, const double* q,
                                 size_t q_length, double margin);
eaik_status eaik_scene_cut_object(eaik_scene* scene, const char* id, const char* part, double margin);

/* Puts an object at a pose in a link's frame, where it moves with the link; a NULL link leaves it in the world. */
eaik_status eaik_scene_place(eaik_scene* scene, const char* id, const char* link, const eaik_pose* pose);

/* Whether two links or objects may touch. It outranks the SRDF. */
eaik_status eaik_scene_allow(eaik_scene* scene, const char* first, const char* second, int is_allowed);
eaik_status eaik_scene_set_padding(eaik_scene* scene, double metres);                 /* the clearance from obstacles */
eaik_status eaik_scene_set_joint(eaik_scene* scene, const char* joint, double value); /* one that is off the chain */

/* A child of fork calls this before any other function, and before it has other threads that do. It must then neither
 * use nor destroy a solver or scene of its parent's, but can create its own. */
eaik_status eaik_restart_after_fork(void);

/* The cause of this thread's latest error, in UTF-8; never NULL. */
const char* eaik_last_error(void);

#ifdef __cplusplus
}
#endif

#endif

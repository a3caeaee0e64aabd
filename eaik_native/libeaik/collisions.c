/* The exported functions for collisions and scenes. As in eaik.c, each passes its call to the build that was loaded. */
#include "backend.h"

static bool scene_exists(const eaik_scene* scene) {
  if (!scene) {
    set_last_error("scene is NULL");
  }
  return scene != NULL;
}

eaik_solver* eaik_avoid_collisions(const eaik_solver* solver, const char* srdf_path, const char* package_path) {
  return exists(solver) ? backend.avoid_collisions(solver, srdf_path, package_path) : NULL;
}

eaik_solver* eaik_in_scene(const eaik_solver* solver, const eaik_scene* scene) {
  return exists(solver) && scene_exists(scene) ? backend.in_scene(solver, scene) : NULL;
}

eaik_status eaik_check(const eaik_solver* solver, const double* q, size_t q_length, const char* bodies[2]) {
  return exists(solver) ? backend.check(solver, q, q_length, bodies) : EAIK_BAD_INPUT;
}

eaik_status eaik_distance(const eaik_solver* solver, const double* q, size_t q_length, eaik_pairs pairs,
                          eaik_nearest* nearest) {
  return exists(solver) ? backend.distance(solver, q, q_length, pairs, nearest) : EAIK_BAD_INPUT;
}

eaik_scene* eaik_scene_create(void) { return load_backend() ? backend.scene_create() : NULL; }

eaik_scene* eaik_scene_from_file(const eaik_solver* solver, const char* path) {
  return exists(solver) ? backend.scene_from_file(solver, path) : NULL;
}

eaik_scene* eaik_scene_from_text(const eaik_solver* solver, const char* text) {
  return exists(solver) ? backend.scene_from_text(solver, text) : NULL;
}

void eaik_scene_destroy(eaik_scene* scene) {
  if (scene) {
    backend.scene_destroy(scene);
  }
}

eaik_status eaik_scene_add_shape(eaik_scene* scene, const char* id, eaik_shape shape, const double* size,
                                 size_t size_length, const eaik_pose* pose) {
  return scene_exists(scene) ? backend.scene_add_shape(scene, id, shape, size, size_length, pose) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_add_mesh(eaik_scene* scene, const char* id, const double* vertices, size_t vertices_length,
                                const int32_t* indices, size_t index_count, const eaik_pose* pose) {
  return scene_exists(scene) ? backend.scene_add_mesh(scene, id, vertices, vertices_length, indices, index_count, pose)
                             : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_add_cloud(eaik_scene* scene, const char* id, const eaik_cloud* cloud) {
  return scene_exists(scene) ? backend.scene_add_cloud(scene, id, cloud) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_add_cloud_file(eaik_scene* scene, const char* id, const char* path, double radius,
                                      const eaik_pose* pose) {
  return scene_exists(scene) ? backend.scene_add_cloud_file(scene, id, path, radius, pose) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_get_cloud(eaik_scene* scene, const char* id, eaik_cloud* cloud) {
  return scene_exists(scene) ? backend.scene_get_cloud(scene, id, cloud) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_cut_robot(eaik_scene* scene, const char* id, const eaik_solver* solver, const double* q,
                                 size_t q_length, double margin) {
  return scene_exists(scene) && exists(solver) ? backend.scene_cut_robot(scene, id, solver, q, q_length, margin)
                                               : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_cut_object(eaik_scene* scene, const char* id, const char* part, double margin) {
  return scene_exists(scene) ? backend.scene_cut_object(scene, id, part, margin) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_remove(eaik_scene* scene, const char* id) {
  return scene_exists(scene) ? backend.scene_remove(scene, id) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_place(eaik_scene* scene, const char* id, const char* link, const eaik_pose* pose) {
  return scene_exists(scene) ? backend.scene_place(scene, id, link, pose) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_allow(eaik_scene* scene, const char* first, const char* second, int is_allowed) {
  return scene_exists(scene) ? backend.scene_allow(scene, first, second, is_allowed) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_set_padding(eaik_scene* scene, double metres) {
  return scene_exists(scene) ? backend.scene_set_padding(scene, metres) : EAIK_BAD_INPUT;
}

eaik_status eaik_scene_set_joint(eaik_scene* scene, const char* joint, double value) {
  return scene_exists(scene) ? backend.scene_set_joint(scene, joint, value) : EAIK_BAD_INPUT;
}

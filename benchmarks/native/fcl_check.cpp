// Collision checks by FCL, set up as MoveIt does: an OBBRSS tree on each mesh,
// and a test of axis-aligned boxes before each pair.
#include <fcl/fcl.h>

#include <cstdint>
#include <memory>
#include <vector>

namespace {

using Geometry = std::shared_ptr<fcl::CollisionGeometryd>;
using Objects = std::vector<fcl::CollisionObjectd>;

// The order of ShapeKind in the core.
enum Kind : int32_t { Box, Sphere, Cylinder };

// A pose is x y z, then a quaternion's x y z w.
void Place(fcl::CollisionObjectd &object, const double *pose) {
  object.setTransform(fcl::Quaterniond(pose[6], pose[3], pose[4], pose[5]),
                      fcl::Vector3d(pose[0], pose[1], pose[2]));
  object.computeAABB();
}

bool Collide(const fcl::CollisionObjectd &a, const fcl::CollisionObjectd &b) {
  if (!a.getAABB().overlap(b.getAABB())) {
    return false;
  }
  fcl::CollisionResultd result;
  return fcl::collide(&a, &b, fcl::CollisionRequestd(), result) > 0;
}

} // namespace

extern "C" {

const char *fcl_version() { return FCL_VERSION; }

// A list of objects, which lives as long as the process.
Objects *fcl_objects() { return new Objects; }

void fcl_add_primitive(Objects *objects, int32_t kind, const double *size) {
  objects->emplace_back(
      kind == Box
          ? Geometry(std::make_shared<fcl::Boxd>(size[0], size[1], size[2]))
      : kind == Sphere
          ? Geometry(std::make_shared<fcl::Sphered>(size[0]))
          : Geometry(std::make_shared<fcl::Cylinderd>(size[0], size[2])));
}

void fcl_add_mesh(Objects *objects, const double *vertices,
                  const int32_t *indices, int32_t triangles) {
  auto mesh = std::make_shared<fcl::BVHModel<fcl::OBBRSSd>>();
  const auto corner = [&](int32_t i) {
    return fcl::Vector3d(vertices + 3 * indices[i]);
  };
  mesh->beginModel();
  for (int32_t i = 0; i < 3 * triangles; i += 3) {
    mesh->addTriangle(corner(i), corner(i + 1), corner(i + 2));
  }
  mesh->endModel();
  objects->emplace_back(mesh);
}

void fcl_place(Objects *objects, const double *poses) {
  for (auto &object : *objects) {
    Place(object, poses);
    poses += 7;
  }
}

// Pairs holds two indices into links for each pair that is tested.
int32_t fcl_collides(const Objects *links, const int32_t *pairs,
                     int32_t pair_count, const Objects *obstacles) {
  for (int32_t i = 0; i < 2 * pair_count; i += 2) {
    if (Collide((*links)[pairs[i]], (*links)[pairs[i + 1]])) {
      return 1;
    }
  }
  for (const auto &link : *links) {
    for (const auto &obstacle : *obstacles) {
      if (Collide(link, obstacle)) {
        return 1;
      }
    }
  }
  return 0;
}
}

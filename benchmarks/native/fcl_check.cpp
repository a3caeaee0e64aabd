// Collision checks and distances by FCL, set up as MoveIt does: an OBBRSS tree
// on each mesh, and a test of axis-aligned boxes before each pair.
#include <fcl/fcl.h>

#include <algorithm>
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

struct Candidate {
  double gap;
  const fcl::CollisionObjectd *first, *second;
};

Candidate Propose(const fcl::CollisionObjectd &a,
                  const fcl::CollisionObjectd &b) {
  return {a.getAABB().distance(b.getAABB()), &a, &b};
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

// Pairs are measured in the order of their boxes' gaps, and each starts from
// the least distance so far, which spares FCL most of its work.
double fcl_distance(const Objects *links, const int32_t *pairs,
                    int32_t pair_count, const Objects *obstacles) {
  static std::vector<Candidate> candidates;
  candidates.clear();
  for (int32_t i = 0; i < 2 * pair_count; i += 2) {
    candidates.push_back(Propose((*links)[pairs[i]], (*links)[pairs[i + 1]]));
  }
  for (const auto &link : *links) {
    for (const auto &obstacle : *obstacles) {
      candidates.push_back(Propose(link, obstacle));
    }
  }
  std::sort(candidates.begin(), candidates.end(),
            [](const auto &a, const auto &b) { return a.gap < b.gap; });
  const fcl::DistanceRequestd request(/*enable_nearest_points=*/true);
  fcl::DistanceResultd result;
  for (const auto &candidate : candidates) {
    if (candidate.gap >= result.min_distance) {
      break;
    }
    fcl::distance(candidate.first, candidate.second, request, result);
  }
  return result.min_distance;
}

// The inner nodes are filled once, at the end, which is octomap's quickest way.
fcl::CollisionObjectd *fcl_octree(const double *points, int32_t count,
                                  double resolution) {
  auto tree = std::make_shared<octomap::OcTree>(resolution);
  for (int32_t i = 0; i < 3 * count; i += 3) {
    tree->updateNode(points[i], points[i + 1], points[i + 2], /*occupied=*/true,
                     /*lazy_eval=*/true);
  }
  tree->updateInnerOccupancy();
  return new fcl::CollisionObjectd(std::make_shared<fcl::OcTreed>(tree));
}

void fcl_delete_octree(const fcl::CollisionObjectd *octree) { delete octree; }
}

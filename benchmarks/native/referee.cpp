// Forward kinematics in extended precision. It shares no code with any solver,
// and rounds far less than the errors it measures.
#include <Eigen/Geometry>
#include <cstdint>

namespace {

using Vector = Eigen::Matrix<long double, 3, 1>;
using Rotation = Eigen::Quaternion<long double>;

Vector ToVector(const double *xyz) { return {xyz[0], xyz[1], xyz[2]}; }

Rotation ToRotation(const double *pose) {
  return Rotation(pose[6], pose[3], pose[4], pose[5]).normalized();
}

} // namespace

// An axis in the base frame with every joint at zero. It moves by multiplier *
// q[joint] + offset.
struct RefereeAxis {
  double point[3];
  double direction[3];
  double multiplier;
  double offset;
  int32_t joint;
  int32_t slides;
};

// Writes how far the tip is from the target at q, in metres and then in
// radians. Poses are as in yardstick.h.
extern "C" void referee_error(const RefereeAxis *axes, int64_t count,
                              const double *home, const double *q,
                              const double *target, double *error) {
  Vector position = ToVector(home);
  Rotation rotation = ToRotation(home);
  for (int64_t i = count - 1; i >= 0; --i) {
    const RefereeAxis &axis = axes[i];
    const long double value =
        static_cast<long double>(axis.multiplier) * q[axis.joint] + axis.offset;
    const Vector direction = ToVector(axis.direction).normalized();
    if (axis.slides != 0) {
      position += direction * value;
    } else {
      const Rotation turn(Eigen::AngleAxis<long double>(value, direction));
      position =
          ToVector(axis.point) + turn * (position - ToVector(axis.point));
      rotation = turn * rotation;
    }
  }
  error[0] = static_cast<double>((position - ToVector(target)).norm());
  error[1] = static_cast<double>(rotation.angularDistance(ToRotation(target)));
}

"""Analytical inverse kinematics from a URDF: every joint solution of a serial arm.

Start with `Solver`. Units are metres and radians, and a quaternion is x, y, z, w.
"""

from ._answers import Answer, Arc, Arcs, Batch, Nearest, Path, Status
from ._options import Options
from ._scene import Scene
from ._settings import Settings
from ._solver import DescriptionWarning, Joint, Solver
from ._values import PoseLike

__all__ = [
    "Answer",
    "Arc",
    "Arcs",
    "Batch",
    "DescriptionWarning",
    "Joint",
    "Nearest",
    "Options",
    "Path",
    "PoseLike",
    "Scene",
    "Settings",
    "Solver",
    "Status",
]

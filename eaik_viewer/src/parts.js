import { BoxGeometry, CapsuleGeometry, Color, ConeGeometry, CylinderGeometry, DoubleSide, Matrix4, MeshStandardMaterial, PlaneGeometry, Quaternion, SphereGeometry, SRGBColorSpace, Vector3 } from 'three';
import { cloudPart } from './clouds.js';
import { loadMesh } from './meshes.js';

// Of unit size, to be scaled. URDF's cylinders run along z.
const PRIMITIVES = {
  Box: new BoxGeometry(),
  Cylinder: new CylinderGeometry(1, 1, 1, 32).rotateX(Math.PI / 2),
  Cone: new ConeGeometry(1, 1, 32).rotateX(Math.PI / 2),
  Sphere: new SphereGeometry(1, 24, 12),
  Ellipsoid: new SphereGeometry(1, 24, 12),
  Plane: new PlaneGeometry(),
};
const Z = new Vector3(0, 0, 1);

const paint = (color) => new MeshStandardMaterial({ color, roughness: 0.5, metalness: 0.1, side: DoubleSide });
const LINK = paint('#cfd5dc');
const HUB = paint('#3b82c4');

// An arm that reaches into a shelf must show through it.
const OBSTACLE = Object.assign(paint('#b89b6e'), { transparent: true, opacity: 0.45, depthWrite: false });

// Exporters write Collada's colours in linear light, and the loader darkens them as if they were sRGB.
const FILE_COLOUR = { dae: (color) => color.clone().convertLinearToSRGB(), glb: (color) => color };

/** The matrix of a pose: x, y, z, then a quaternion xyzw. */
export const matrixOf = (pose, scale = [1, 1, 1]) => new Matrix4().compose(new Vector3(...pose), new Quaternion().fromArray(pose, 3), new Vector3(...scale));

/**
 * What an arm is made of: geometry, material, the frame that carries it, its matrix there, whether it moves, and its owner.
 * A cloud creates its own object in place of a geometry, and has a material for when it collides.
 * A body of the chain gets a plain link if it has no shapes or one of its meshes is missing.
 * `missing` has a line for each mesh that is not drawn.
 */
export async function partsOf(robot) {
  const drawn = await Promise.all(robot.shapes.map((shape) => shapeParts(shape, robot)));
  const isBare = (body) => {
    const own = drawn.filter((_, i) => robot.shapes[i].body === body && !robot.shapes[i].isOfScene);
    return own.length === 0 || own.some((parts) => parts.length === 0);
  };
  const bodies = Array.from({ length: robot.axes.length + 1 }, (_, body) => body);
  const missing = [
    ...robot.missingMeshes.map((file) => `${file}: not found, or not STL, Collada, OBJ, PLY or binary glTF`),
    ...robot.shapes.filter(({ mesh }, i) => mesh !== null && drawn[i].length === 0).map(({ file, owner }) => `${file ?? owner}: cannot be read`),
  ];
  const plain = bodies.filter(isBare).flatMap((body) => plainLink(robot, body));
  return { parts: [...drawn.flat(), ...plain, ...toolRod(robot)], missing: [...new Set(missing)] };
}

async function shapeParts(shape, robot) {
  const plain = shape.isOfScene ? OBSTACLE : LINK;
  const own = shape.rgba ? paint(new Color().setRGB(...shape.rgba.slice(0, 3), SRGBColorSpace)) : plain;
  const common = { frame: shape.frame, moves: shape.body !== 0, owner: shape.owner, isOfScene: shape.isOfScene };
  if (shape.kind === 'Cloud') {
    return [{ ...common, ...(await cloudPart(shape, matrixOf(shape.origin), robot)) }];
  }
  if (shape.kind === 'Capsule') {
    // Scaling would flatten its caps.
    const geometry = new CapsuleGeometry(shape.size[0], shape.size[2], 8, 32).rotateX(Math.PI / 2);
    return [{ ...common, geometry, material: own, matrix: matrixOf(shape.origin) }];
  }
  const place = matrixOf(shape.origin, shape.kind === 'Plane' ? [2 * robot.reach, 2 * robot.reach, 1] : shape.size);
  if (shape.kind !== 'Mesh') {
    return [{ ...common, geometry: PRIMITIVES[shape.kind], material: own, matrix: place }];
  }
  // As in RViz, a file's own colours come before the URDF's.
  const repaint = (material) => (shape.format in FILE_COLOUR && !material.map ? paint(FILE_COLOUR[shape.format](material.color)) : own);
  const surfaces = shape.mesh === null ? [] : await loadMesh(shape.mesh, shape.format);
  return surfaces.map(({ geometry, matrix, material }) => ({
    ...common,
    geometry,
    material: Array.isArray(material) ? material.map(repaint) : repaint(material),
    matrix: place.clone().multiply(matrix),
  }));
}

/** The matrix that stretches a unit shape between two points; none if they coincide. */
function stretch(from, to, width) {
  const span = to.clone().sub(from);
  const turn = new Quaternion().setFromUnitVectors(Z, span.clone().normalize());
  return span.length() < 1e-6 ? [] : [new Matrix4().compose(from.clone().lerp(to, 0.5), turn, new Vector3(width, width, span.length()))];
}

/** From the tip link to a tool centre point, which no shape of the robot reaches. */
const toolRod = (robot) => stretch(new Vector3(...robot.flange), new Vector3(...robot.tip), robot.reach * 0.005)
  .map((matrix) => ({ frame: robot.axes.length, moves: true, geometry: PRIMITIVES.Cylinder, material: HUB, matrix }));

/** A hub on the body's own axis, then a tube along that axis and across to the next joint, and a rail if that one slides. */
function plainLink(robot, body) {
  const radius = robot.reach * 0.028 * (1 - (0.5 * body) / robot.axes.length);
  const axis = robot.axes[body - 1];
  const start = new Vector3(...(axis?.point ?? robot.base));
  const direction = axis ? new Vector3(...axis.direction) : Z;
  const next = robot.axes[body];
  const end = new Vector3(...(next?.point ?? robot.flange));
  const travel = (limit) => new Vector3(...next.direction).multiplyScalar(robot.joints[next.joint][limit]).add(end);
  const bend = end.clone().sub(start).projectOnVector(direction).add(start);
  const half = direction.clone().multiplyScalar(radius * (axis ? 1.5 : 0.3));
  const part = (geometry, material, matrix) => ({ frame: body, moves: body > 0, geometry, material, matrix });
  const tube = (from, to, width, material, geometry = PRIMITIVES.Cylinder) => stretch(from, to, width).map((matrix) => part(geometry, material, matrix));
  return [
    ...tube(start.clone().sub(half), start.clone().add(half), radius * (axis && !axis.slides ? 1.35 : 2.6), HUB, axis?.slides ? PRIMITIVES.Box : PRIMITIVES.Cylinder),
    ...tube(start, bend, radius, LINK),
    ...tube(bend, end, radius, LINK),
    ...(next?.slides ? tube(travel('lower'), travel('upper'), radius, LINK, PRIMITIVES.Box) : []),
    part(PRIMITIVES.Sphere, LINK, matrixOf([...bend, 0, 0, 0, 1], [radius, radius, radius])),
  ];
}

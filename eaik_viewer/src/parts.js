import { BoxGeometry, Color, CylinderGeometry, DoubleSide, Matrix4, MeshStandardMaterial, Quaternion, SphereGeometry, SRGBColorSpace, Vector3 } from 'three';
import { loadMesh } from './meshes.js';

// Of unit size, to be scaled. URDF's cylinders run along z.
const PRIMITIVES = { Box: new BoxGeometry(), Cylinder: new CylinderGeometry(1, 1, 1, 32).rotateX(Math.PI / 2), Sphere: new SphereGeometry(1, 24, 12) };
const Z = new Vector3(0, 0, 1);

const paint = (color) => new MeshStandardMaterial({ color, roughness: 0.5, metalness: 0.1, side: DoubleSide });
const LINK = paint('#cfd5dc');
const HUB = paint('#3b82c4');

// Exporters write Collada's colours in linear light, and the loader darkens them as if they were sRGB.
const FILE_COLOUR = { dae: (color) => color.clone().convertLinearToSRGB(), glb: (color) => color };

/** The matrix of a pose: x, y, z, then a quaternion xyzw. */
export const matrixOf = (pose, scale = [1, 1, 1]) => new Matrix4().compose(new Vector3(...pose), new Quaternion().fromArray(pose, 3), new Vector3(...scale));

/**
 * What an arm is made of: geometry, material, the frame that carries it, its matrix there, and whether it moves.
 * A body of the chain gets a plain link if it has no shapes or one of its meshes is missing.
 */
export async function partsOf(robot) {
  const drawn = await Promise.all(robot.visuals.map(visualParts));
  const isBare = (body) => {
    const own = drawn.filter((_, i) => robot.visuals[i].body === body);
    return own.length === 0 || own.some((parts) => parts.length === 0);
  };
  const bodies = Array.from({ length: robot.axes.length + 1 }, (_, body) => body);
  return [...drawn.flat(), ...bodies.filter(isBare).flatMap((body) => plainLink(robot, body))];
}

async function visualParts(visual) {
  const place = matrixOf(visual.origin, visual.size);
  const own = visual.rgba ? paint(new Color().setRGB(...visual.rgba.slice(0, 3), SRGBColorSpace)) : LINK;
  const common = { frame: visual.frame, moves: visual.body !== 0 };
  if (visual.shape !== 'Mesh') {
    return [{ ...common, geometry: PRIMITIVES[visual.shape], material: own, matrix: place }];
  }
  // As in RViz, a file's own colours come before the URDF's.
  const repaint = (material) => (visual.format in FILE_COLOUR && !material.map ? paint(FILE_COLOUR[visual.format](material.color)) : own);
  const surfaces = visual.mesh === null ? [] : await loadMesh(visual.mesh, visual.format);
  return surfaces.map(({ geometry, matrix, material }) => ({
    ...common,
    geometry,
    material: Array.isArray(material) ? material.map(repaint) : repaint(material),
    matrix: place.clone().multiply(matrix),
  }));
}

/** A hub on the body's own axis, then a tube along that axis and across to the next joint, and a rail if that one slides. */
function plainLink(robot, body) {
  const radius = robot.reach * 0.028 * (1 - (0.5 * body) / robot.axes.length);
  const axis = robot.axes[body - 1];
  const start = new Vector3(...(axis?.point ?? [0, 0, 0]));
  const direction = axis ? new Vector3(...axis.direction) : Z;
  const next = robot.axes[body];
  const end = new Vector3(...(next?.point ?? robot.tip));
  const travel = (limit) => new Vector3(...next.direction).multiplyScalar(robot.joints[next.joint][limit]).add(end);
  const bend = end.clone().sub(start).projectOnVector(direction).add(start);
  const half = direction.clone().multiplyScalar(radius * (axis ? 1.5 : 0.3));
  const part = (geometry, material, matrix) => ({ frame: body, moves: body > 0, geometry, material, matrix });
  const tube = (from, to, width, material, geometry = PRIMITIVES.Cylinder) => {
    const span = to.clone().sub(from);
    const turn = new Quaternion().setFromUnitVectors(Z, span.clone().normalize());
    return span.length() < 1e-6 ? [] : [part(geometry, material, new Matrix4().compose(from.clone().lerp(to, 0.5), turn, new Vector3(width, width, span.length())))];
  };
  return [
    ...tube(start.clone().sub(half), start.clone().add(half), radius * (axis && !axis.slides ? 1.35 : 2.6), HUB, axis?.slides ? PRIMITIVES.Box : PRIMITIVES.Cylinder),
    ...tube(start, bend, radius, LINK),
    ...tube(bend, end, radius, LINK),
    ...(next?.slides ? tube(travel('lower'), travel('upper'), radius, LINK, PRIMITIVES.Box) : []),
    part(PRIMITIVES.Sphere, LINK, matrixOf([...bend, 0, 0, 0, 1], [radius, radius, radius])),
  ];
}

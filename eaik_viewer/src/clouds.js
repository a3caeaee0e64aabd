import { BoxGeometry, BufferGeometry, Color, DataTexture, Float32BufferAttribute, InstancedMesh, MathUtils, Matrix4, MeshLambertMaterial, Plane, Points, PointsMaterial, Vector3 } from 'three';
import { FAILED } from './palette.js';
import { get } from './solver.js';

const [LOW, HIGH] = [new Color('#6e5a3a'), new Color('#e3c48d')];
const BALL = ballTexture(32);

/**
 * A cloud as one part of the arm: balls, or the cubes of an octomap. It is lighter where it is higher, since it has no
 * edges that would show its form. A room's walls would hide the arm, so what lies before its reach is cut away.
 */
export async function cloudPart({ mesh, size: [radius, resolution] }, matrix, robot) {
  const items = new Float32Array(await (await get(`mesh/${mesh}`)).arrayBuffer());
  const centres = new Float32BufferAttribute(items.filter((_, i) => i % 4 < 3), 3);
  const colours = colourByHeight(centres, matrix);
  const cut = new Plane();
  const shoulder = new Vector3(...robot.axes[0].point);
  const paint = (more) => (resolution === 0
    ? new PointsMaterial({ clippingPlanes: [cut], map: BALL, alphaTest: 0.5, ...more })
    : new MeshLambertMaterial({ clippingPlanes: [cut], ...more }));
  const material = paint({ vertexColors: resolution === 0 });

  function onBeforeRender(renderer, scene, camera, geometry, current) {
    camera.getWorldDirection(cut.normal);
    cut.constant = robot.reach - cut.normal.dot(shoulder);

    // Three.js sizes a point by its distance alone, without the camera's magnification.
    current.size = 2 * radius * camera.projectionMatrix.elements[5];
  }

  const balls = () => new Points(new BufferGeometry().setAttribute('position', centres).setAttribute('color', colours), material);
  const create = () => Object.assign(resolution === 0 ? balls() : cubes(items, radius, colours, material), { onBeforeRender });
  return { matrix, material, colliding: paint({ color: FAILED }), create };
}

function cubes(items, radius, colours, material) {
  const all = new InstancedMesh(new BoxGeometry(), material, colours.count);
  const [place, colour] = [new Matrix4(), new Color()];
  for (let i = 0; i < all.count; i++) {
    const [x, y, z, edge] = items.subarray(4 * i, 4 * i + 4);
    const grown = edge + 2 * radius;
    all.setMatrixAt(i, place.makeScale(grown, grown, grown).setPosition(x, y, z));
    all.setColorAt(i, colour.fromBufferAttribute(colours, i));
  }
  return all;
}

function colourByHeight(centres, matrix) {
  const [point, colour] = [new Vector3(), new Color()];
  const heights = Float32Array.from({ length: centres.count }, (_, i) => point.fromBufferAttribute(centres, i).applyMatrix4(matrix).z);
  const lowest = heights.reduce((a, b) => Math.min(a, b), Infinity);
  const highest = heights.reduce((a, b) => Math.max(a, b), -Infinity);
  const colours = new Float32BufferAttribute(3 * centres.count, 3);
  heights.forEach((z, i) => colour.lerpColors(LOW, HIGH, MathUtils.inverseLerp(lowest, highest, z)).toArray(colours.array, 3 * i));
  return colours;
}

/** A disc that darkens towards its rim, so that a flat point looks like a ball. */
function ballTexture(width) {
  const pixels = new Uint8Array(4 * width * width);
  const offset = (index) => (2 * index + 1) / width - 1;
  for (let i = 0; i < width * width; i++) {
    const distance = Math.hypot(offset(i % width), offset(Math.floor(i / width)));
    pixels.fill(255 * (1 - 0.5 * Math.min(1, distance) ** 2), 4 * i, 4 * i + 3);
    pixels[4 * i + 3] = distance <= 1 ? 255 : 0;
  }
  return Object.assign(new DataTexture(pixels, width, width), { needsUpdate: true });
}

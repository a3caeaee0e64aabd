import { Mesh, MeshBasicMaterial } from 'three';

/** Drawn over the arms, since axes run through the inside of them. */
export const overlay = (geometry, color, renderOrder) =>
  Object.assign(new Mesh(geometry, new MeshBasicMaterial({ color, depthTest: false, transparent: true })), { renderOrder });

/** Puts an element over a point of the scene, as the camera sees it. */
export function placeLabel(label, point, camera, visible) {
  const { x, y, z } = point.project(camera);
  label.hidden = !visible || z > 1;
  Object.assign(label.style, { left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%` });
}

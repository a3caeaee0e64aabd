import { Group, Mesh, MeshLambertMaterial } from 'three';
import { FAILED, solutionColour } from './palette.js';
import { matrixOf } from './parts.js';

/** Links that coincide with the solid arm would flicker on it, so they are pushed behind it (1) or in front (-1). */
const translucent = (color, opacity, push) =>
  new MeshLambertMaterial({ color, opacity, transparent: true, depthWrite: false, polygonOffset: true, polygonOffsetFactor: 2 * push, polygonOffsetUnits: 8 * push });

const COLLIDING = { link: new MeshLambertMaterial({ color: FAILED }), ofScene: translucent(FAILED, 0.3, 0) };

/** One copy of the robot. With a tint, it is a ghost of the parts that move. */
class Arm extends Group {
  constructor(parts, tint) {
    super();
    this.tint = tint;
    for (const part of parts.filter(({ moves }) => moves || !tint)) {
      const drawn = part.create?.() ?? new Mesh(part.geometry, tint ?? part.material);
      this.add(Object.assign(drawn, { matrixAutoUpdate: false, castShadow: !tint && !part.isOfScene, userData: part }));
    }
  }

  /** Hidden without a configuration. On the solid arm, what collides is red. */
  show(configuration) {
    this.visible = Boolean(configuration);
    const frames = configuration?.frames.map((pose) => matrixOf(pose));
    const colliding = new Set(configuration?.collisions.flat());
    for (const mesh of frames ? this.children : []) {
      const { owner, isOfScene, material } = mesh.userData;
      const red = mesh.userData.colliding ?? COLLIDING[isOfScene ? 'ofScene' : 'link'];
      mesh.material = this.tint ?? (colliding.has(owner) ? red : material);
      mesh.matrix.multiplyMatrices(frames[mesh.userData.frame], mesh.userData.matrix);
      mesh.matrixWorldNeedsUpdate = true;
    }
  }
}

/** Every solution at once: the nearest solid, and the others as ghosts in the colours of their slots. */
export class Arms extends Group {
  ghosts = new Group();

  constructor(parts) {
    super();
    this.parts = parts;
    this.solid = new Arm(parts);
    this.miss = new Arm(parts, translucent(FAILED, 0.45, -1));
    this.add(this.solid, this.ghosts, this.miss);
    this.solid.visible = this.miss.visible = false;
  }

  /** Without a solution the solid arm stays where it was, as a real one would, and the near miss is drawn in red. */
  show({ solutions, closest }) {
    if (solutions.length > 0) {
      this.solid.show(solutions[0]);
    }
    const others = solutions.slice(1);
    while (others.some(({ slot }) => slot >= this.ghosts.children.length)) {
      this.ghosts.add(new Arm(this.parts, translucent(solutionColour(this.ghosts.children.length), 0.17, 1)));
    }
    this.ghosts.children.forEach((ghost, slot) => ghost.show(others.find((solution) => solution.slot === slot)));
    this.miss.show(closest);
  }
}

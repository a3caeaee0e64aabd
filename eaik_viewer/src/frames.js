import { CylinderGeometry, Group, Vector3 } from 'three';
import { element } from './dom.js';
import { overlay, placeLabel } from './overlay.js';
import { matrixOf } from './parts.js';

const AXES = [['x', '#d32f2f', [1, 0, 0]], ['y', '#2e9e3f', [0, 1, 0]], ['z', '#1f5fd6', [0, 0, 1]]];
const IDENTITY = [0, 0, 0, 0, 0, 0, 1];

/** Three axes in RViz's colours, each with its letter. The frame's name follows the x. */
class Triad extends Group {
  constructor(name, length, pose) {
    super();
    const rod = new CylinderGeometry(length * 0.014, length * 0.014, length, 8).translate(0, length / 2, 0);
    this.ends = AXES.map(([letter, colour, direction]) => {
      const mesh = overlay(rod, colour, 3);
      mesh.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...direction));
      this.add(mesh);
      const label = element('span', { className: 'frame-label' }, letter === 'x' ? `${name} x` : letter);
      label.style.color = colour;
      return { label, end: new Vector3(...direction).multiplyScalar(length * 1.15) };
    });
    this.place(pose);
  }

  place(pose) {
    matrixOf(pose).decompose(this.position, this.quaternion, this.scale);
  }
}

/** The base's frame, the target's, and the work frame if poses are given in one. */
export class Frames extends Group {
  constructor(robot, stage) {
    super();
    const length = robot.reach * 0.16;
    this.tool = new Triad('tool', length, IDENTITY);
    this.add(this.tool, new Triad('base', 1.4 * length, robot.base));
    if (robot.hasWorkFrame) {
      this.add(new Triad('work', length, IDENTITY));
    }
    stage.querySelector('canvas').after(...this.children.flatMap(({ ends }) => ends.map(({ label }) => label)));
  }

  placeLabels(camera) {
    for (const triad of this.children) {
      triad.ends.forEach(({ label, end }) => placeLabel(label, triad.localToWorld(end.clone()), camera, this.visible));
    }
  }
}

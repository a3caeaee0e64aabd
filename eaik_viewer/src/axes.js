import { CylinderGeometry, Group, SphereGeometry, Vector3 } from 'three';
import { element } from './dom.js';
import { overlay, placeLabel } from './overlay.js';
import { matrixOf } from './parts.js';

const PLAIN = '#57606a';
const PARALLEL = ['#0b6bcb', '#00897b', '#8e24aa'];
const MEETING = '#f5a300';

/** The joints' axes, numbered. Parallel ones share a colour, and a dot marks where some intersect. */
export class Axes extends Group {
  meetings = new Group();

  constructor(robot, stage) {
    super();
    this.half = robot.reach * 0.11;
    this.dot = new SphereGeometry(robot.reach * 0.009);
    const rod = new CylinderGeometry(robot.reach * 0.0013, robot.reach * 0.0013, 2 * this.half, 6);
    this.axes = robot.axes.map((axis) => ({ ...axis, rod: overlay(rod, PLAIN, 1), label: element('span', { className: 'axis-label' }, `${axis.joint + 1}`) }));
    this.add(this.meetings, ...this.axes.map((axis) => axis.rod));
    stage.querySelector('canvas').after(...this.axes.map((axis) => axis.label));
  }

  show({ solutions, closest, meetings, plan }) {
    const shown = solutions[0] ?? closest;
    const parallel = plan.relations.filter(({ kind }) => kind !== 'Intersect');
    this.axes.forEach(({ joint, point, direction, rod, label }, i) => {
      if (shown) {
        const frame = matrixOf(shown.frames[i]);
        rod.position.set(...point).applyMatrix4(frame);
        rod.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...direction).transformDirection(frame));
      }
      const group = parallel.findIndex(({ joints }) => joints.includes(joint));
      rod.material.color.set((label.style.background = PARALLEL[group % PARALLEL.length] ?? PLAIN));
    });
    while (this.meetings.children.length < meetings.length) {
      this.meetings.add(overlay(this.dot, MEETING, 2));
    }
    this.meetings.children.forEach((dot, i) => {
      dot.visible = i < meetings.length;
      dot.position.fromArray(meetings[i] ?? [0, 0, 0]);
    });
  }

  /** Puts each number at the positive end of its axis, as the camera sees it. */
  placeLabels(camera) {
    for (const { rod, label } of this.axes) {
      placeLabel(label, rod.localToWorld(new Vector3(0, this.half, 0)), camera, this.visible);
    }
  }
}

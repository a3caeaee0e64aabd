import { Euler, MathUtils, Quaternion } from 'three';
import { element } from './dom.js';

const NAMES = ['x (m)', 'y (m)', 'z (m)', 'roll (°)', 'pitch (°)', 'yaw (°)'];

/** The target as six numbers, with URDF's roll, pitch and yaw. */
export class PoseFields {
  /** Unrounded, so that typing in one field leaves the others exactly as they were. */
  #values = [];

  constructor(container, onChange) {
    this.inputs = NAMES.map((name, i) => {
      const input = element('input', { type: 'number', step: 'any', ariaLabel: name });
      input.addEventListener('change', () => {
        if (Number.isFinite(input.valueAsNumber)) {
          this.#values[i] = input.valueAsNumber;
        }
        const angles = new Euler(...this.#values.slice(3).map(MathUtils.degToRad), 'ZYX');
        onChange([...this.#values.slice(0, 3), ...new Quaternion().setFromEuler(angles)]);
      });
      container.append(element('label', {}, name, input));
      return input;
    });
  }

  show(pose) {
    const { x, y, z } = new Euler().setFromQuaternion(new Quaternion().fromArray(pose, 3), 'ZYX');
    this.#values = [...pose.slice(0, 3), ...[x, y, z].map(MathUtils.radToDeg)];
    this.inputs.forEach((input, i) => (input.value = Number(this.#values[i].toFixed(i < 3 ? 4 : 2))));
  }
}

import { MathUtils } from 'three';
import { element } from './dom.js';

export const formatValue = (joint, value) => (joint.slides ? `${value.toFixed(3)} m` : `${MathUtils.radToDeg(value).toFixed(1)}°`);

/** A joint's row: a lock if there is a handler for one, the name, a slider and the value. */
export class JointSlider {
  constructor(joint, index, onSlide, onLock) {
    this.joint = joint;
    this.lock = onLock ? element('input', { type: 'checkbox', ariaLabel: `Lock ${joint.name}`, checked: joint.lockedAt !== null, onchange: onLock }) : element('span');
    this.slider = element('input', { type: 'range', min: joint.lower, max: joint.upper, step: 'any', ariaLabel: onLock ? joint.name : `Self-motion by ${joint.name}` });
    // The browser rounds the ends to 15 digits, which can put them past a limit.
    this.slider.addEventListener('input', () => onSlide(MathUtils.clamp(this.slider.valueAsNumber, joint.lower, joint.upper)));
    this.output = element('output');
    this.row = element('div', { className: 'joint' }, this.lock, element('span', { title: joint.name }, `${index + 1} ${joint.name}`), this.slider, this.output);
  }

  show(value) {
    if (!this.slider.matches(':active')) {
      this.slider.value = value;
    }
    this.output.value = formatValue(this.joint, value);
  }
}

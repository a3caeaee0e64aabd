import { MathUtils } from 'three';
import { element } from './dom.js';

const shown = (joint, value, digits) => (joint.slides ? value.toFixed(digits + 2) : MathUtils.radToDeg(value).toFixed(digits));
const unit = (joint) => (joint.slides ? ' m' : '°');

export const formatValue = (joint, value) => shown(joint, value, 1) + unit(joint);

/** A joint's row: a lock if there is a handler for one, the name, a slider between the limits, and a field with the value. */
export class JointSlider {
  constructor(joint, index, onChange, onLock) {
    this.joint = joint;
    const label = onLock ? joint.name : `Self-motion by ${joint.name}`;
    const inside = (value) => MathUtils.clamp(value, joint.lower, joint.upper);
    this.lock = onLock ? element('input', { type: 'checkbox', ariaLabel: `Lock ${joint.name}`, onchange: onLock }) : element('span');

    // The browser rounds the ends to 15 digits, which can put them past a limit.
    this.slider = element('input', { type: 'range', min: joint.lower, max: joint.upper, step: 'any', ariaLabel: label });
    this.slider.addEventListener('input', () => onChange(inside(this.slider.valueAsNumber)));
    this.arcs = element('div', { className: 'arcs' });

    this.field = element('input', { type: 'number', step: 'any', ariaLabel: `${label} in ${joint.slides ? 'metres' : 'degrees'}` });
    this.field.addEventListener('change', () => {
      const typed = joint.slides ? this.field.valueAsNumber : MathUtils.degToRad(this.field.valueAsNumber);
      const value = Number.isFinite(typed) ? typed : this.value;
      onChange(joint.hasLimits ? inside(value) : value);
    });

    const limit = (value, none) => element('span', { className: 'limit' }, joint.hasLimits ? shown(joint, value, 0) : none);
    this.row = element(
      'div',
      { className: 'joint' },
      this.lock,
      element('span', { title: joint.name }, `${index + 1} ${joint.name}`),
      limit(joint.lower, '−∞'),
      element('div', { className: 'track' }, this.arcs, this.slider),
      limit(joint.upper, '∞'),
      this.field,
      element('span', {}, unit(joint).trim()),
    );
  }

  show(value) {
    const { hasLimits, slides, lower, upper } = this.joint;
    if (!this.slider.matches(':active')) {
      this.slider.value = hasLimits || slides ? value : lower + MathUtils.euclideanModulo(value - lower, upper - lower);
    }
    this.value = value;
    this.field.value = Number(shown(this.joint, value, 2));
  }

  /** Marks the stretches of the slider, each a pair of values, where the pose is reached. */
  showArcs(arcs) {
    const { lower, upper } = this.joint;
    const percent = (length) => `${(100 * length) / (upper - lower)}%`;
    this.arcs.replaceChildren(...arcs.map(([from, to]) => {
      const mark = element('i');
      Object.assign(mark.style, { left: percent(from - lower), width: percent(to - from) });
      return mark;
    }));
  }
}

import { byId, element } from './dom.js';
import { formatValue, JointSlider } from './joint-slider.js';
import { solutionColour } from './palette.js';
import { PoseFields } from './pose-fields.js';

const numbers = (joints) => joints.map((joint) => joint + 1).join('-');

export function showStatus(text, failed) {
  byId('status').textContent = text;
  byId('status').classList.toggle('failed', failed);
}

/** The controls beside the picture, and what the solver said. */
export class Panel {
  #free = new Map();

  /** `on` has the handlers: pose, joint, selfMotion, pick and options. */
  constructor(robot, on) {
    Object.assign(this, { robot, on });
    document.title = `${robot.name} · EAIK`;
    byId('name').textContent = robot.name;
    byId('chain').textContent = `${robot.baseLink} → ${robot.tipLink}`;
    byId('goal').value = robot.goal;
    byId('goal').onchange = byId('ignore-limits').onchange = on.options;
    this.pose = new PoseFields(byId('pose'), on.pose);
    this.joints = robot.joints.map((joint, i) => new JointSlider(joint, i, (value) => on.joint(i, value), on.options));
    byId('joints').append(...this.joints.map(({ row }) => row));
  }

  get options() {
    return { locked: this.joints.flatMap(({ lock }, i) => (lock.checked ? [i] : [])), goal: byId('goal').value, ignoreLimits: byId('ignore-limits').checked };
  }

  show({ pose, solutions, reason, plan }, q) {
    const count = solutions.length === 1 ? '1 solution' : `${solutions.length} solutions`;
    const notes = [solutions[0]?.singular && ', at a singularity', !plan.isComplete && '; there may be more'].filter(Boolean).join('');
    showStatus(reason ?? count + notes, reason !== null);
    this.pose.show(pose);
    this.#showFreeJoints(plan.freeJoints);
    for (const [i, slider] of [...this.joints.entries(), ...this.#free]) {
      slider.show(q[i]);
    }
    byId('solutions').replaceChildren(...solutions.map((solution, rank) => this.#button(solution, rank)));
    this.#showPlan(plan);
  }

  #button({ q }, rank) {
    const title = q.map((value, i) => formatValue(this.robot.joints[i], value)).join('  ');
    const button = element('button', { title, onclick: () => this.on.pick(q) }, `${rank + 1}`);
    button.style.background = solutionColour(rank);
    return button;
  }

  /** The sliders are replaced only when the joints change, since one may be under the pointer. */
  #showFreeJoints(free) {
    if (`${free}` !== `${[...this.#free.keys()]}`) {
      this.#free = new Map(free.map((i) => [i, new JointSlider(this.robot.joints[i], i, (value) => this.on.selfMotion(i, value, free))]));
      byId('free-joints').replaceChildren(...[...this.#free.values()].map(({ row }) => row));
      byId('self-motion').hidden = free.length === 0;
    }
  }

  #showPlan({ method, family, reason, relations, steps }) {
    byId('method').textContent = method;
    byId('family').textContent = family;
    byId('why').textContent = reason;
    byId('relations').replaceChildren(...relations.map(({ kind, joints }) => element('li', {}, `${numbers(joints)} ${kind.toLowerCase()}`)));
    byId('steps').replaceChildren(...steps.map(({ joints, subproblem }) => element('li', {}, `${joints.map((joint) => `q${joint + 1}`).join(', ')}: ${subproblem}`)));
  }
}

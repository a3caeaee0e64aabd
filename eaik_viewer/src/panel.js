import { byId, element } from './dom.js';
import { JointSlider } from './joint-slider.js';
import { PoseFields } from './pose-fields.js';
import { SolutionList } from './solution-list.js';

const numbers = (joints) => joints.map((joint) => joint + 1).join('-');

export function showStatus(text, failed) {
  byId('status').textContent = text;
  byId('status').classList.toggle('failed', failed);
}

function summary(solutions, plan) {
  const [{ singular, collisions }] = solutions;
  const colliding = solutions.filter((solution) => solution.collisions.length > 0).length;
  const pairs = collisions.slice(0, 3).map((pair) => pair.join(' with ')).join(', ') + (collisions.length > 3 ? ' and more' : '');
  return [
    solutions.length === 1 ? '1 solution' : `${solutions.length} solutions`,
    colliding > 0 && `, ${colliding} in collision`,
    singular && ', at a singularity',
    !plan.isComplete && '; there may be more',
    collisions.length > 0 && `. This one collides: ${pairs}.`,
  ].filter(Boolean).join('');
}

export function showMissing(meshes) {
  byId('missing').hidden = meshes.length === 0;
  byId('missing-count').textContent = meshes.length === 1 ? '1 mesh is missing' : `${meshes.length} meshes are missing`;
  byId('missing-meshes').replaceChildren(...meshes.map((line) => element('li', {}, line)));
}

/** Makes a button copy what `value` returns, as JSON. */
function copies(button, value) {
  const title = button.textContent;
  button.onclick = async () => {
    button.textContent = await navigator.clipboard.writeText(JSON.stringify(value())).then(() => 'Copied', () => 'Not allowed');
    setTimeout(() => (button.textContent = title), 1200);
  };
}

/** The controls beside the picture, and what the solver said. */
export class Panel {
  #free = new Map();
  #shown = null;

  /** `on` has the handlers: pose, joint, selfMotion, pick, options and reset. */
  constructor(robot, on) {
    Object.assign(this, { robot, on });
    document.title = `${robot.name} · EAIK`;
    byId('name').textContent = robot.name;
    byId('chain').textContent = `${robot.baseLink} → ${robot.tipLink}`;
    byId('goal').onchange = byId('ignore-limits').onchange = on.options;
    this.pose = new PoseFields(byId('pose'), on.pose);
    this.joints = robot.joints.map((joint, i) => new JointSlider(joint, i, (value) => on.joint(i, value), on.options));
    byId('joints').append(...this.joints.map(({ row }) => row));
    this.solutions = new SolutionList(byId('solutions'), robot.joints, on.pick);
    byId('reset').onclick = on.reset;
    copies(byId('copy-pose'), () => ({ position: this.#shown.pose.slice(0, 3), orientation: this.#shown.pose.slice(3) }));
    copies(byId('copy-joints'), () => this.#shown.q);
    this.reset();
  }

  /** The goal, the limits and the locks, as the page opens with them. */
  reset() {
    byId('goal').value = this.robot.goal;
    byId('ignore-limits').checked = false;
    this.joints.forEach(({ lock, joint }) => (lock.checked = joint.lockedAt !== null));
  }

  get options() {
    return { locked: this.joints.flatMap(({ lock }, i) => (lock.checked ? [i] : [])), goal: byId('goal').value, ignoreLimits: byId('ignore-limits').checked };
  }

  show({ pose, solutions, reason, plan, hasPostures, arcs }, q) {
    this.#shown = { pose, q };
    showStatus(reason ?? summary(solutions, plan), reason !== null || solutions[0].collisions.length > 0);
    this.pose.show(pose);
    this.#showFreeJoints(plan.freeJoints);
    for (const [i, slider] of [...this.joints.entries(), ...this.#free]) {
      slider.show(q[i]);
    }
    plan.freeJoints.forEach((joint, i) => this.#free.get(joint).showArcs(arcs[i] ?? []));
    this.solutions.show(solutions, hasPostures);
    this.#showPlan(plan);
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

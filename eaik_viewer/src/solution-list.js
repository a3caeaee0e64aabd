import { element } from './dom.js';
import { formatValue } from './joint-slider.js';
import { POSTURES } from './numbering.js';
import { solutionColour } from './palette.js';

/** A button for each solution, in the order of their numbers. On an arm with postures, the absent ones keep their place. */
export class SolutionList {
  #buttons = [];

  constructor(container, joints, onPick) {
    Object.assign(this, { container, joints, onPick });
  }

  /** The buttons are kept from answer to answer, so that the one with the focus keeps it. */
  show(solutions, hasPostures) {
    const count = Math.max(hasPostures ? POSTURES.length : 0, ...solutions.map(({ slot }) => slot + 1));
    while (this.#buttons.length < count) {
      this.#buttons.push(this.container.appendChild(element('button')));
    }
    this.container.classList.toggle('named', hasPostures);
    this.#buttons.forEach((button, slot) => {
      const solution = solutions.find((candidate) => candidate.slot === slot);
      const posture = solution?.posture ?? (hasPostures ? POSTURES[slot] : null);
      button.hidden = !solution && !posture;
      button.disabled = !solution;
      button.ariaPressed = Boolean(solution) && solution === solutions[0];
      const collides = solution?.collisions.length > 0;
      button.textContent = [slot + 1, ...(posture?.split(',') ?? []), ...(collides ? ['✕ collides'] : [])].join(' ');
      button.classList.toggle('collides', collides);
      button.title = solution?.q.map((value, i) => formatValue(this.joints[i], value)).join('  ') ?? 'No solution has this posture';
      button.onclick = () => this.onPick(solution.q);
      button.style.setProperty('--colour', solutionColour(slot));
    });
  }
}

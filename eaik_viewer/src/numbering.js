/** The eight postures in the order of their numbers, as the server spells them. */
export const POSTURES = ['front', 'back'].flatMap((a) => ['up', 'down'].flatMap((b) => ['noflip', 'flip'].map((c) => `${a},${b},${c}`)));

/** A solution further than this from every earlier one, in radians or metres of any joint, is a new one. */
const SAME_BRANCH = 1.5;

/**
 * Gives each solution a slot that it keeps while the tool moves: its posture's, or else that of the nearest earlier solution.
 * A slot remembers its last solution, so a branch that leaves the limits and comes back has its number again.
 */
export class Numbering {
  #last = new Map();
  #taken = new Set();

  constructor(joints) {
    this.joints = joints;
  }

  /** The solutions in their order, each with its `slot`. */
  assign(solutions) {
    const slots = new Map();
    const taken = new Set();
    const give = (solution, slot) => {
      if (slot >= 0 && !slots.has(solution) && !taken.has(slot)) {
        slots.set(solution, slot);
        taken.add(slot);
      }
    };
    const isAlone = ({ posture }) => solutions.filter((other) => other.posture === posture).length === 1;
    solutions.filter(isAlone).forEach((solution) => give(solution, POSTURES.indexOf(solution.posture)));
    this.#nearPairs(solutions).forEach(({ solution, slot }) => give(solution, slot));
    for (const solution of solutions) {
      give(solution, POSTURES.indexOf(solution.posture));
      // A number that was on the page a moment ago would suggest the same branch.
      for (let slot = solution.posture ? POSTURES.length : 0; !slots.has(solution); slot++) {
        give(solution, this.#taken.has(slot) ? -1 : slot);
      }
      this.#last.set(slots.get(solution), solution);
    }
    this.#taken = taken;
    return solutions.map((solution) => ({ ...solution, slot: slots.get(solution) }));
  }

  #nearPairs(solutions) {
    return solutions
      .flatMap((solution) => [...this.#last].map(([slot, last]) => ({ solution, slot, gap: this.#gap(solution, last) })))
      .filter(({ gap }) => gap < SAME_BRANCH)
      .sort((a, b) => a.gap - b.gap);
  }

  /** Whole turns aside. */
  #gap(a, b) {
    const differences = a.q.map((value, i) => (this.joints[i].slides ? value - b.q[i] : 2 * Math.asin(Math.sin((value - b.q[i]) / 2))));
    return a.posture === b.posture ? Math.max(...differences.map(Math.abs)) : Infinity;
  }
}

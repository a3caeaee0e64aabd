import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Numbering } from '../src/numbering.js';

const JOINTS = [{ slides: false }, { slides: true }];

const slotsOf = (numbering, ...solutions) =>
  numbering.assign(solutions.map(([turn, slide, posture = null]) => ({ q: [turn, slide], posture }))).map(({ slot }) => slot);

test('a solution without a posture keeps its slot through a new order, a whole turn and an absence', () => {
  const numbering = new Numbering(JOINTS);
  assert.deepEqual(slotsOf(numbering, [0, 0], [3.1, 0], [0, 2]), [0, 1, 2]);
  assert.deepEqual(slotsOf(numbering, [0.1, 2], [-3.1, 0], [0.1, 0]), [2, 1, 0]);
  assert.deepEqual(slotsOf(numbering, [0.2, 2]), [2]);
  assert.deepEqual(slotsOf(numbering), []);
  assert.deepEqual(slotsOf(numbering, [-3, 0], [0.2, 0], [0, 9]), [1, 0, 2]);
});

test('a new branch does not take the number of one that has just gone', () => {
  const numbering = new Numbering(JOINTS);
  slotsOf(numbering, [0, 0], [3, 0]);
  assert.deepEqual(slotsOf(numbering, [0, 0], [0, 5]), [0, 2]);
});

test('a posture has its own slot, and a second solution of that posture one beyond the eight', () => {
  const numbering = new Numbering(JOINTS);
  assert.deepEqual(slotsOf(numbering, [0, 0, 'back,down,flip'], [1, 0, 'front,up,flip']), [7, 1]);
  assert.deepEqual(slotsOf(numbering, [1, 3, 'front,up,flip'], [1, 0, 'front,up,flip']), [8, 1]);
});

import { Arms } from './arms.js';
import { Axes } from './axes.js';
import { byId } from './dom.js';
import { Frames } from './frames.js';
import { Numbering } from './numbering.js';
import { Panel, showMissing, showStatus } from './panel.js';
import { partsOf } from './parts.js';
import { get, solverQueue } from './solver.js';
import { Stage } from './stage.js';

const showError = (error) => showStatus(error.message, true);

async function start() {
  const robot = await (await get('robot')).json();
  let q = robot.start;
  let pose = null;
  let numbering = new Numbering(robot.joints);

  const send = solverQueue((reply, query) => {
    const answer = { ...reply, solutions: numbering.assign(reply.solutions) };
    pose = answer.pose;
    q = answer.solutions[0]?.q ?? q.map((value, i) => (query.locked.includes(i) ? query.q[i] : value));
    panel.show(answer, q);
    arms.show(answer);
    axes.show(answer);
    frames.tool.place(pose);
    stage.placeTool(pose);
    stage.redraw();
  }, showError);

  /** Solves from the present configuration, with whatever `changes` returns in place of the present state. */
  const solve = (changes = () => ({})) => send(() => ({ q, pose, ...panel.options, ...changes() }));
  const withJoint = (index, value) => q.map((old, i) => (i === index ? value : old));
  const moveTool = (target) => solve(() => ({ pose: target }));

  const panel = new Panel(robot, {
    pose: moveTool,
    options: () => solve(),
    pick: (picked) => solve(() => ({ q: picked })),
    // A locked joint's slider moves the lock and leaves the tool; any other joint takes the tool along.
    joint: (index, value) => solve(() => ({ q: withJoint(index, value), pose: panel.options.locked.includes(index) ? pose : null })),
    selfMotion: (index, value, held) => solve(() => ({ q: withJoint(index, value), held })),
    reset: () => solve(() => {
      panel.reset();
      stage.orbit.reset();
      numbering = new Numbering(robot.joints);
      return { ...panel.options, q: robot.start, pose: null };
    }),
  });
  const stage = new Stage(document.querySelector('canvas'), robot, moveTool);
  const axes = new Axes(robot, byId('stage'));
  const frames = new Frames(robot, byId('stage'));
  const { parts, missing } = await partsOf(robot);
  const arms = new Arms(parts);
  showMissing(missing);
  stage.scene.add(arms, axes, frames);
  stage.onDrawn = () => [axes, frames].forEach((labelled) => labelled.placeLabels(stage.camera));

  byId('toolbar').addEventListener('change', () => {
    stage.setMode(document.querySelector('[name=mode]:checked').value);
    arms.ghosts.visible = byId('show-ghosts').checked;
    axes.visible = byId('show-axes').checked;
    frames.visible = byId('show-frames').checked;
    stage.redraw();
  });

  // For the browser's console and the tests.
  window.viewer = { stage, arms, axes, frames };
  await solve();
}

start().catch(showError);

import { Arms } from './arms.js';
import { Axes } from './axes.js';
import { byId } from './dom.js';
import { Panel, showStatus } from './panel.js';
import { partsOf } from './parts.js';
import { get, solverQueue } from './solver.js';
import { Stage } from './stage.js';

const showError = (error) => showStatus(error.message, true);

async function start() {
  const robot = await (await get('robot')).json();
  let q = robot.start;
  let pose = null;

  const send = solverQueue((answer, query) => {
    pose = answer.pose;
    q = answer.solutions[0]?.q ?? q.map((value, i) => (query.locked.includes(i) ? query.q[i] : value));
    panel.show(answer, q);
    arms.show(answer);
    axes.show(answer);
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
  });
  const stage = new Stage(document.querySelector('canvas'), robot, moveTool);
  const axes = new Axes(robot, byId('stage'));
  const arms = new Arms(await partsOf(robot));
  stage.scene.add(arms, axes);
  stage.onDrawn = () => axes.placeLabels(stage.camera);

  byId('toolbar').addEventListener('change', () => {
    stage.setMode(document.querySelector('[name=mode]:checked').value);
    arms.ghosts.visible = byId('show-ghosts').checked;
    axes.visible = byId('show-axes').checked;
    stage.redraw();
  });

  // For the browser's console and the tests.
  window.viewer = { stage, arms, axes };
  await solve();
}

start().catch(showError);

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { MARKUP, writePackage, writeScannedCell, writeWorkcell } from './fixture.js';
import { launchBrowser, root, Viewer } from './viewer.js';

const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser?.close());

/** Also checks what holds for every page, and leaves a screenshot in artifacts/screenshots. */
function viewerTest(name, args, body) {
  test(name, async () => {
    const viewer = await Viewer.open(browser, args);
    let exitCode;
    try {
      await body(viewer, viewer.page);
      await viewer.page.screenshot({ path: path.join(root, 'artifacts/screenshots', `${name.split(':')[0]}.png`) });
      assert.deepEqual(viewer.errors, []);
      assert.deepEqual(viewer.requests.filter((url) => !url.startsWith(viewer.url) && !url.startsWith('data:')), []);
    } finally {
      exitCode = await viewer.close();
    }
    assert.equal(exitCode, 0);
  });
}

viewerTest('ur5: every solution is drawn and follows the tool', ['ur5'], async (viewer, page) => {
  const opening = await viewer.scene();
  assert.match(await viewer.text('#status'), /^8 solutions/);
  assert.equal(opening.ghosts, 7);
  assert.ok(opening.gap < 1e-6);
  assert.ok(opening.meetings.some((point) => distance(point, [0, 0, 0.089159]) < 1e-9), 'axes 1 and 2 meet in the shoulder');
  assert.match(await viewer.text('#relations'), /2-3-4 parallel/);
  assert.match(await viewer.text('#steps'), /q1/);

  const withGhosts = await viewer.coverage();
  await viewer.click(page.getByLabel('Ghosts'));
  const solid = await viewer.coverage();
  assert.ok(solid > 0.01 && withGhosts > 1.3 * solid, `${solid} of the canvas without ghosts, ${withGhosts} with`);
  await viewer.click(page.getByLabel('Ghosts'));

  await page.mouse.move(...opening.pixel);
  await page.mouse.down();
  await page.mouse.move(opening.pixel[0] - 10, opening.pixel[1] - 30, { steps: 2 });
  await page.mouse.up();
  await viewer.settled();
  const dragged = await viewer.scene();
  const moved = distance(dragged.tool, opening.tool);
  assert.ok(moved > 0.02);
  assert.ok(Math.abs(distance(dragged.hand, opening.hand) - moved) < 1e-6, 'the hand moves with the tool');

  const listed = await viewer.solutions();
  await viewer.click(page.getByRole('button', { name: '4 front down flip' }));
  assert.ok(distance(await viewer.joints(), listed[3].q) < 0.2);
  assert.deepEqual((await viewer.scene()).tool, dragged.tool);
  const picked = await viewer.solutions();
  assert.deepEqual(picked.map(({ name, colour }) => [name, colour]), listed.map(({ name, colour }) => [name, colour]));
  assert.deepEqual(picked.filter(({ isSolid }) => isSolid).map(({ name }) => name), ['4 front down flip']);

  await viewer.set('shoulder_pan_joint', 1);
  assert.equal((await viewer.joints())[0], 57.3);
  assert.ok(distance((await viewer.scene()).tool, dragged.tool) > 0.02);
});

const FRAMED = ['ur5', '--tool', '0', '0', '0.15', '--frame', '0.4', '-0.3', '0', '0', '0', '1.5707963267948966'];

viewerTest('frames: values are typed, copied and reset', FRAMED, async (viewer, page) => {
  const opening = await viewer.scene();
  const joints = await viewer.joints();
  const [tool, base, work] = opening.frames;
  assert.ok(distance(tool, opening.tool) + distance(base, [0.3, 0.4, 0]) + distance(work, [0, 0, 0]) < 1e-9);
  assert.deepEqual(await page.locator('#joints .joint').nth(2).locator('.limit').allTextContents(), ['-180', '180']);

  await viewer.set('shoulder_pan_joint in degrees', 30);
  await viewer.set('wrist_3_joint in degrees', 9999);
  const q = await viewer.copy('Copy joints');
  assert.ok(distance([q[0], q[5]], [Math.PI / 6, 2 * Math.PI]) < 1e-9);
  assert.deepEqual((await viewer.copy('Copy pose')).position, (await viewer.scene()).tool);

  await viewer.click(page.getByLabel('Lock elbow_joint'));
  await viewer.click(page.getByRole('button', { name: 'Reset' }));
  assert.deepEqual([await viewer.joints(), (await viewer.scene()).tool], [joints, opening.tool]);
  assert.equal(await page.getByLabel('Lock elbow_joint').isChecked(), false);
  assert.equal(await page.locator('#missing').isVisible(), false);
});

viewerTest('irb6640: a failure has its reason', ['irb6640'], async (viewer, page) => {
  const joints = await viewer.joints();
  await viewer.set('x (m)', 6);
  assert.match(await viewer.text('#status'), /^The goal is out of reach .* misses it by [\d.]+ m/);
  const far = await viewer.scene();
  assert.deepEqual([far.ghosts, far.miss], [0, true]);
  assert.deepEqual(await viewer.joints(), joints);

  for (const [label, value] of [['y (m)', 0.05], ['z (m)', -0.7], ['x (m)', 0.3]]) {
    await viewer.set(label, value);
  }
  assert.match(await viewer.text('#status'), /^The goal is reached only outside the joint limits: joint 'joint_\d'/);
  await viewer.click(page.getByLabel('Ignore limits'));
  assert.match(await viewer.text('#status'), /^\d solutions/);
  await viewer.click(page.getByLabel('Ignore limits'));
  assert.equal((await viewer.scene()).miss, true);
});

viewerTest('panda: self-motion and locks leave the tool where it is', ['panda', '--tip', 'panda_link8'], async (viewer, page) => {
  const opening = await viewer.scene();
  const joints = await viewer.joints();
  const slider = page.locator('#free-joints input[type=range]');
  await viewer.set(await slider.getAttribute('aria-label'), Number(await slider.inputValue()) + 0.1);
  assert.match(await viewer.text('#status'), /^\d+ solution/);
  assert.ok(distance(await viewer.joints(), joints) > 5);
  assert.ok(distance((await viewer.scene()).hand, opening.hand) < 1e-6);

  const swung = await slider.inputValue();
  const [lower, upper] = await slider.evaluate(({ min, max }) => [Number(min), Number(max)]);
  const marks = await page.locator('#free-joints .arcs i').evaluateAll((all) => all.map(({ style }) => [parseFloat(style.left), parseFloat(style.width)]));
  const isMarked = (percent) => marks.some(([left, width]) => percent > left && percent < left + width);
  const percents = Array.from({ length: 50 }, (_, i) => 2 * i + 1);
  for (const [percent, status] of [[percents.find(isMarked), /^\d+ solution/], [percents.find((p) => !isMarked(p)), /^The pose is in reach, but not with panda_joint\d at/]]) {
    await viewer.set(await slider.getAttribute('aria-label'), lower + ((upper - lower) * percent) / 100);
    assert.match(await viewer.text('#status'), status);
  }
  await viewer.click(page.getByRole('button', { name: 'Reset' }));
  await viewer.set(await slider.getAttribute('aria-label'), swung);

  await viewer.click(page.getByLabel('Lock panda_joint7'));
  assert.equal(await page.locator('#self-motion').isVisible(), false);
  assert.equal(await viewer.text('#method'), 'closed form');
  await viewer.set('panda_joint7', (joints[6] * Math.PI) / 180);
  assert.ok(distance(await viewer.joints(), joints) < 2);
  assert.ok(distance((await viewer.scene()).hand, opening.hand) < 1e-6);
});

const { folder, urdf } = writePackage();
after(() => rmSync(folder, { recursive: true }));

viewerTest('meshes: they are drawn where found, and names stay text', [urdf], async (viewer, page) => {
  const { parts } = await viewer.scene();
  assert.deepEqual(parts.filter(({ type }) => type === 'BufferGeometry').map(({ size }) => Number(size.toPrecision(6))), [0.001, 0.01, 1, 1]);
  assert.deepEqual([...new Set(parts.filter(({ type }) => type !== 'BufferGeometry').map(({ frame }) => frame))], [0, 5, 6]);
  assert.deepEqual(viewer.requests.filter((url) => /texture|mtl/.test(url)), []);

  await page.getByText('2 meshes are missing').click();
  assert.match(await viewer.text('#missing-meshes'), /^package:\/\/arm\/missing.stl: not found.*broken.stl: cannot be read$/);

  assert.equal(await viewer.text('#name'), MARKUP);
  assert.ok((await viewer.text('#joints')).includes(`${MARKUP}6`));
  assert.equal(await page.locator('img').count(), 0);
});

viewerTest('scene: obstacles are drawn, and what collides is marked', writeWorkcell(folder), async (viewer, page) => {
  const { parts } = await viewer.scene();
  assert.deepEqual(['Plane', 'Cone', 'Buffer'].map((kind) => parts.filter(({ type }) => type === `${kind}Geometry`).length), [1, 1, 1]);

  await viewer.set('x (m)', 0.6);
  await viewer.set('y (m)', 0);
  await viewer.click(page.locator('#solutions button:visible:not(.collides)'));
  assert.equal(await viewer.text('#status'), '2 solutions, 1 in collision');
  assert.deepEqual((await viewer.scene()).red, []);

  await viewer.click(page.getByRole('button', { name: 'collides' }));
  assert.match(await viewer.text('#status'), /This one collides: upper with pillar/);
  assert.deepEqual((await viewer.scene()).red, ['pillar', 'upper']);
});

viewerTest('clouds: points, voxels and capsules are drawn at their size', writeScannedCell(folder), async (viewer, page) => {
  assert.deepEqual(await viewer.extent('scan'), [120, 170, 0, 180, 230, 399]);
  assert.deepEqual(await viewer.extent('map'), [-600, 300, 0, -200, 500, 200]);
  assert.deepEqual(await viewer.extent('bar'), [-250, -50, 100, -150, 50, 400]);
  assert.deepEqual(await viewer.extent('base'), [-100, 0, 0, 0, 0, 20]);

  // The scan's balls make a pillar of 8 by 42 cm, and the bar is 10 by 30 cm.
  const [scan, map, bar] = [await viewer.coverage('scan'), await viewer.coverage('map'), await viewer.coverage('bar')];
  assert.ok(scan > 0.7 * bar && scan < 1.4 * bar && map > bar, `the scan covers ${scan}, the map ${map}, the bar ${bar}`);
  assert.equal(await viewer.coverage('wall'), 0, 'what is out of reach does not hide the arm');

  await viewer.set('x (m)', 0.6);
  await viewer.set('y (m)', 0);
  await viewer.click(page.locator('#solutions button:visible:not(.collides)'));
  assert.deepEqual((await viewer.scene()).red, []);
  await viewer.click(page.getByRole('button', { name: 'collides' }));
  assert.deepEqual((await viewer.scene()).red, ['scan', 'upper']);
});

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { MARKUP, writePackage } from './fixture.js';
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

  const nearest = await viewer.joints();
  await viewer.click(page.locator('#solutions button').nth(3));
  assert.ok(distance(await viewer.joints(), nearest) > 10);
  assert.deepEqual((await viewer.scene()).tool, dragged.tool);

  await viewer.set('shoulder_pan_joint', 1);
  assert.equal((await viewer.joints())[0], 57.3);
  assert.ok(distance((await viewer.scene()).tool, dragged.tool) > 0.02);
});

viewerTest('irb6640: a failure has its reason', ['irb6640'], async (viewer, page) => {
  const joints = await viewer.joints();
  await viewer.set('x (m)', 6);
  assert.match(await viewer.text('#status'), /^Out of reach: .* misses by [\d.]+ mm/);
  const far = await viewer.scene();
  assert.deepEqual([far.ghosts, far.miss], [0, true]);
  assert.deepEqual(await viewer.joints(), joints);

  for (const [label, value] of [['y (m)', 0.05], ['z (m)', -0.7], ['x (m)', 0.3]]) {
    await viewer.set(label, value);
  }
  assert.match(await viewer.text('#status'), /^Reached only outside the joint limits: joint_\d would be at/);
  await viewer.click(page.getByLabel('Ignore limits'));
  assert.match(await viewer.text('#status'), /^\d solutions/);
  await viewer.click(page.getByLabel('Ignore limits'));
  assert.equal((await viewer.scene()).miss, true);
});

viewerTest('panda: self-motion and locks leave the tool where it is', ['panda', '--tip', 'panda_link8'], async (viewer, page) => {
  const opening = await viewer.scene();
  const joints = await viewer.joints();
  const slider = page.locator('#free-joints input');
  await viewer.set(await slider.getAttribute('aria-label'), Number(await slider.inputValue()) + 0.1);
  assert.match(await viewer.text('#status'), /^\d+ solution/);
  assert.ok(distance(await viewer.joints(), joints) > 5);
  assert.ok(distance((await viewer.scene()).hand, opening.hand) < 1e-6);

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

  assert.equal(await viewer.text('#name'), MARKUP);
  assert.ok((await viewer.text('#joints')).includes(`${MARKUP}6`));
  assert.equal(await page.locator('img').count(), 0);
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Chromium from the PATH or $CHROMIUM, drawing in software and unable to look up any name. */
export function launchBrowser() {
  const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) {
    throw new Error('the tests need Chromium: install it, or set CHROMIUM to its path');
  }
  return chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'] });
}

/** `eaik view` as a process, and its page in a tab. */
export class Viewer {
  errors = [];
  requests = [];

  static async open(browser, args, viewport = { width: 900, height: 640 }) {
    const viewer = new Viewer();
    viewer.server = spawn(path.join(root, 'eaik'), ['view', ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
    viewer.exit = once(viewer.server, 'close');
    let log = '';
    viewer.server.stderr.on('data', (text) => (log += text));
    try {
      [viewer.url] = await Promise.race([once(createInterface(viewer.server.stdout), 'line'), viewer.exit.then(() => Promise.reject(new Error(log)))]);
      viewer.page = await browser.newPage({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
      viewer.page.on('pageerror', (error) => viewer.errors.push(error.message));
      viewer.page.on('console', (message) => message.type() === 'error' && viewer.errors.push(message.text()));
      viewer.page.on('request', (request) => viewer.requests.push(request.url()));
      await viewer.page.goto(viewer.url);
      await viewer.settled();
    } catch (error) {
      await viewer.close();
      throw error;
    }
    return viewer;
  }

  /** Waits until every query is answered and drawn. */
  async settled() {
    await this.page.waitForSelector('body[aria-busy=false]', { timeout: 60_000 });
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  /** Sets a field or a slider as typing or dragging would. */
  async set(label, value) {
    await this.page.getByLabel(label, { exact: true }).evaluate((input, text) => {
      input.value = text;
      input.dispatchEvent(new Event('input'));
      input.dispatchEvent(new Event('change'));
    }, `${value}`);
    await this.settled();
  }

  async click(locator) {
    await locator.click();
    await this.settled();
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  /** The joints as the panel shows them. */
  joints() {
    return this.page.locator('#joints input[type=number]').evaluateAll((fields) => fields.map((field) => field.valueAsNumber));
  }

  /** Each solution's button, with the joint values of its tooltip. */
  solutions() {
    return this.page.locator('#solutions button:enabled').evaluateAll((buttons) => buttons.map((button) => ({
      name: button.textContent,
      colour: getComputedStyle(button).backgroundColor,
      isSolid: button.ariaPressed === 'true',
      q: button.title.split('  ').map(parseFloat),
    })));
  }

  async copy(button) {
    await this.page.getByRole('button', { name: button }).click();
    await this.page.getByRole('button', { name: 'Copied' }).last().waitFor();
    return JSON.parse(await this.page.evaluate(() => navigator.clipboard.readText()));
  }

  /** What is in the scene. `hand` is where the solid arm's last body is drawn, and `gap` the furthest that a ghost's is from it. */
  scene() {
    return this.page.evaluate(async () => {
      const { stage, arms, axes, frames } = window.viewer;
      const robot = await (await fetch('robot')).json();
      const ghosts = arms.ghosts.children.filter((ghost) => ghost.visible);
      const hand = ({ userData }) => (robot.shapes.find(({ frame }) => frame === userData.frame)?.body ?? userData.frame) === robot.axes.length;
      const hands = [arms.solid, ...ghosts].map((arm) => stage.tool.position.clone().setFromMatrixPosition(arm.children.find(hand).matrixWorld));
      const { x, y } = stage.tool.position.clone().project(stage.camera);
      const { width, height } = stage.renderer.domElement.getBoundingClientRect();
      return {
        ghosts: ghosts.length,
        red: arms.solid.children.filter(({ material, userData }) => material !== userData.material).map(({ userData }) => userData.owner),
        miss: arms.miss.visible,
        meetings: axes.meetings.children.filter((dot) => dot.visible).map((dot) => [...dot.position]),
        frames: frames.children.map((triad) => [...triad.position]),
        tool: [...stage.tool.position],
        hand: [...hands[0]],
        gap: Math.max(...hands.map((place) => place.distanceTo(hands[0]))),
        pixel: [((1 + x) * width) / 2, ((1 - y) * height) / 2],
        parts: arms.solid.children.map(({ geometry, userData }) => ({ type: geometry.type, frame: userData.frame, size: userData.matrix.getMaxScaleOnAxis() })),
      };
    });
  }

  /** The smallest and largest coordinates of what is drawn for a link or an obstacle, in millimetres. */
  extent(owner) {
    return this.page.evaluate((name) => {
      const drawn = window.viewer.arms.solid.children.find(({ userData }) => userData.owner === name);
      const bounded = drawn.isInstancedMesh ? drawn : drawn.geometry;
      bounded.computeBoundingBox();
      const { min, max } = bounded.boundingBox.clone().applyMatrix4(drawn.matrixWorld);
      return [...min, ...max].map((metres) => Math.round(1000 * metres) + 0);
    }, owner);
  }

  /** The share of the canvas that the arms cover, or one owner's part, from the pixels that were really drawn. */
  coverage(owner) {
    return this.page.evaluate((name) => {
      const { arms, stage: { renderer, camera } } = window.viewer;
      const gl = renderer.getContext();
      const pixels = new Uint8Array(4 * gl.drawingBufferWidth * gl.drawingBufferHeight);
      renderer.render(name ? arms.solid.children.find(({ userData }) => userData.owner === name) : arms, camera);
      gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      window.viewer.stage.redraw();
      return (4 * pixels.filter((value, i) => i % 4 === 3 && value > 0).length) / pixels.length;
    }, owner);
  }

  /** Resolves to the server's exit code. */
  async close() {
    await this.page?.close();
    this.server.kill('SIGTERM');
    return (await this.exit)[0];
  }
}

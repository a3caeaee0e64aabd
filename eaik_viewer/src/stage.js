import { DirectionalLight, GridHelper, HemisphereLight, Mesh, Object3D, PerspectiveCamera, PlaneGeometry, Scene, ShadowMaterial, Vector3, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { TransformControls } from 'three/addons/controls/TransformControls.js';

// ROS has z up.
Object3D.DEFAULT_UP.set(0, 0, 1);

/** The camera, the lights, the floor and the handle on the tool. It draws only after a change. */
export class Stage {
  scene = new Scene();
  tool = new Object3D();
  onDrawn = () => {};
  #queued = false;

  constructor(canvas, robot, onDrag) {
    const { reach } = robot;
    const shoulder = new Vector3(...robot.axes[0].point);
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.shadowMap.enabled = true;
    this.renderer.localClippingEnabled = true;
    this.camera = new PerspectiveCamera(32, 1, reach / 50, reach * 100);
    this.camera.position.set(1.15, -1.85, 0.95).multiplyScalar(reach).add(shoulder);
    this.#light(reach, shoulder);

    const orbit = new OrbitControls(this.camera, canvas);
    orbit.target.set(0.17, 0, 0.13).multiplyScalar(reach).add(shoulder);
    orbit.update();
    orbit.saveState();
    this.orbit = orbit;
    orbit.addEventListener('change', () => this.redraw());

    this.handle = new TransformControls(this.camera, canvas);
    this.handle.attach(this.tool);
    this.handle.size = 0.7;
    this.handle.addEventListener('change', () => this.redraw());
    this.handle.addEventListener('dragging-changed', ({ value }) => (orbit.enabled = !value));
    this.handle.addEventListener('objectChange', () => onDrag([...this.tool.position, ...this.tool.quaternion]));
    this.scene.add(this.tool, this.handle.getHelper());
    new ResizeObserver(() => this.#resize(canvas)).observe(canvas);
  }

  /** 'translate' along the base's axes, or 'rotate' about the tool's. */
  setMode(mode) {
    this.handle.setMode(mode);
    this.handle.setSpace(mode === 'rotate' ? 'local' : 'world');
  }

  placeTool(pose) {
    if (!this.handle.dragging) {
      this.tool.position.fromArray(pose);
      this.tool.quaternion.fromArray(pose, 3);
    }
  }

  redraw() {
    if (!this.#queued) {
      this.#queued = true;
      requestAnimationFrame(() => {
        this.#queued = false;
        this.renderer.render(this.scene, this.camera);
        this.onDrawn();
      });
    }
  }

  #light(reach, shoulder) {
    const sun = new DirectionalLight('white', 1.9);
    sun.position.set(1, -0.8, 3).multiplyScalar(reach).add(shoulder);
    sun.target.position.copy(shoulder);
    sun.castShadow = true;
    sun.shadow.mapSize.set(1024, 1024);
    Object.assign(sun.shadow.camera, { left: -reach, right: reach, bottom: -reach, top: reach, near: reach, far: 8 * reach });
    const sky = new HemisphereLight('white', '#66707c', 1.7);
    const cell = 10 ** Math.round(Math.log10(reach / 8));
    const cells = 2 * Math.ceil(reach / cell);
    const grid = new GridHelper(cells * cell, cells, '#9aa4b1', '#ccd3db').rotateX(Math.PI / 2);
    const floor = Object.assign(new Mesh(new PlaneGeometry(4 * reach, 4 * reach), new ShadowMaterial({ opacity: 0.12, depthWrite: false })), { receiveShadow: true });
    this.scene.add(sun, sun.target, sky, grid, floor);
  }

  #resize({ clientWidth, clientHeight }) {
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(clientWidth, clientHeight, false);
    this.camera.aspect = clientWidth / clientHeight;
    this.camera.zoom = Math.min(1.1, this.camera.aspect);
    this.camera.updateProjectionMatrix();
    this.redraw();
  }
}

import { LoadingManager, Mesh } from 'three';
import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { get } from './solver.js';

// A mesh may name textures and buffers anywhere. None is fetched.
const sealed = new LoadingManager().setURLModifier(() => 'data:,');

const readers = {
  stl: async (reply) => new Mesh(new STLLoader().parse(await reply.arrayBuffer())),
  ply: async (reply) => new Mesh(new PLYLoader().parse(await reply.arrayBuffer())),
  obj: async (reply) => new OBJLoader().parse(await reply.text()),
  glb: async (reply) => (await new GLTFLoader(sealed).parseAsync(await reply.arrayBuffer(), '')).scene,
  dae: async (reply) => {
    const { scene } = new ColladaLoader(sealed).parse(await reply.text(), '');
    // ROS reads a Collada file's unit and ignores its up axis.
    scene.rotation.set(0, 0, 0);
    return scene;
  },
};

const loaded = new Map();

/** The surfaces of a mesh file, each with its geometry, its matrix and its materials; none if it cannot be read. */
export function loadMesh(index, format) {
  if (!loaded.has(index)) {
    loaded.set(index, get(`mesh/${index}`).then(readers[format]).then(surfacesOf).catch(() => []));
  }
  return loaded.get(index);
}

function surfacesOf(model) {
  const surfaces = [];
  model.updateMatrixWorld(true);
  model.traverse((node) => {
    if (node.isMesh && node.geometry.attributes.position?.count > 0) {
      // Many exporters write zero normals.
      if (!node.geometry.attributes.normal?.array.some((value) => value !== 0)) {
        node.geometry.computeVertexNormals();
      }
      surfaces.push({ geometry: node.geometry, matrix: node.matrixWorld, material: node.material });
    }
  });
  return surfaces;
}

import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const MARKUP = '<img src=x onerror="window.injected=1">';

const STL = 'solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 100 0 0\nvertex 0 0 100\nendloop\nendfacet\nendsolid a\n';
const OBJ = 'mtllib other.mtl\nv 0 0 0\nv 0.1 0 0\nv 0 0 0.1\nf 1 2 3\n';

/** A triangle in centimetres, with a texture that must not be fetched. */
const DAE = `<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_images><image id="i"><init_from>texture.png</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><phong><diffuse><texture texture="i" texcoord="UV"/></diffuse></phong></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="f" count="9">0 0 0 10 0 0 0 0 10</float_array><technique_common><accessor source="#f" count="3" stride="3"/></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"><bind_material><technique_common>
<instance_material symbol="m" target="#m"/></technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>`;

function glb() {
  const points = Buffer.from(new Float32Array([0, 0, 0, 0.1, 0, 0, 0, 0, 0.1]).buffer);
  const text = JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [0.1, 0, 0.1] }],
    bufferViews: [{ buffer: 0, byteLength: points.length }],
    buffers: [{ byteLength: points.length }],
  });
  const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  return Buffer.concat([Buffer.from('glTF'), words(2, 28 + json.length + points.length, json.length), Buffer.from('JSON'), json, words(points.length), Buffer.from('BIN\0'), points]);
}

/** A package whose arm has markup for names and a mesh on each link: one per format, then a missing one and a broken one. */
export function writePackage() {
  const folder = mkdtempSync(path.join(tmpdir(), 'eaik view '));
  const files = { 'a.STL': STL, 'b.dae': DAE, 'c.obj': OBJ, 'd.glb': glb(), 'missing.stl': null, 'broken.stl': 'not a mesh' };
  const name = MARKUP.replaceAll('<', '&lt;').replaceAll('"', '&quot;');
  mkdirSync(path.join(folder, 'arm/urdf'), { recursive: true });
  const links = Object.entries(files).map(([file, content], i) => {
    if (content) {
      writeFileSync(path.join(folder, 'arm', file), content);
    }
    return `<link name="${name}${i + 1}"><visual><geometry><mesh filename="package://arm/${file}" ${i === 0 ? 'scale="0.001 0.001 0.001"' : ''}/></geometry></visual></link>
      <joint name="${name}${i + 1}" type="revolute"><parent link="${name}${i}"/><child link="${name}${i + 1}"/>
      <origin xyz="0 0 ${i < 5 ? 0.2 : 0}"/><axis xyz="${i === 0 || i === 3 || i === 5 ? '0 0 1' : '0 1 0'}"/><limit lower="-2" upper="2" effort="1" velocity="1"/></joint>`;
  });
  const urdf = path.join(folder, 'arm/urdf/arm.urdf');
  writeFileSync(urdf, `<robot name="${name}"><link name="${name}0"/>${links.join('')}</robot>`);
  return { folder, urdf };
}

/** Two links of half a metre, each with the given content of a collision element. */
function planarArm(collision, ofBase = '') {
  const link = (name, parent, x) => `<link name="${name}"><collision>${collision}</collision></link>
    <joint name="${name}" type="revolute"><parent link="${parent}"/><child link="${name}"/><origin xyz="${x} 0 0.05"/><axis xyz="0 0 1"/><limit lower="-3" upper="3"/></joint>`;
  const tip = '<link name="tip"/><joint name="tip" type="fixed"><parent link="fore"/><child link="tip"/><origin xyz="0.5 0 0"/></joint>';
  return `<robot name="cell"><link name="base">${ofBase}</link>${link('upper', 'base', 0)}${link('fore', 'upper', 0.5)}${tip}</robot>`;
}

/** A planar arm of two boxes, and a scene whose pillar is in the way of one elbow alone. */
export function writeWorkcell(folder) {
  const obstacles = [
    { id: 'pillar', cylinder: { radius: 0.03, length: 0.4 }, position: [0.15, 0.2, 0.2] },
    { id: 'floor', plane: [0, 0, 1, 0.01] },
    { id: 'cone', cone: { radius: 0.05, length: 0.2 }, position: [-0.4, 0.4, 0.1] },
    { id: 'sign', mesh: 'arm/c.obj', position: [-0.4, -0.4, 0] },
  ];
  const [urdf, scene] = ['cell.urdf', 'cell.json'].map((name) => path.join(folder, name));
  writeFileSync(urdf, planarArm('<origin xyz="0.25 0 0"/><geometry><box size="0.46 0.04 0.04"/></geometry>'));
  writeFileSync(scene, JSON.stringify({ obstacles }));
  return [urdf, '--scene', scene];
}

/** The same arm made of capsules, with a PLY badge. A cloud is in the way of one elbow, another of the view, and an octomap lies aside. */
export function writeScannedCell(folder) {
  const capsule = '<origin xyz="0.25 0 0" rpy="0 1.5707963 0"/><geometry><capsule radius="0.02" length="0.42"/></geometry>';
  const badge = '<collision><geometry><mesh filename="badge.ply"/></geometry></collision>';
  const ply = 'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n'
    + 'element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n-0.1 0 0\n0 0 0.02\n3 0 1 2\n';
  const points = Array.from({ length: 400 }, (_, i) => `${0.03 * Math.cos(2.4 * i)} ${0.03 * Math.sin(2.4 * i)} ${i / 1000}`);

  // Down to the cube of four voxels' edge above the origin, which holds one of two voxels' edge, and one that is split.
  const tree = Buffer.from([0, 3 << 6, ...Array(13).fill([3, 0]).flat(), 3 | (2 << 2), 0, 2, 0]);
  const obstacles = [
    { id: 'scan', points: 'scan.pcd', radius: 0.01, position: [0.15, 0.2, 0] },
    { id: 'map', points: 'map.bt', position: [-0.6, 0.3, 0] },
    { id: 'bar', capsule: { radius: 0.05, length: 0.2 }, position: [-0.2, 0, 0.25] },
    { id: 'wall', points: [[0.7, -1, 0.55]], radius: 0.1 },
  ];
  const files = {
    'scanned.urdf': planarArm(capsule, badge),
    'scanned.json': JSON.stringify({ obstacles }),
    'badge.ply': ply,
    'scan.pcd': `FIELDS x y z\nPOINTS ${points.length}\nDATA ascii\n${points.join('\n')}\n`,
    'map.bt': Buffer.concat([Buffer.from('# Octomap OcTree binary file\nid OcTree\nsize 18\nres 0.1\ndata\n'), tree]),
  };
  Object.entries(files).forEach(([name, content]) => writeFileSync(path.join(folder, name), content));
  return [path.join(folder, 'scanned.urdf'), '--scene', path.join(folder, 'scanned.json')];
}

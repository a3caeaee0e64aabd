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

/** A planar arm of two boxes, and a scene whose pillar is in the way of one elbow alone. */
export function writeWorkcell(folder) {
  const link = (name, parent, x) => `<link name="${name}"><collision><origin xyz="0.25 0 0"/><geometry><box size="0.46 0.04 0.04"/></geometry></collision></link>
    <joint name="${name}" type="revolute"><parent link="${parent}"/><child link="${name}"/><origin xyz="${x} 0 0.05"/><axis xyz="0 0 1"/><limit lower="-3" upper="3"/></joint>`;
  const tip = '<link name="tip"/><joint name="tip" type="fixed"><parent link="fore"/><child link="tip"/><origin xyz="0.5 0 0"/></joint>';
  const obstacles = [
    { id: 'pillar', cylinder: { radius: 0.03, length: 0.4 }, position: [0.15, 0.2, 0.2] },
    { id: 'floor', plane: [0, 0, 1, 0.01] },
    { id: 'cone', cone: { radius: 0.05, length: 0.2 }, position: [-0.4, 0.4, 0.1] },
    { id: 'sign', mesh: 'arm/c.obj', position: [-0.4, -0.4, 0] },
  ];
  const [urdf, scene] = ['cell.urdf', 'cell.json'].map((name) => path.join(folder, name));
  writeFileSync(urdf, `<robot name="cell"><link name="base"/>${link('upper', 'base', 0)}${link('fore', 'upper', 0.5)}${tip}</robot>`);
  writeFileSync(scene, JSON.stringify({ obstacles }));
  return [urdf, '--scene', scene];
}

// The sharp edges of a part's mesh. Only borders between faces count: on a fillet, thin triangles meet at false angles.
import { THREE } from "./three.js";

const SMOOTH = Math.cos(THREE.MathUtils.degToRad(38));

/** Faces share no points, so a side that only one triangle has lies on a border. */
function borders(index, points) {
  const sides = new Map();
  for (let at = 0; at < index.count; at++) {
    const from = index.getX(at), to = index.getX(at % 3 === 2 ? at - 2 : at + 1);
    if (!sides.delete(to * points + from)) sides.set(from * points + to, [from, to]);
  }
  return [...sides.values()];
}

export function sharpEdges({ index, attributes: { position, normal } }) {
  const read = (values, at) => new THREE.Vector3().fromBufferAttribute(values, at);
  const name = (...ends) => ends.map((at) => read(position, at).multiplyScalar(1e3).round().toArray()).join();
  const facing = ([from, to]) => read(normal, from).add(read(normal, to)).normalize();
  const unmatched = new Map(), sharp = [];
  for (const side of borders(index, position.count)) {
    const back = name(side[1], side[0]), twin = unmatched.get(back);
    if (!unmatched.delete(back)) unmatched.set(name(...side), side);
    else if (facing(twin).dot(facing(side)) < SMOOTH) sharp.push(side);
  }
  return new THREE.BufferGeometry().setFromPoints(sharp.flat().map((at) => read(position, at)));
}

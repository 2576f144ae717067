// Draws a model with three.js, in the model's own frame and millimetres. It draws only when something changes.
import { sharpEdges } from "./edges.js";
import { GLTFLoader, OrbitControls, THREE } from "./three.js";

const { Box3, Group, Matrix4, Mesh, Plane, Vector3 } = THREE;
const FIELD = 25; // degrees
const TURNS_A_SECOND = 0.15; // of the input
const AXES = { x: new Vector3(1, 0, 0), y: new Vector3(0, 1, 0), z: new Vector3(0, 0, 1) };
const ORBIT_KEYS = { ArrowLeft: [1, 0, 1], ArrowRight: [-1, 0, 1], ArrowUp: [0, 1, 1], ArrowDown: [0, -1, 1], "+": [0, 0, 0.85], "=": [0, 0, 0.85], "-": [0, 0, 1.18] };

export class Scene {
  constructor(canvas) {
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, stencil: true });
    this.renderer.localClippingEnabled = true;
    this.renderer.setPixelRatio(devicePixelRatio);
    this.camera = new THREE.PerspectiveCamera(FIELD);
    const lamp = new THREE.DirectionalLight(0xffffff, 2.2);
    lamp.position.set(0.4, 0.7, 1);
    this.camera.add(lamp, lamp.target);
    this.model = new Group();
    this.world = new THREE.Scene().add(this.camera, this.model, new THREE.HemisphereLight(0xffffff, 0x808080, 1.7));
    this.world.background = new THREE.Color(0xffffff);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener("change", () => this.draw());
    this.plane = new Plane();
    this.pieces = [];
    this.angle = 0;
    this.sizes = new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (!width || !height) return;
      this.renderer.setSize(width, height, false);
      this.camera.aspect = width / height;
      this.camera.updateProjectionMatrix();
      this.draw();
    });
    this.sizes.observe(canvas.parentNode);
    canvas.addEventListener("keydown", (event) => this.orbit(event));
  }

  /** Show a glTF file; give the names of its parts, and whether any turn. */
  async load(glb) {
    const { scene, parser } = await new GLTFLoader().parseAsync(glb, "");
    const { spins, up } = scene.userData, edges = new Map(), before = this.size;
    this.clear();
    this.pieces = scene.children[0].children.map((mesh, index) => {
      const node = parser.json.nodes[index];
      if (!edges.has(mesh.geometry)) edges.set(mesh.geometry, sharpEdges(mesh.geometry));
      mesh.updateMatrix();
      mesh.geometry.computeBoundingBox();
      const box = mesh.geometry.boundingBox.clone().applyMatrix4(mesh.matrix);
      const part = parser.json.meshes[node.mesh].name;
      return { part, box, home: mesh.matrix, spin: spins[node.name], ...this.dress(mesh, edges.get(mesh.geometry), index) };
    });
    this.box = this.pieces.reduce((box, piece) => box.union(piece.box), new Box3());
    this.size = this.box.getSize(new Vector3()).length();
    this.model.quaternion.setFromUnitVectors(new Vector3(...up), AXES.y);
    if (!before) this.camera.position.set(-1, 0.5, 0.75);
    if (!before || Math.abs(Math.log(this.size / before)) > 0.15) this.fit();
    return { parts: [...new Set(this.pieces.map(({ part }) => part))], canTurn: this.pieces.some(({ spin }) => spin) };
  }

  /** A piece's surface and edges, and the cap that closes it in a section: the stencil counts the faces behind the cut. */
  dress({ geometry, material: { color } }, edges, index) {
    const skin = new THREE.MeshStandardMaterial({ color, roughness: 0.6, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 });
    const shown = [new Mesh(geometry, skin), new THREE.LineSegments(edges, new THREE.LineBasicMaterial({ color: 0x1a1f26 }))];
    const counters = [[THREE.BackSide, THREE.IncrementWrapStencilOp], [THREE.FrontSide, THREE.DecrementWrapStencilOp]].map(
      ([side, stencilZPass]) => new Mesh(geometry, new THREE.MeshBasicMaterial({ side, stencilZPass, stencilWrite: true, colorWrite: false, depthWrite: false, depthTest: false })),
    );
    const zero = THREE.ZeroStencilOp, fill = { stencilWrite: true, stencilFunc: THREE.NotEqualStencilFunc, stencilZPass: zero, stencilZFail: zero };
    const cap = new Mesh(new THREE.PlaneGeometry(), new THREE.MeshBasicMaterial({ color: color.clone().multiplyScalar(1.15), side: THREE.DoubleSide, ...fill }));
    counters.forEach((counter) => (counter.renderOrder = 2 * index + 1));
    cap.renderOrder = 2 * index + 2;
    const body = new Group().add(...shown, ...counters);
    body.matrixAutoUpdate = false;
    this.model.add(body, cap);
    return { body, cap, counters };
  }

  /** Apply the controls: hidden parts, the section, how far it is exploded, and whether it turns. */
  arrange(state) {
    this.state = state;
    if (!this.pieces.length) return;
    const axis = AXES[state.section], side = state.section === "x" ? 1 : -1; // the half towards the first view goes
    const reach = axis && (state.depth < 0 ? this.box.min : this.box.max)[state.section];
    const middle = axis && (this.box.min[state.section] < 0 && this.box.max[state.section] > 0 ? 0 : this.box.getCenter(new Vector3())[state.section]);
    const place = axis?.clone().multiplyScalar(middle + Math.abs(state.depth) * (reach - middle) + 1e-4 * this.size);
    this.model.updateMatrixWorld();
    if (axis) this.plane.setFromNormalAndCoplanarPoint(axis.clone().multiplyScalar(side), place).applyMatrix4(this.model.matrixWorld);
    for (const { part, body, cap, counters } of this.pieces) {
      body.visible = !state.hidden.includes(part);
      for (const one of [cap, ...counters]) one.visible = body.visible && !!axis;
      for (const { material } of body.children) material.clippingPlanes = axis ? [this.plane] : [];
      if (!axis) continue;
      cap.position.copy(place);
      cap.quaternion.setFromUnitVectors(AXES.z, axis);
      cap.scale.setScalar(8 * this.size);
    }
    this.draw();
  }

  fit() {
    if (!this.size) return;
    const { camera, controls } = this, direction = camera.position.clone().sub(controls.target).normalize();
    const half = Math.tan(THREE.MathUtils.degToRad(FIELD / 2)) * Math.min(1, camera.aspect);
    controls.target.copy(this.box.getCenter(new Vector3()).applyQuaternion(this.model.quaternion));
    camera.position.copy(controls.target).addScaledVector(direction, (this.size * (1 + (this.state?.explode ?? 0))) / 2 / half);
    Object.assign(camera, { near: this.size / 20, far: this.size * 50 }).updateProjectionMatrix();
    controls.update();
  }

  orbit(event) {
    if (!(event.key in ORBIT_KEYS) || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    const [round, over, zoom] = ORBIT_KEYS[event.key], { camera, controls } = this;
    const place = new THREE.Spherical().setFromVector3(camera.position.clone().sub(controls.target));
    place.set(place.radius * zoom, place.phi + 0.15 * over, place.theta + 0.15 * round).makeSafe();
    camera.position.setFromSpherical(place).add(controls.target);
    controls.update();
  }

  draw() {
    this.frame ??= requestAnimationFrame((time) => {
      this.frame = null;
      const turning = this.state?.turning;
      if (turning) this.angle += (2 * Math.PI * TURNS_A_SECOND * Math.min(100, time - (this.time ?? time))) / 1000;
      this.time = time;
      this.pieces.forEach((piece) => this.place(piece));
      this.renderer.render(this.world, this.camera);
      this.renderer.domElement.dataset.triangles = this.renderer.info.render.triangles;
      if (turning) this.draw();
    });
  }

  place({ body, home, box, spin }) {
    const away = box.getCenter(new Vector3()).sub(this.box.getCenter(new Vector3())).multiplyScalar(1.5 * (this.state?.explode ?? 0));
    body.matrix.makeTranslation(away);
    if (spin) {
      const [x, y, rate] = spin, turn = new Matrix4().makeRotationZ(rate * this.angle).setPosition(x, y, 0);
      body.matrix.multiply(turn).multiply(new Matrix4().makeTranslation(-x, -y, 0));
    }
    body.matrix.multiply(home);
  }

  clear() {
    this.model.traverse(({ geometry, material }) => [geometry, material].forEach((one) => one?.dispose()));
    this.model.clear();
  }

  close() {
    cancelAnimationFrame(this.frame);
    this.sizes.disconnect();
    this.clear();
    this.controls.dispose();
    this.renderer.dispose();
  }
}

// A routing with its heights left open. Each horizontal step and each via is a port, whose track is still to be chosen.
// A post is a net's metal in one column and layer, and reaches from its lowest port to its highest. The posts of a
// column and layer keep their order, so any tracks that respect it give a legal routing.
import { appendTo } from "../../base/lists.js";
import type { Region } from "../model/region.js";
import { horizontal, isVia, merged, type Routing, vertical, via, type Wire } from "../model/routing.js";

export interface Port {
  /** Where it lay on the virtual tracks. */
  readonly origin: Wire;
  /** The tracks that it covers. */
  readonly width: number;
  readonly posts: Post[];
  /** The ports that must lie clear below it and above it. */
  readonly below: Port[];
  readonly above: Port[];
  y: number;
}

export interface Post {
  readonly origin: Wire;
  readonly ports: Port[];
  readonly reachesTop: boolean;
  readonly reachesBottom: boolean;
}

export interface Frame {
  /** From the lowest virtual track up, and from left to right. */
  readonly ports: readonly Port[];
  readonly posts: readonly Post[];
}

export function frameOf({ widths, adjacentVias }: Region, { height, wires }: Routing): Frame {
  const postAt = new Map<string, Post>();
  const stacks = new Map<string, Post[]>();
  const addPost = (origin: Wire): Post => {
    const { x1, y1, y2, z1 } = origin;
    const post = { origin, ports: [], reachesTop: y2 > height, reachesBottom: y1 < 1 };
    for (let y = y1; y <= y2; y++) postAt.set(`${x1},${y},${z1}`, post);
    appendTo(stacks, `${x1},${z1}`, post);
    return post;
  };
  const ports: Port[] = [];
  const addPort = (origin: Wire, width: number): void => {
    const { net, x1, x2, y1, z1, z2 } = origin;
    const port: Port = { origin, width, posts: [], below: [], above: [], y: 0 };
    for (let x = x1; x <= x2; x++)
      for (let z = z1; z <= z2; z++)
        port.posts.push(postAt.get(`${x},${y1},${z}`) ?? addPost(vertical(net, x, y1, y1, z)));
    for (const post of port.posts) post.ports.push(port);
    ports.push(port);
  };
  for (const wire of wires) if (wire.y1 !== wire.y2) addPost(wire);
  for (const wire of wires) {
    if (isVia(wire)) addPort(wire, 1);
    for (let x = wire.x1; x < wire.x2; x++)
      addPort(horizontal(wire.net, x, x + 1, wire.y1, wire.z1), widths.get(wire.net) ?? 1);
  }
  for (const stack of stacks.values()) {
    stack.sort((one, other) => one.origin.y1 - other.origin.y1);
    for (let at = 1; at < stack.length; at++)
      for (const lower of stack[at - 1].ports) for (const upper of stack[at].ports) order(lower, upper);
  }
  const posts = [...stacks.values()].flat();
  // Two vias of one post that met would make a stack.
  for (const post of adjacentVias ? posts : []) {
    const vias = post.ports.filter(({ origin }) => isVia(origin)).sort(byOrigin);
    for (let at = 1; at < vias.length; at++) order(vias[at - 1], vias[at]);
  }
  return { ports: ports.sort(byOrigin), posts };
}

function order(lower: Port, upper: Port): void {
  lower.above.push(upper);
  upper.below.push(lower);
}

function byOrigin({ origin: one }: Port, { origin: other }: Port): number {
  return one.y1 - other.y1 || one.x1 + one.x2 - other.x1 - other.x2;
}

/** The tracks of a post's ends, as far as the chosen ports and its pins decide them. */
export function reachOf(post: Post, ports: readonly Port[], height: number): { low: number; high: number } {
  const ends = [
    ...ports.map(({ y }) => y),
    ...(post.reachesTop ? [height + 1] : []),
    ...(post.reachesBottom ? [0] : []),
  ];
  return { low: Math.min(...ends), high: Math.max(...ends) };
}

export function routingOf({ ports, posts }: Frame, height: number): Routing {
  const wires = [
    ...ports.map(({ origin: { net, x1, x2, z1, z2 }, y }) =>
      x1 === x2 ? via(net, x1, y, z1, z2) : horizontal(net, x1, x2, y, z1),
    ),
    ...posts.map((post) => {
      const { low, high } = reachOf(post, post.ports, height);
      return vertical(post.origin.net, post.origin.x1, low, high, post.origin.z1);
    }),
  ];
  return { height, wires: merged(wires) };
}

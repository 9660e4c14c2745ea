// What has been fetched of a resource's tree: for each parent, one window onto its children.

export const ROOT = 0;

export async function request(url, options) {
  const response = await fetch(url, options).catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (!answer) throw new Error("The server did not answer. Reload the page: you may be signed out.");
  if (answer.error) throw new Error(answer.error);
  return answer;
}

export class Outline {
  branches = new Map();
  expanded = new Set([ROOT]);

  constructor(url) {
    this.url = url;
  }

  async #fetch(query) {
    const answer = await request(`${this.url}?${new URLSearchParams(query)}`);
    this.root = answer.root;
    return answer.branches;
  }

  // Open every level down to this record, and the record itself if asked.
  async reveal(id, withChildren) {
    for (const branch of await this.#fetch({ around: id || "" })) {
      this.branches.set(branch.parent, branch);
      if (branch.parent !== id || withChildren) this.expanded.add(branch.parent);
    }
  }

  // Fetch the window at `start`. One that touches what is shown extends it, unless told to replace.
  async load(parent, start, replace = false) {
    const [fresh] = await this.#fetch({ parent: parent || "", start });
    const old = this.branches.get(parent);
    if (!replace && old?.total === fresh.total) {
      const [first, last] = old.start <= fresh.start ? [old, fresh] : [fresh, old];
      const overlap = first.start + first.nodes.length - last.start;
      if (overlap >= 0) {
        fresh.nodes = [...first.nodes, ...last.nodes.slice(overlap)];
        fresh.start = first.start;
      }
    }
    this.branches.set(parent, fresh);
  }

  async expand(id) {
    if (!this.branches.has(id)) await this.load(id, 0);
    this.expanded.add(id);
  }

  // The lines to show, in order: records, and lines that fetch more of their siblings.
  lines() {
    return [...this.#record(this.root, { parent: null, depth: 0, position: 1, total: 1 })];
  }

  *#record(node, place) {
    const branch = this.branches.get(node.id);
    const hasChildren = branch ? branch.total > 0 : node.hasChildren;
    const open = hasChildren && this.expanded.has(node.id);
    yield { ...node, ...place, key: String(node.id), hasChildren, open };
    if (open) yield* this.#children(branch, place.depth + 1);
  }

  *#children({ parent, start, total, nodes, size }, depth) {
    const more = (name, title, from) => ({ key: `${name}-${parent}`, title, parent, depth, from });
    const end = start + nodes.length;
    if (start > size) yield more("first", "Skip to the first", 0);
    if (start > 0) yield more("earlier", `Show earlier (${start.toLocaleString()})`, start - size);
    for (const [index, node] of nodes.entries()) {
      yield* this.#record(node, { parent, depth, position: start + index + 1, total });
    }
    if (end < total) yield more("later", `Show later (${(total - end).toLocaleString()})`, end);
    if (end + size < total) yield more("last", "Skip to the last", total);
  }
}

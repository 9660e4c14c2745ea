// The tree beside the form, with the keys of the WAI-ARIA tree view pattern.

import { Outline, ROOT, request } from "./outline.js";

const panel = document.getElementById("tree-panel");
const list = document.getElementById("tree");
const status = document.getElementById("tree-status");
const banner = document.getElementById("tree-carrying");
const { treeUrl, moveUrl, resource, resourceUrl, componentsUrl } = panel.dataset;
const current = Number(panel.dataset.current);
const outline = new Outline(treeUrl);
const CARRIED = "muniment.carried"; // in sessionStorage, so that it can reach another resource

let lines = [];
let selectedKey = String(current);
const ticked = new Set(); // the ids of records that are to move together
let dragged = null;
let queue = Promise.resolve();

const lineOf = (element) => lines.find((line) => line.key === element.closest("li")?.dataset.key);
const selected = () => lines.find((line) => line.key === selectedKey) ?? lines[0];
const selectedItem = () => list.querySelector("[aria-selected='true']");
const carried = () => JSON.parse(sessionStorage.getItem(CARRIED));
const urlOf = (id, view = "change") => (id === ROOT ? resourceUrl : `${componentsUrl}${id}/${view}/`);

// One thing at a time, so that keys pressed quickly each act on the result of the last.
function run(task) {
  queue = queue.then(task).catch((error) => say(error.message, true));
}

function say(text, refused = false) {
  status.textContent = text;
  status.classList.toggle("refused", refused);
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function item(line) {
  const name = element("a", { className: "name", tabIndex: -1, draggable: false }, line.title);
  const made = element("li", { role: "treeitem" }, element("span", { className: "twisty", ariaHidden: "true" }), name);
  made.dataset.key = line.key;
  made.style.setProperty("--depth", line.depth);
  made.ariaLevel = line.depth + 1;
  if (line.id === undefined) {
    made.className = "more";
    return made;
  }
  Object.assign(name, { href: urlOf(line.id), title: line.title });
  Object.assign(made, { ariaPosInSet: line.position, ariaSetSize: line.total });
  made.draggable = Boolean(moveUrl && line.id);
  if (made.draggable) {
    made.ariaChecked = ticked.has(line.id);
    const box = { type: "checkbox", className: "tick", tabIndex: -1, ariaHidden: "true", title: "Tick several to move them together" };
    name.before(element("input", { ...box, checked: ticked.has(line.id) }));
  }
  if (line.hasChildren) made.ariaExpanded = line.open;
  if (line.id === current) made.ariaCurrent = "page";
  if (line.date) name.append(" ", element("small", {}, line.date));
  if (line.mark) {
    made.append(element("span", { className: line.mark === "Internal Only" ? "mark internal" : "mark" }, line.mark));
  }
  return made;
}

function draw() {
  const hadFocus = list.contains(document.activeElement);
  lines = outline.lines();
  list.replaceChildren(...lines.map(item));
  select(selected(), hadFocus);
}

function select(line, focus = true) {
  if (!line) return;
  selectedKey = line.key;
  for (const one of list.children) {
    one.ariaSelected = one.dataset.key === selectedKey;
    one.tabIndex = one.dataset.key === selectedKey ? 0 : -1;
  }
  if (focus) selectedItem().focus();
  banner.hidden = !(moveUrl && carried());
  banner.querySelector("b").textContent = carried()?.title ?? "";
  for (const button of panel.querySelectorAll("[data-do]")) {
    button.disabled = !possible(button.dataset.do, line);
  }
}

function possible(action, line) {
  if (action === "cancel" || (action === "carry" && ticked.size)) return true;
  if (action === "child" || action === "inside") return line.id !== undefined;
  return Boolean(line.id);
}

function centre() {
  list.scrollTop = selectedItem().offsetTop - list.clientHeight / 2;
}

async function toggle(line) {
  if (line.open) outline.expanded.delete(line.id);
  else if (line.hasChildren) await outline.expand(line.id);
  if (!outline.lines().some((one) => one.key === selectedKey)) selectedKey = line.key;
  draw();
}

async function showMore(line) {
  const neighbours = () => lines.filter((one) => one.id && one.parent === line.parent);
  const known = new Set(neighbours().map((one) => one.id));
  await outline.load(line.parent, line.from);
  draw();
  const added = neighbours().filter((one) => !known.has(one.id));
  select(/^(earlier|last)/.test(line.key) ? added.at(-1) : added[0]);
}

function activate(line) {
  if (line.id === undefined) return showMore(line);
  if (!carried()) location.href = urlOf(line.id);
}

// Ticks one record or, with `range`, it and its siblings as far as the selected one.
function tick(line, range = false) {
  if (!moveUrl || !line.id) return;
  const ends = [lines.indexOf(line), lines.indexOf(range ? selected() : line)].sort((a, b) => a - b);
  const action = ticked.has(line.id) && !range ? "delete" : "add";
  for (const one of lines.slice(ends[0], ends[1] + 1)) {
    if (one.id && one.parent === line.parent) ticked[action](one.id);
  }
  selectedKey = line.key;
  draw();
  select(selected());
  say(ticked.size ? `${ticked.size} ticked. Choose Move…, or drag one of them.` : "");
}

function tickedInOrder() {
  const shown = lines.map((line) => line.id).filter((id) => ticked.has(id));
  return [...new Set([...shown, ...ticked])];
}

async function move(ids, how, target = ROOT) {
  const [id] = ids;
  const body = new URLSearchParams({ how, target: target || "" });
  for (const one of ids) body.append("component", one);
  body.set("csrfmiddlewaretoken", document.querySelector("[name=csrfmiddlewaretoken]").value);
  let answer = await request(moveUrl, { method: "POST", body });
  if (answer.question) {
    if (!confirm(answer.question)) return;
    body.set("confirmed", "on");
    answer = await request(moveUrl, { method: "POST", body });
  }
  sessionStorage.removeItem(CARRIED);
  ticked.clear();
  for (const { parent, start, nodes } of [...outline.branches.values()]) {
    if (nodes.some((node) => ids.includes(node.id))) await outline.load(parent, start, true);
  }
  await outline.reveal(id, false);
  selectedKey = String(id);
  draw();
  selectedItem().scrollIntoView({ block: "nearest" });
  say(answer.done);
  if (current && how !== "up" && how !== "down") await refreshPlace();
}

// The open record may now be under other levels. Its form, and any typing, is left alone.
async function refreshPlace() {
  const html = await (await fetch(location.href)).text();
  const fresh = new DOMParser().parseFromString(html, "text/html");
  for (const selector of [".breadcrumbs", "#hidden-by", "#standing"]) {
    document.querySelector(selector)?.replaceWith(fresh.querySelector(selector));
  }
}

function carry(line) {
  const ids = ticked.size ? tickedInOrder() : [line.id];
  const title = ids.length > 1 ? `${ids.length} records` : lines.find((one) => one.id === ids[0])?.title;
  if (line) sessionStorage.setItem(CARRIED, JSON.stringify({ ids, title }));
  else sessionStorage.removeItem(CARRIED);
  select(selected());
}

function perform(action) {
  const line = selected();
  if (!possible(action, line)) return;
  const add = (query) => (location.href = `${componentsUrl}add/?${query}`);
  if (action === "child") return add(line.id ? `parent=${line.id}` : `resource=${resource}`);
  if (action === "sibling") return add(`after=${line.id}`);
  if (action === "delete") return (location.href = urlOf(line.id, "delete"));
  if (!moveUrl) return;
  if (action === "carry" || action === "cancel") return carry(action === "carry" && line);
  if (!["before", "after", "inside"].includes(action)) return move([line.id], action);
  return carried() && move(carried().ids, action, line.id);
}

const step = (by) => select(lines[lines.indexOf(selected()) + by]);
const KEYS = {
  ArrowUp: () => step(-1),
  ArrowDown: () => step(1),
  ArrowRight: (line) => (line.open ? step(1) : toggle(line)),
  ArrowLeft: (line) => (line.open ? toggle(line) : select(lines.find((one) => one.id === line.parent))),
  Home: () => select(lines[0]),
  End: () => select(lines.at(-1)),
  Enter: activate,
  " ": (line) => tick(line),
  Escape: () => perform("cancel"),
  Delete: () => perform("delete"),
  "Alt+ArrowUp": () => perform("up"),
  "Alt+ArrowDown": () => perform("down"),
  "Alt+ArrowLeft": () => perform("outdent"),
  "Alt+ArrowRight": () => perform("indent"),
  "Control+x": () => perform("carry"),
  "Control+v": () => perform("inside"),
};

list.addEventListener("keydown", (event) => {
  const modifier = event.altKey ? "Alt+" : event.ctrlKey || event.metaKey ? "Control+" : "";
  const action = KEYS[modifier + event.key];
  if (!action) return;
  event.preventDefault();
  run(() => action(selected()));
});

list.addEventListener("click", (event) => {
  const line = lineOf(event.target);
  if (line && event.target.matches(".tick")) return tick(line, event.shiftKey);
  if (!line || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const folding = event.target.matches("[aria-expanded] > .twisty");
  if (!folding) select(line);
  run(() => (folding ? toggle(line) : activate(line)));
});

// Opening a branch to look inside it must not change which record the buttons act on.
list.addEventListener("mousedown", (event) => {
  if (event.target.matches(".twisty, .tick")) event.preventDefault();
});

list.addEventListener("focusin", ({ target }) => select(lineOf(target), false));

panel.addEventListener("click", ({ target }) => {
  if (target.dataset.do) run(() => perform(target.dataset.do));
});

function dropPlace(event) {
  const line = lineOf(event.target);
  if (!dragged || line?.id === undefined || line.id === dragged.id) return null;
  const { top, height } = event.target.closest("li").getBoundingClientRect();
  const share = line.id === ROOT ? 0.5 : (event.clientY - top) / height;
  return { target: line.id, how: share < 0.3 ? "before" : share > 0.7 ? "after" : "inside" };
}

function clearDropMark() {
  list.querySelector("[data-drop]")?.removeAttribute("data-drop");
}

list.addEventListener("dragstart", (event) => {
  dragged = lineOf(event.target);
  event.dataTransfer.setData("application/x-component", dragged.id);
});

list.addEventListener("dragover", (event) => {
  clearDropMark();
  const place = dropPlace(event);
  if (!place) return;
  event.preventDefault();
  event.target.closest("li").dataset.drop = place.how;
});

list.addEventListener("drop", (event) => {
  event.preventDefault();
  const [place, id] = [dropPlace(event), dragged?.id];
  if (place) run(() => move(ticked.has(id) ? tickedInOrder() : [id], place.how, place.target));
});

list.addEventListener("dragend", () => {
  dragged = null;
  clearDropMark();
});

run(async () => {
  await outline.reveal(current, true);
  draw();
  centre();
});

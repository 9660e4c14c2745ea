// A level's children as rows of inputs. Saving never reloads the page until all is stored.

import { pastedRows } from "./pasted_rows.js";

const setup = JSON.parse(document.getElementById("grid-setup").textContent);
const form = document.getElementById("grid-form");
const body = form.querySelector("tbody");
const status = document.getElementById("grid-status");
const COLUMNS = Object.keys(setup.columns);
const CARRIED = ["box", "folder", "level", "type", "box_type", "folder_type"];
const SUGGESTED = { level: "level", type: "type", box_type: "container", folder_type: "container" };
const FIRST = { level: setup.level, box_type: "box", folder_type: "folder" };
const SIGNED_OUT = "Nothing was saved. You may be signed out: sign in in another tab, then save here again.";
const UNANSWERED =
  "The server did not answer. Open this page in another tab: if your rows are not there, save here again.";

const rows = []; // each has its `inputs` by column and, if it is stored, its `key` and `version`
let saved = false;

const rowOf = (input) => rows[input.closest("tr").sectionRowIndex];
const typedIn = (input) => !("carried" in input.dataset) && input.value !== input.defaultValue;
const isEdited = (row) => Object.values(row.inputs).some(typedIn);

function addRow({ key, version, hiddenPlace, cells = {} } = {}) {
  const line = body.insertRow();
  const number = setup.first + rows.length;
  const heading = line.appendChild(Object.assign(document.createElement("th"), { scope: "row" }));
  const link = { href: `${setup.formsUrl}${key}/change/`, tabIndex: -1, textContent: number };
  heading.append(key ? Object.assign(document.createElement("a"), link) : number);
  const inputs = {};
  for (const name of COLUMNS) {
    const input = Object.assign(document.createElement("input"), { type: "text", autocomplete: "off" });
    input.defaultValue = (cells[name] ?? "").replace(/[\r\n]+/g, " ");
    input.ariaLabel = `${setup.columns[name]}, row ${number}`;
    input.dataset.column = name;
    if (SUGGESTED[name]) input.setAttribute("list", `suggest-${SUGGESTED[name]}`);
    if (!key && CARRIED.includes(name)) input.dataset.carried = "";
    inputs[name] = line.insertCell().appendChild(input);
  }
  rows.push({ key, version, hiddenPlace, line, inputs });
}

// 7 is followed by 8, 009 by 010, 3-5 by 6 and 12a by 13. A new box starts again at 1.
function nextFolder(above, box) {
  const [, before, digits] = above.folder.value.match(/^(.*?)(\d+)\D*$/) ?? [];
  if (!digits) return "";
  if (box !== above.box.value) return "1";
  const prefix = /^\d+\s*[-–]\s*$/.test(before) ? "" : before;
  return prefix + String(Number(digits) + 1).padStart(digits.length, "0");
}

function refresh() {
  const last = rows.at(-1);
  if (setup.mayAdd && (!last || last.key || isEdited(last))) addRow();
  rows.forEach((row, index) => {
    const above = rows[index - 1]?.inputs;
    for (const name of CARRIED.filter((one) => "carried" in row.inputs[one].dataset)) {
      const carried = name === "folder" ? above && nextFolder(above, row.inputs.box.value) : above?.[name].value;
      const withheld = rows[index - 1]?.hiddenPlace && (name === "box" || name === "folder");
      row.inputs[name].value = (!withheld && carried) || FIRST[name] || "";
    }
    row.line.classList.toggle("edited", isEdited(row));
  });
}

function clearFault(input) {
  input.ariaInvalid = null;
  input.parentElement.querySelector(".fault")?.remove();
}

function put(input, text) {
  delete input.dataset.carried;
  if (input.value !== text) input.value = text;
  clearFault(input);
}

function takeBack(row) {
  for (const [name, input] of Object.entries(row.inputs)) {
    put(input, input.defaultValue);
    if (!row.key && CARRIED.includes(name)) input.dataset.carried = "";
  }
  refresh();
}

function go(row, by, column) {
  const input = rows[rows.indexOf(row) + by]?.inputs[column];
  input?.focus();
  input?.select();
}

body.addEventListener("input", ({ target }) => {
  put(target, target.value);
  refresh();
});

body.addEventListener("keydown", (event) => {
  if (!event.target.dataset.column || event.isComposing || event.altKey) return;
  const [row, column] = [rowOf(event.target), event.target.dataset.column];
  const suggesting = event.target.list; // there the arrows choose among the suggestions
  if (event.key === "Enter") go(row, event.shiftKey ? -1 : 1, row.key ? column : "title");
  else if (event.key === "ArrowDown" && !suggesting) go(row, 1, column);
  else if (event.key === "ArrowUp" && !suggesting) go(row, -1, column);
  else if (event.key === "Escape" && !suggesting) takeBack(row);
  else return;
  event.preventDefault();
});

body.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  const pasted = pastedRows(text);
  const top = rows.indexOf(rowOf(event.target));
  const columns = COLUMNS.slice(COLUMNS.indexOf(event.target.dataset.column));
  const tooWide = pasted.some((cells) => cells.slice(columns.length).some(Boolean));
  if (tooWide || (!setup.mayAdd && top + pasted.length > rows.length)) {
    status.textContent = `Nothing was pasted: there are too many ${tooWide ? "columns" : "rows"} to fit from here.`;
    return;
  }
  pasted.forEach((cells, offset) => {
    if (!rows[top + offset]) addRow();
    cells.slice(0, columns.length).forEach((cell, across) => {
      const input = rows[top + offset].inputs[columns[across]];
      if (cell || !("carried" in input.dataset)) put(input, cell);
    });
  });
  status.textContent = "";
  refresh();
});

function toSend({ key, version, inputs }) {
  const sent = Object.entries(inputs).filter(([, input]) => !key || typedIn(input));
  return { key, version, cells: Object.fromEntries(sent.map(([name, input]) => [name, input.value])) };
}

function markFaults(faults, edited) {
  for (const [number, column, message] of faults) {
    const input = edited[number].inputs[column];
    input.ariaInvalid = "true";
    input.after(Object.assign(document.createElement("p"), { className: "fault", textContent: message }));
  }
  body.querySelector("[aria-invalid='true']").focus();
  return "Nothing was saved. Put the marked cells right, and save again.";
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (form.inert) return;
  const edited = rows.filter(isEdited);
  const data = new URLSearchParams(new FormData(form));
  data.set("rows", JSON.stringify(edited.map(toSend)));
  // Signing in again, in another tab, changes the token.
  const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
  if (token) data.set("csrfmiddlewaretoken", token);
  form.inert = true;
  const response = await fetch(location.href, { method: "POST", body: data }).catch(() => null);
  const answer = (await response?.json().catch(() => null)) ?? {};
  saved = answer.saved;
  if (saved) return location.reload();
  form.inert = false;
  body.querySelectorAll("[aria-invalid='true']").forEach(clearFault);
  const unanswered = !response || response.status >= 500; // the rows may have been stored even so
  const otherwise = unanswered ? UNANSWERED : SIGNED_OUT;
  status.textContent = answer.faults ? markFaults(answer.faults, edited) : (answer.error ?? otherwise);
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  form.requestSubmit();
});

window.addEventListener("beforeunload", (event) => {
  if (!saved && rows.some(isEdited)) event.preventDefault();
});

setup.rows.forEach(addRow);
refresh();
// After a save the messages at the top are to be seen, so the page stays there.
const preventScroll = Boolean(document.querySelector(".messagelist"));
history.scrollRestoration = "manual";
(setup.mayAdd ? rows.at(-1) : rows[0])?.inputs.title.focus({ preventScroll });

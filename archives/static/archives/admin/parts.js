// Opens, adds and reorders the parts of a record. Only open parts have fields to post.

const fieldset = document.querySelector("fieldset.unit");
const noteHelp = JSON.parse(document.getElementById("note-help").textContent);
let unsaved = Boolean(document.querySelector(".errornote"));
let opening = Promise.resolve();
let pending = 0;

function fromHtml(html) {
  const holder = document.createElement("template");
  holder.innerHTML = html;
  return holder.content.querySelector("li.part");
}

function prepare(part) {
  part.dispatchEvent(new CustomEvent("formset:added", { bubbles: true })); // starts autocompletes
  explainNote(part);
}

function explainNote(part) {
  const kind = part.querySelector("select[name^='notes-'][name$='-kind']");
  if (!kind) return;
  let help = part.querySelector(".note-help");
  if (!help) {
    help = Object.assign(document.createElement("p"), { className: "note-help" });
    part.querySelector(".f-content").before(help);
  }
  help.textContent = noteHelp[kind.value] ?? "";
}

function focusFirstField(part) {
  part.querySelector(".entries :is(.select2-selection, input, textarea, select:not(.admin-autocomplete))").focus();
}

function add(section) {
  let number = 0;
  while (section.querySelector(`[data-key="new${number}"]`)) number += 1;
  const blank = section.querySelector("[data-blank]").textContent;
  const part = fromHtml(blank.replaceAll(fromHtml(blank).dataset.key, `new${number}`));
  section.querySelector("ol").append(part);
  prepare(part);
  focusFirstField(part);
}

// The open part takes over the closed line's switches, so a tick on a closed line is posted.
async function open(closed, section) {
  const url = `${fieldset.dataset.partsUrl}${section.dataset.name}/${closed.dataset.key}/`;
  const response = await fetch(url).catch(() => null);
  const part = response?.ok && fromHtml(await response.text());
  if (!closed.isConnected) return;
  const switches = closed.querySelectorAll("[data-switch]");
  if (!part) {
    for (const box of switches) box.checked = box.defaultChecked;
    alert("This part could not be opened. You may be signed out, or someone may have removed it.");
    return;
  }
  const twin = (box) => part.querySelector(`[data-switch="${box.dataset.switch}"]`);
  const focused = closed.contains(document.activeElement) && document.activeElement;
  for (const box of switches) twin(box).checked = box.checked;
  closed.replaceWith(part);
  prepare(part);
  if (focused?.dataset?.switch) twin(focused).focus();
  else if (focused) focusFirstField(part);
}

function shift(part, section, button) {
  if (button.dataset.shift === "up") part.previousElementSibling?.before(part);
  else part.nextElementSibling?.after(part);
  const keys = [...section.querySelectorAll("li.part")].map((one) => one.dataset.key);
  section.querySelector("[data-order]").value = keys.join(" ");
  button.focus();
  unsaved = true;
}

fieldset.addEventListener("click", ({ target }) => {
  const section = target.closest("section");
  const part = target.closest("li.part");
  if (target.matches("[data-add]")) add(section);
  else if (target.matches("[data-shift]")) shift(part, section, target);
  else if (target.closest("[data-open], .part:not(.open) [data-switch]")) {
    pending += 1;
    opening = opening.then(() => open(part, section)).finally(() => (pending -= 1));
  }
});

fieldset.addEventListener("input", ({ target }) => {
  unsaved = true;
  if (target.matches(".part select")) explainNote(target.closest(".part"));
});
django.jQuery(fieldset).on("select2:select", () => (unsaved = true));

fieldset.form.addEventListener("submit", (event) => {
  if (pending) {
    event.preventDefault();
    opening.then(() => fieldset.form.requestSubmit(event.submitter));
  } else {
    unsaved = false;
  }
});

addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});

fieldset.querySelectorAll(".part.open").forEach(explainNote);

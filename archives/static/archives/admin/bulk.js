// Shows only the fields of the chosen change, and takes away a preview that they have outdated.

const form = document.querySelector("form.bulk");
const preview = document.getElementById("preview");

function show() {
  for (const group of form.querySelectorAll("[data-kind]")) {
    group.hidden = group.dataset.kind !== form.elements.what.value;
  }
}

form.addEventListener("input", () => {
  show();
  preview?.remove();
});
show();

// Shows the button that copies the citation. Without this script, one click selects it.
for (const button of document.querySelectorAll("[data-copies]")) {
  const source = document.querySelector(button.dataset.copies);
  const status = button.nextElementSibling;
  button.parentElement.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(source.textContent.trim());
      status.textContent = "Copied.";
    } catch {
      // Browsers lend the clipboard only to HTTPS pages.
      getSelection().selectAllChildren(source);
      status.textContent = document.execCommand("copy") ? "Copied." : "Selected, ready to copy.";
    }
  });
}

// Says that a file is too large when it is chosen, and not after it has been sent.

const input = document.querySelector("input[data-most-bytes]");

input.addEventListener("change", () => {
  const tooLarge = input.files[0]?.size > Number(input.dataset.mostBytes);
  input.setCustomValidity(tooLarge ? input.dataset.tooLarge : "");
  if (tooLarge) input.reportValidity();
});

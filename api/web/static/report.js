"use strict";

document.getElementById("print").addEventListener("click", () => print());

document.getElementById("copy").addEventListener("click", async ({ target }) => {
  try {
    await navigator.clipboard.writeText(target.dataset.markdown);
    target.textContent = target.dataset.done;
  } catch {
    target.textContent = target.dataset.failed;
  }
});

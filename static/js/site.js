// Small behaviours that any page may have.
import "./live-forms.js";
import "./table-filter.js";

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) if (menu !== except) menu.open = false;
}

async function copy(button) {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Press Ctrl+C";
  }
}

document.addEventListener("click", ({ target }) => {
  closeMenus(target.closest(".menu"));
  if (target.dataset.copy) copy(target);
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape") return;
  target.closest(".menu")?.querySelector("summary").focus();
  closeMenus();
});

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) event.preventDefault();
  if (submitter?.dataset.busy) {
    const words = submitter.textContent;
    Object.assign(submitter, { textContent: submitter.dataset.busy, disabled: true });
    addEventListener("pageshow", () => Object.assign(submitter, { textContent: words, disabled: false }));
  }
});

// Of a chosen folder only the pricings are sent, each with its path.
document.getElementById("import")?.addEventListener("formdata", ({ formData }) => {
  formData.delete("folder");
  for (const file of document.getElementById("folder").files) {
    if (!/\.(ya?ml|zip)$/i.test(file.name)) continue;
    formData.append("folder", file);
    formData.append("path", file.webkitRelativePath);
  }
});

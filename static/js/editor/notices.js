// Toasts, dialogs and words for screen readers.
import { button, byId, element } from "./dom.js";

let toastTimer;

export function toast(words, action, run) {
  const dismiss = () => byId("toast").replaceChildren();
  const offer = action ? [button(action, () => (dismiss(), run()), "button")] : [];
  const close = Object.assign(button("✕", dismiss, "quiet"), { ariaLabel: "Dismiss" });
  byId("toast").replaceChildren(element("p", {}, words, ...offer, close));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(dismiss, action ? 20_000 : 8_000);
}

/** An offer to undo is good only until the next change. */
export function withdrawOffer() {
  if (byId("toast").querySelector(".button")) byId("toast").replaceChildren();
}

export function announce(words) {
  if (byId("announcer").textContent !== words) byId("announcer").textContent = words;
}

export function showDialog(name) {
  const dialog = byId(`${name}-dialog`);
  showFault(dialog, "");
  if (!dialog.open) dialog.showModal();
  return dialog;
}

export function showFault(dialog, message) {
  Object.assign(dialog.querySelector("[data-fault]"), { textContent: message, hidden: !message });
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-closes]")) target.closest("dialog").close();
});

// Arrow keys move through a dialog's choices.
document.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [
    ...(event.target.closest("dialog")?.querySelectorAll("[type=search], .choices button") ?? []),
  ];
  if (!step || !stops.length) return;
  event.preventDefault();
  stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
});

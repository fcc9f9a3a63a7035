// Building and finding elements. Text always goes in as text.
export const byId = (id) => document.getElementById(id);
export const workbench = byId("main");

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(words, onclick, className = "", ...more) {
  return element("button", { type: "button", className, onclick }, words, ...more);
}

/** Changes only what differs, which keeps scroll position and focus. */
export function morph(id, text) {
  return htmx.swap({ text, target: byId(id), swap: "innerMorph", sourceElement: byId(id) });
}

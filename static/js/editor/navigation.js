// Going to a definition, renaming, the outline, and inserting something new.
import { applyEdits, asOneUndoStep, editor, fromPoint, goTo, revision, session, toRange } from "./code.js";
import { button, byId, element } from "./dom.js";
import { announce, showDialog, showFault, toast } from "./notices.js";
import { inTurn, request } from "./server.js";

const SECTIONS = {
  plans: "Plans",
  addOns: "Add-ons",
  features: "Features",
  usageLimits: "Usage limits",
  tags: "Tags",
  variables: "Variables",
};
const MOST_LISTED = 500;
const cursor = () => fromPoint(editor.getCursorPosition());

/** Asks about the text as it is when the request's turn comes. No result where it has changed since, or failed. */
export function assist(action, query = () => ({}), onFault = toast) {
  return inTurn(action, async () => {
    const asked = revision;
    try {
      const reply = await request(`assist/${action}`, {
        body: editor.getValue(),
        query: query.call ? query() : query,
      });
      return asked === revision ? reply : undefined;
    } catch ({ message }) {
      onFault(message);
    }
  });
}

export async function goToDefinition(point = editor.getCursorPosition()) {
  const place = await assist("define", fromPoint(point));
  if (!place) return;
  goTo(place);
  announce(`The ${place.noun} ${place.name} is defined on line ${place.line}.`);
}

export async function rename() {
  const found = await assist("define", cursor);
  if (!found) return;
  byId("rename-label").textContent =
    `New name for the ${found.noun}, which is used ${found.uses === 1 ? "once" : `${found.uses} times`}`;
  byId("new-name").value = found.name;
  showDialog("rename");
  byId("new-name").select();
}

byId("rename-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  const dialog = byId("rename-dialog");
  const reply = await assist("rename", { ...cursor(), name: byId("new-name").value }, (message) =>
    showFault(dialog, message),
  );
  if (!reply) return;
  dialog.close();
  applyEdits(reply.edits);
  editor.focus();
  toast(
    `Renamed in ${reply.edits.length === 1 ? "one place" : `${reply.edits.length} places`}.`,
    "Undo",
    () => editor.undo(),
  );
});

export async function showOutline() {
  const reply = await assist("outline");
  if (!reply) return;
  const search = byId("outline-search");
  const choice = (entry) =>
    button(
      entry.name,
      () => (byId("outline-dialog").close(), goTo(entry)),
      "",
      element("small", {}, `Line ${entry.line}`),
    );
  search.value = "";
  search.oninput = () => {
    const found = reply.entries.filter(({ name }) =>
      name.toLowerCase().includes(search.value.toLowerCase().trim()),
    );
    const rows = Object.entries(SECTIONS).flatMap(([key, title]) => {
      const entries = found.filter(({ section }) => section === key).slice(0, MOST_LISTED);
      return entries.length ? [element("h3", {}, title), ...entries.map(choice)] : [];
    });
    byId("outline").replaceChildren(
      ...(rows.length ? rows : [element("p", { className: "aside" }, "Nothing has such a name.")]),
    );
  };
  search.onkeydown = (event) =>
    event.key === "Enter" && (event.preventDefault(), byId("outline").querySelector("button")?.click());
  search.oninput();
  showDialog("outline");
}

export async function insert(section) {
  const place = await assist("insert", { section });
  if (!place) return;
  goTo(place);
  asOneUndoStep(() => {
    editor.selection.moveToPosition(session.replace(toRange(place), place.lead));
    editor.insertSnippet(place.snippet);
  });
  editor.centerSelection();
}

editor.on("click", (event) => {
  if (event.domEvent.ctrlKey || event.domEvent.metaKey) goToDefinition(event.getDocumentPosition());
});

// Which text is open and where it came from. Opening another can always be undone.
import { asOneUndoStep, editor, goTo, session } from "./code.js";
import { byId, workbench } from "./dom.js";
import * as drafts from "./drafts.js";
import { toast } from "./notices.js";

/** `text` is as it was opened or last saved, and null for a draft whose beginning is not known. */
export const current = { text: null, origin: { figures: {} }, draftId: undefined };
// The documents on either side of each opening, so that undoing the text brings its origin back too.
const openings = [];

const isDirty = () => editor.getValue() !== current.text;

function become({ text, origin, draftId }) {
  Object.assign(current, { text, origin, draftId: drafts.begin({ text, origin }, draftId) });
  const title = byId("document-title");
  title.textContent = origin.title;
  if (origin.card) title.href = origin.card;
  else title.removeAttribute("href");
  history.replaceState(null, "", origin.address ?? workbench.dataset.base);
}

export function keepDraft() {
  const text = editor.getValue();
  const isKept =
    text === current.text ? (drafts.discard(), true) : drafts.keep({ text, origin: current.origin });
  byId("storage").hidden = isKept;
  byId("draft-state").textContent =
    text === current.text ? "" : isKept ? "Edited · draft kept in this browser" : "Edited";
}

/** After an undo or a redo that crosses an opening, the other document is the open one again. */
export function followUndo() {
  const crossings = openings.flatMap(([before, after]) => [
    [before, after],
    [after, before],
  ]);
  const text = editor.getValue();
  const crossed = crossings.find(([from, to]) => from.draftId === current.draftId && to.shown === text);
  if (!crossed) return;
  become(crossed[1]);
  // Ace selects what it restores, and the next key would wipe all of it.
  goTo({ line: 1, column: 1 });
}

export function open(opened, shown = opened.text) {
  const wasDirty = isDirty();
  const before = { ...current, shown: editor.getValue() };
  become(opened);
  openings.push([before, { ...current, shown }]);
  asOneUndoStep(() => session.doc.setValue(shown));
  goTo({ line: 1, column: 1 });
  keepDraft();
  toast(
    `Opened ${opened.origin.title}.${wasDirty ? " Your unsaved text is kept under File." : ""}`,
    "Undo",
    () => editor.undo(),
  );
}

export function openDraft(draft) {
  open({ text: null, origin: draft.origin }, draft.text);
  if (byId("storage").hidden) drafts.discard(draft.id);
}

export function markSaved(opened, sentText) {
  drafts.discard();
  become({ text: sentText, origin: opened.origin });
  keepDraft();
}

export async function start() {
  const { document: given, isBlank } = JSON.parse(byId("start").textContent);
  const fits = (each) => each && (isBlank || each.origin.key === given.origin.key);
  const before = drafts.beforeReload;
  const isReload = fits(before.opened);
  const own = fits(before.draft) ? before.draft : undefined;
  const draft = own ?? (isReload ? undefined : (await drafts.abandoned(drafts.others().filter(fits)))[0]);
  // A stored version is taken from the server anew: the visitor's rights may have changed.
  const opened = isBlank && isReload && !before.opened.origin.version ? before.opened : given;
  const beginning = [opened, before.opened].find((each) => each?.origin.key === draft?.origin.key);
  become(draft ? { text: beginning?.text ?? null, origin: draft.origin } : opened);
  session.setValue(draft?.text ?? opened.text ?? given.text);
  keepDraft();
  if (draft && byId("storage").hidden) drafts.discard(draft.id);
  if (draft && !own)
    toast("Your unsaved draft is restored.", isBlank ? "Open the example" : "Open the original", () =>
      open(given),
    );
  drafts.onLoss(keepDraft);
}

addEventListener("beforeunload", (event) => byId("storage").hidden || event.preventDefault());

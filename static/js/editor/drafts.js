// Unsaved texts in the browser's storage. Each page writes only under an id of its own, so tabs never collide.
const PREFIX = "sphere.draft.";
const tabs = new BroadcastChannel("sphere.drafts");
let id;

/** Storage may be full or switched off. Gives undefined where it is. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function read(key) {
  const draft = attempt(() => JSON.parse(localStorage[key]));
  return typeof draft?.text === "string" && draft.origin
    ? { ...draft, id: key.slice(PREFIX.length) }
    : undefined;
}

/** What this tab had before it was reloaded: the text as it was opened, and the draft if there was one. */
export const beforeReload = {
  opened: attempt(() => JSON.parse(sessionStorage["sphere.opened"])),
  draft: attempt(() => read(PREFIX + sessionStorage["sphere.draft"])),
};

/** Leaves the last draft where it is, and begins another. */
export function begin(opened, draftId = crypto.getRandomValues(new Uint32Array(3)).join("-")) {
  id = draftId;
  attempt(() => {
    sessionStorage["sphere.draft"] = id;
    delete sessionStorage["sphere.opened"];
    sessionStorage["sphere.opened"] = JSON.stringify(opened);
  });
  return id;
}

/** Whether it could be kept. */
export function keep(draft) {
  return (
    attempt(() => Boolean((localStorage[PREFIX + id] = JSON.stringify({ ...draft, at: Date.now() })))) ??
    false
  );
}

export function discard(draftId = id) {
  attempt(() => localStorage.removeItem(PREFIX + draftId));
}

/** The drafts of other tabs and of earlier visits, newest first. */
export function others() {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const found = keys.filter((key) => key.startsWith(PREFIX) && key !== PREFIX + id).map(read);
  return found.filter(Boolean).sort((one, other) => other.at - one.at);
}

/** Those of the drafts that no open tab is working on. */
export async function abandoned(drafts) {
  if (!drafts.length) return [];
  const inUse = new Set();
  const note = ({ data }) => inUse.add(data);
  tabs.addEventListener("message", note);
  tabs.postMessage("who is there");
  await new Promise((resolve) => setTimeout(resolve, 150));
  tabs.removeEventListener("message", note);
  return drafts.filter((draft) => !inUse.has(draft.id));
}

tabs.addEventListener("message", ({ data }) => data === "who is there" && id && tabs.postMessage(id));

/** Another tab may take over or discard this one's draft; it is then written again. */
export function onLoss(rewrite) {
  addEventListener(
    "storage",
    ({ key, newValue }) => (key === null || key === PREFIX + id) && !newValue && rewrite(),
  );
  addEventListener("pagehide", () => attempt(() => localStorage[PREFIX + id]) ?? rewrite());
}

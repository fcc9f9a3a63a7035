// Opening files, examples and drafts, and downloading the text.
import { editor } from "./code.js";
import { current, open, openDraft } from "./documents.js";
import { button, byId, element } from "./dom.js";
import * as drafts from "./drafts.js";
import { toast } from "./notices.js";
import { forgetTried } from "./preview.js";
import { request } from "./server.js";

// One byte past the server's limit is enough for it to refuse the file.
const ENOUGH_BYTES = 2 * 1024 * 1024 + 1;

const nameIn = (text) => /^saasName: *["']?([^"'#\n]{0,60})/m.exec(text)?.[1].trim() ?? "";

async function openFrom(name, path, options) {
  try {
    const opened = await request(path, options);
    forgetTried();
    open(opened);
  } catch ({ message }) {
    toast(`${name} was not opened. ${message}`);
  }
}

const openFile = (file) =>
  openFrom(file.name, "open", { body: file.slice(0, ENOUGH_BYTES), query: { name: file.name } });
export const openExample = (name) => openFrom("The example", `examples/${name}`);
export const pickFile = () => byId("file").click();

export function download() {
  const isFile = current.origin.key.startsWith("file:");
  const name = isFile
    ? current.origin.title
    : `${
        nameIn(editor.getValue())
          .toLowerCase()
          .replace(/[^\p{L}\p{N}]+/gu, "-") || "pricing"
      }.yml`;
  const href = URL.createObjectURL(new Blob([editor.getValue()], { type: "application/yaml" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function listDrafts() {
  const rows = drafts.others().map((draft) => {
    const title = nameIn(draft.text) || draft.origin.title;
    const when = element(
      "small",
      {},
      new Date(draft.at).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
    );
    const discard = () =>
      confirm(`Discard the unsaved draft of ${title}?`) && (drafts.discard(draft.id), listDrafts());
    const reopen = button(title, () => ((byId("open-menu").open = false), openDraft(draft)), "", when);
    return element(
      "p",
      {},
      reopen,
      Object.assign(button("✕", discard), { ariaLabel: `Discard the draft of ${title}` }),
    );
  });
  byId("drafts").replaceChildren(...(rows.length ? [element("h2", {}, "Unsaved drafts"), ...rows] : []));
}

byId("open-menu").addEventListener("toggle", listDrafts);
byId("file").addEventListener("change", async ({ target }) => {
  if (target.files[0]) await openFile(target.files[0]);
  target.value = "";
});

for (const type of ["dragover", "dragleave", "drop"]) {
  const listener = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop" && event.dataTransfer.files[0]) openFile(event.dataTransfer.files[0]);
  };
  document.addEventListener(type, listener, true);
}

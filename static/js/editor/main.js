// Ties the editor together: its commands, their keys, and what a change sets off.
import { editor, session } from "./code.js";
import "./completion.js";
import { followUndo, keepDraft, start } from "./documents.js";
import { download, openExample, pickFile } from "./files.js";
import { explain } from "./hover.js";
import { check } from "./live.js";
import { goToDefinition, insert, rename, showOutline } from "./navigation.js";
import { showDialog, withdrawOffer } from "./notices.js";
import { onTrying } from "./preview.js";
import { quickFix, stepThroughProblems, upgrade } from "./problems.js";
import { save, share } from "./saving.js";

const commands = {
  open: pickFile,
  example: openExample,
  download,
  save: () => save(),
  share,
  insert,
  upgrade,
  undo: () => (editor.undo(), editor.focus()),
  outline: showOutline,
  define: () => goToDefinition(),
  rename,
  fix: quickFix,
  explain: () => explain(),
  nextProblem: () => stepThroughProblems(1) && explain(),
  previousProblem: () => stepThroughProblems(-1) && explain(),
  shortcuts: () => showDialog("shortcuts"),
};
const keys = {
  "Ctrl+o": "open",
  "Ctrl+s": "save",
  "Ctrl+Shift+o": "outline",
  "Ctrl+.": "fix",
  "Ctrl+i": "explain",
  f1: "shortcuts",
  f2: "rename",
  f8: "nextProblem",
  "Shift+f8": "previousProblem",
  f12: "define",
};

document.addEventListener("click", ({ target }) => {
  const { command, argument } = target.closest("[data-command]")?.dataset ?? {};
  if (!command) return;
  target.closest(".menu")?.removeAttribute("open");
  commands[command](argument);
});

// On the way down, ahead of Ace's own bindings and the browser's.
addEventListener(
  "keydown",
  (event) => {
    const modifiers = `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.shiftKey ? "Shift+" : ""}`;
    const command = !event.altKey && keys[modifiers + event.key?.toLowerCase()];
    if (!command || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    event.stopPropagation();
    commands[command]();
  },
  true,
);
// Its panels would load scripts and styles that the page's security policy does not allow.
editor.commands.removeCommands([
  "showSettingsMenu",
  "openCommandPalette",
  "gotoline",
  "goToNextError",
  "goToPreviousError",
]);

await start();

let isPending = false;
session.on("change", () => {
  withdrawOffer();
  const wasUndone = session.$fromUndo;
  if (isPending) return;
  isPending = true;
  // One edit can be many changes.
  queueMicrotask(() => {
    isPending = false;
    if (wasUndone) followUndo();
    check();
    keepDraft();
  });
});
onTrying(check);
check();
editor.focus();

// Completion from the server, which knows where the cursor is even in broken text.
import { editor, fromPoint, Range, session, toPoint } from "./code.js";
import { assist } from "./navigation.js";

// The characters after which a suggestion is welcome without a first letter.
const OPENS = /(?::\s+|[[{,]\s*|-\s|#)$/;

let pending;

async function suggestions() {
  let place, reply, hasFailed;
  // A reply about a text that has changed since is of no use, so it is asked for again.
  while (!reply && !hasFailed && editor.completer.activated) {
    reply = await assist(
      "complete",
      () => (place = fromPoint(editor.getCursorPosition())),
      () => (hasFailed = true),
    );
  }
  const start = reply && toPoint(place.line, place.column - reply.replaces);
  return (reply?.suggestions ?? []).map((suggestion, index) => ({
    // Given as a `value`, a word that is typed in full closes the list, and Enter then begins a new line.
    value: suggestion.caption,
    meta: suggestion.meta,
    docText: suggestion.help,
    score: -index,
    suggestion,
    start,
    completer,
  }));
}

const completer = {
  identifierRegexps: [/[\p{L}\p{N}_#]/u],
  async getCompletions(_editor, _session, _position, _prefix, give) {
    // Ace asks again on each key until it has an answer; all its questions get the same one.
    pending ??= suggestions().finally(() => (pending = undefined));
    give(null, await pending);
  },
  insertMatch(_editor, { start, suggestion }) {
    session.remove(Range.fromPoints(start, editor.getCursorPosition()));
    editor.insertSnippet(suggestion.snippet);
    if (suggestion.goes_on) setTimeout(suggest);
  },
};

function suggest() {
  const { Autocomplete } = ace.require("ace/autocomplete");
  Object.assign(Autocomplete.for(editor), { autoShown: true, autoInsert: false }).showPopup(editor);
}

editor.setOptions({ enableBasicAutocompletion: [completer], enableLiveAutocompletion: [completer] });
editor.commands.on("afterExec", ({ command, args }) => {
  const { row, column } = editor.getCursorPosition();
  const isTyping = command.name === "insertstring" && args.length === 1 && !editor.completer?.activated;
  if (isTyping && OPENS.test(session.getLine(row).slice(0, column))) suggest();
});

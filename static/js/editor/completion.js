// Completion from the server, which knows where the cursor is even in broken text.
import { editor, fromPoint, Range, session, toPoint } from "./code.js";
import { assist } from "./navigation.js";

// The characters after which a suggestion is welcome without a first letter.
const OPENS = /(?::\s+|[[{,]\s*|-\s|#)$/;

const completer = {
  identifierRegexps: [/[\p{L}\p{N}_#]/u],
  async getCompletions(_editor, _session, _position, _prefix, give) {
    const { completer: popup } = editor;
    let place;
    let reply;
    // A reply about a text that has changed since is of no use, so it is asked for again.
    for (let tries = 0; !reply && tries < 20 && popup.activated; tries++) {
      reply = await assist("complete", () => (place = fromPoint(editor.getCursorPosition())), () => (tries = Infinity));
    }
    const start = reply && toPoint(place.line, place.column - reply.replaces);
    const items = (reply?.suggestions ?? []).map((each, index) => ({ ...each, docText: each.help, score: -index, start, completer }));
    give(null, items);
  },
  insertMatch(_editor, { start, snippet, goes_on: goesOn }) {
    session.remove(Range.fromPoints(start, editor.getCursorPosition()));
    editor.insertSnippet(snippet);
    if (goesOn) setTimeout(suggest);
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

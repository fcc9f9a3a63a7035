// Ace, and the translation between its positions and the server's.
import { showPane } from "./panes.js";

ace.config.set("useStrictCSP", true);

export const { Range } = ace.require("ace/range");
export const editor = ace.edit("code", {
  useWorker: false,
  mode: "ace/mode/yaml",
  theme: { cssClass: "ace-sphere", cssText: "" },
  wrap: true,
  tabSize: 2,
  newLineMode: "unix",
  showPrintMargin: false,
  showFoldWidgets: false,
  // Escape then leaves the text, and Enter goes back in.
  enableKeyboardAccessibility: true,
  textInputAriaLabel: "The pricing, in YAML",
});
export const { session } = editor;
editor.renderer.setScrollMargin(8, 8);
// Ace's YAML mode does not indent after a name.
session.getMode().getNextLineIndent = (_state, line, tab) =>
  /^ */.exec(line)[0] + (/^[^#]*[:[{|>] *$/.test(line) ? tab : "");

/** Goes up with every change, so that a reply can tell whether it is still about the text. */
export let revision = 0;
session.on("change", () => revision++);

// The server counts characters from 1; Ace counts UTF-16 units from 0.
export function toPoint(line, column) {
  const text = session.getLine(line - 1);
  const isPlain = !/[\ud800-\udfff]/.test(text);
  return { row: line - 1, column: isPlain ? column - 1 : [...text].slice(0, column - 1).join("").length };
}

export function fromPoint({ row, column }) {
  return { line: row + 1, column: [...session.getLine(row).slice(0, column)].length + 1 };
}

export function toRange({ line, column, endLine = line, endColumn = column }) {
  return Range.fromPoints(toPoint(line, column), toPoint(endLine, endColumn));
}

export function goTo(place) {
  showPane("code");
  const { start } = toRange(place);
  editor.resize();
  editor.selection.moveToPosition(start);
  if (!editor.isRowFullyVisible(start.row)) editor.scrollToLine(start.row, true, false);
  editor.renderer.scrollCursorIntoView();
  editor.focus();
}

export function asOneUndoStep(change) {
  editor.startOperation({ command: { name: "rewrite" } });
  session.mergeUndoDeltas = false;
  change();
  editor.endOperation();
  session.mergeUndoDeltas = false;
}

export function applyEdits(edits) {
  const ranges = edits.map((edit) => [toRange(edit), edit.text]);
  // From the end backwards, so that no edit moves the place of another.
  ranges.sort(
    ([one], [other]) =>
      Range.comparePoints(one.start, other.start) || Range.comparePoints(one.end, other.end),
  );
  asOneUndoStep(() => ranges.reverse().forEach(([range, text]) => session.replace(range, text)));
}

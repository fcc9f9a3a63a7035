// Problems as underlines, gutter marks and a list, and their quick fixes.
import { applyEdits, editor, goTo, Range, revision, session, toRange } from "./code.js";
import { button, byId, morph } from "./dom.js";
import { announce, showDialog, toast } from "./notices.js";

const { MarkerGroup } = ace.require("ace/marker_group");
const underlines = new MarkerGroup(session, { markerType: "line" });
let problems = [];
let checkedRevision;
let announceTimer;

export const hasErrors = () => problems.some(({ severity }) => severity === "error");
const upgradeProblem = () => problems.find(({ code, fixes }) => code === "old-syntax" && fixes.length);

export function showProblems(reply, ofRevision) {
  problems = reply.diagnostics.map((problem) => ({ ...problem, range: visibleRange(problem) }));
  checkedRevision = ofRevision;
  underlines.setMarkers(problems.map(({ range, severity }) => ({ range, className: `mark ${severity}` })));
  session.setAnnotations(
    problems.map(({ range, severity, message }) => ({ ...range.start, type: severity, text: message })),
  );
  morph("problems", reply.problems);
  byId("tally").textContent = reply.tally;
  byId("problem-count").textContent = problems.length ? `(${problems.length})` : "";
  byId("upgrade").hidden = !upgradeProblem() && !(reply.broken && !byId("upgrade").hidden);
  // Only once typing pauses, or a screen reader would talk over every key.
  clearTimeout(announceTimer);
  const first = problems.length ? ` Line ${problems[0].line}: ${problems[0].message}` : "";
  announceTimer = setTimeout(() => announce(`${reply.tally}.${first}`), 800);
}

function visibleRange(problem) {
  const range = toRange(problem);
  if (range.isEmpty() && range.start.column) range.start.column--;
  else if (range.isEmpty()) range.end.column++;
  return range;
}

export function problemsAt({ row, column }) {
  return problems.filter(({ range }) => range.contains(row, column));
}

export function applyFix(problem, fix) {
  // Its places are those of the text that was checked.
  if (checkedRevision !== revision || !problems.includes(problem)) {
    toast("The text has changed since it was checked. Try the fix again.");
    return false;
  }
  applyEdits(fix.edits);
  announce(`Applied: ${fix.title}.`);
  editor.focus();
  return true;
}

export function quickFix() {
  const cursor = editor.getCursorPosition();
  const onLine = problems.filter(({ range }) => range.start.row <= cursor.row && cursor.row <= range.end.row);
  const fixes = [...new Set([...problemsAt(cursor), ...onLine])].flatMap((each) =>
    each.fixes.map((fix) => [each, fix]),
  );
  if (!fixes.length)
    return toast(
      onLine.length
        ? "This problem has no evident fix."
        : "There is no problem on this line. F8 goes to the next.",
    );
  const dialog = byId("fixes-dialog");
  byId("fixes").replaceChildren(
    ...fixes.map(([each, fix]) => button(fix.title, () => (dialog.close(), applyFix(each, fix)))),
  );
  showDialog("fixes");
  byId("fixes").firstChild.focus();
}

export function upgrade() {
  const problem = upgradeProblem();
  if (!problem) return toast("Mend the YAML first.");
  if (applyFix(problem, problem.fixes[0]))
    toast("The text is now in syntax 3.1. What that cannot hold stays as comments.", "Undo", () =>
      editor.undo(),
    );
}

export function stepThroughProblems(direction) {
  const cursor = editor.getCursorPosition();
  const ahead = (one, other) => direction * Range.comparePoints(one, other);
  const inOrder = problems.toSorted((one, other) => ahead(one.range.start, other.range.start));
  const next = inOrder.find((each) => ahead(toRange(each).start, cursor) > 0) ?? inOrder[0];
  if (next) goTo(next);
  announce(next ? `Line ${next.line}, ${next.severity}: ${next.message}` : "No problems.");
  return next;
}

byId("problems").addEventListener("click", ({ target }) => {
  const chosen = target.closest("[data-problem]")?.dataset;
  const problem = problems[chosen?.problem];
  if (!problem) return;
  if (!chosen.fix) return goTo(problem.related[chosen.related] ?? problem);
  goTo(problem);
  applyFix(problem, problem.fixes[chosen.fix]);
});

// Explains the problem or the field under the pointer, or at the cursor.
import { editor, fromPoint, toRange } from "./code.js";
import { button, element, workbench } from "./dom.js";
import { assist } from "./navigation.js";
import { announce } from "./notices.js";
import { applyFix, problemsAt } from "./problems.js";

const { HoverTooltip } = ace.require("ace/tooltip");
const tooltip = new HoverTooltip();

function aboutProblem(problem) {
  const fixes = problem.fixes.map((fix) =>
    button(fix.title, () => (applyFix(problem, fix), tooltip.hide()), "button fix"),
  );
  const rule = element(
    "a",
    { className: "code", href: `${workbench.dataset.rules}#${problem.code}`, target: "_blank" },
    problem.code,
  );
  return element(
    "div",
    {},
    element("p", {}, problem.message),
    element("p", { className: "remedies" }, ...fixes, rule),
  );
}

export async function explain(point = editor.getCursorPosition(), pointerEvent = undefined) {
  const field = await assist("explain", fromPoint(point), () => {});
  const problems = problemsAt(point);
  const parts = problems.map(aboutProblem);
  if (field?.title)
    parts.push(element("div", {}, element("strong", {}, field.title), element("p", {}, field.help)));
  if (!pointerEvent)
    announce(
      [...problems.map(({ message }) => message), field?.help].join(" ").trim() || "Nothing to explain here.",
    );
  if (!parts.length) return;
  const range = field?.title ? toRange(field) : problems[0].range;
  tooltip.showForRange(editor, range, element("div", { className: "hover" }, ...parts), pointerEvent);
}

tooltip.setDataProvider((event) => explain(event.getDocumentPosition(), event));
tooltip.addToEditor(editor);
